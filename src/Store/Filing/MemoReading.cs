namespace MemoPipeline.Store.Filing;

/// <summary>What was read from a file, ready to be stored.</summary>
/// <param name="Detail">The extractor's whole result, which the store keeps but does not look into.</param>
internal sealed record MemoReading(Memo Memo, List<CheckResult> Doubts, string Text, byte[] Detail, string Model)
{
    public string TermsJson { get; } = MemoJson.Write(Memo);

    /// <summary>Which memo of its file this is, from 0.</summary>
    public int Part { get; init; }

    /// <summary>The document has no doubt and no passage that was not understood, so it can add none to another copy's.</summary>
    public bool IsClear { get; init; }

    /// <summary>Compares this document's words with those of another, given as its <see cref="Detail"/>.</summary>
    public required Func<byte[], CopyDifference> CompareWith { get; init; }
}

/// <summary>The doubts about what only one of two documents says.</summary>
internal sealed record CopyDifference(List<CheckResult> OnlyHere, List<CheckResult> OnlyThere);
