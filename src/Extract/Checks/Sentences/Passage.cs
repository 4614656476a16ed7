using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>Text that no parser has read, with its names, symbols and figures found.</summary>
/// <param name="Words">What the model judges: the tokens without punctuation, and without what went into fields.</param>
internal sealed record Passage(TextSpan At, MemoSection Place, List<Token> Tokens, List<Token> Words)
{
    private const int LongestSentence = 400;

    public string Wording { get; } = Words.Wording();

    public bool IsTooLong => Tokens.Count > LongestSentence;

    /// <summary>It is in the closing matter, and the text ends in the middle of it.</summary>
    public bool IsCut { get; init; }

    /// <summary>It is no whole sentence: a banner, a heading, an aside, or more of a value. Few words there say much.</summary>
    public bool IsFragment { get; init; }
}
