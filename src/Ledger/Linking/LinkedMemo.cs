using MemoPipeline.Ledger.Memos;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Ledger.Linking;

/// <summary>An earlier memo that a memo replaces or may replace, or that an analyst has kept apart from it.</summary>
internal sealed record RelatedMemo(FiledMemo Earlier, Relation Relation, bool IsRuled = false)
{
    /// <summary>What a ruling on it is kept under.</summary>
    public string Key { get; init; } = Earlier.Key;
}

/// <summary>A memo's place among the others of its family.</summary>
internal sealed class LinkedMemo(FiledMemo filed)
{
    public FiledMemo Filed { get; } = filed;

    /// <summary>What is wrong with it only in the light of earlier memos.</summary>
    public List<CheckResult> Doubts { get; } = [];

    public List<RelatedMemo> Related { get; set; } = [];

    /// <summary>Approved, by proof or by an analyst; or taken as it is, because the question includes unreviewed memos.</summary>
    public bool Accepted { get; set; }
    public FiledMemo? SupersededBy { get; set; }

    /// <summary>The version before it, under the same number.</summary>
    public FiledMemo? EarlierVersion { get; set; }

    /// <summary>The memo to show beside it: the one that it replaces, or would or might if it were approved.</summary>
    public FiledMemo? Revises => EarlierVersion ?? Related.LastOrDefault(c => c.Relation != Relation.Separate)?.Earlier;

    /// <summary>It is a repost under one number that gives another day, so it may be later news than memos dated after it.</summary>
    public bool IsRescheduled =>
        EarlierVersion is { } before && before.Memo.FirstEffectiveDate() != Filed.Memo.FirstEffectiveDate();

    public bool HasOpenQuestion => Related.Exists(c => c.Relation == Relation.Ambiguous);

    public bool IsWaiting => SupersededBy is null && (!Accepted || Filed.Standing == Standing.Doubted);

    public bool InForce => Accepted && SupersededBy is null && Filed.Memo is { Anticipated: false, Cancelled: false };

    /// <summary>The memos whose terms would or might go, if this one were approved.</summary>
    public IEnumerable<FiledMemo> Threatens =>
        Related.Where(c => c.Relation != Relation.Separate).Select(c => c.Earlier).Append(EarlierVersion).OfType<FiledMemo>();
}
