namespace MemoPipeline.Extract.Reading;

/// <summary>Tells text that may be a memo, or a piece of one, from text that plainly is none. In doubt, it may be.</summary>
internal static partial class MemoDetector
{
    /// <summary>Enough for a file that someone put among the memos: a header, or the vocabulary of terms.</summary>
    public static bool MayBeMemo(string flat) => HasHeader(flat) || HasTermsOrClosing(flat) || Vocabulary().IsMatch(flat);

    /// <summary>Enough for the body of an e-mail or a web page, which often speaks of memos without holding one.</summary>
    public static bool HoldsMemo(string flat) => HasHeader(flat) || HasTermsOrClosing(flat);

    /// <summary>Enough for a long document: a header, or so many different phrases of a memo's.</summary>
    public static bool HasHeaderOrPhrases(string flat, int phrases) =>
        HasHeader(flat)
        || TermsOrClosing()
            .Matches(flat)
            .Concat(Vocabulary().Matches(flat))
            .DistinctBy(match => match.Value.Split(' ')[^1].ToLowerInvariant())
            .Skip(phrases - 1)
            .Any();

    public static bool HasTermsOrClosing(ReadOnlySpan<char> flat) => TermsOrClosing().IsMatch(flat);

    private static bool HasHeader(string flat) => Header().IsMatch(flat);

    [GeneratedRegex(@"(?:# ?|\bOCC ID: ?)[0-9]{4,6}\b.{0,200}?\bsubject ?:", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Header();

    /// <example>Strike Divisor: 1</example>
    [GeneratedRegex(
        """
            per\ contract\ ?:
            |deliverable\ per\ contract
            |(?:multiplier|strike\ divisor|(?:options?|futures?)\ symbols?)\ ?:
            |unofficial\ summary
            |\bold\ symbol\b
            |\bdisclaimer\b.{0,300}?\b(?-i:OCC)\b
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex TermsOrClosing();

    /// <example>a reverse split</example>
    [GeneratedRegex(
        """
            \b(?-i:OCC)\b
            |options\ clearing
            |clearing\ members?
            |information\ memo
            |contract\ adjustment
            |deliverable\ per
            |new\ deliverable
            |cash.?in.?lieu
            |\bcusips?\b
            |strike\ prices?
            |\b(?:stock|reverse)\ split
            |\b(?-i:[A-Z][A-Z0-9]{0,5})\ (?:options|futures)\b
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Vocabulary();
}
