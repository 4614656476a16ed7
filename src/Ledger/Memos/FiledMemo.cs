using System.Collections.ObjectModel;

namespace MemoPipeline.Ledger.Memos;

/// <summary>How far a memo is trusted on its own, before it is set against other memos.</summary>
internal enum Standing
{
    /// <summary>It passed every check.</summary>
    Proven,
    Doubted,

    /// <summary>An analyst approved it, which also decides whether it follows from the terms on file.</summary>
    Approved,
    Rejected,
}

/// <param name="Version">Counts the different sets of terms received under one number.</param>
internal sealed record FiledMemo(long Id, Memo Memo, Standing Standing, int Version = 1)
{
    /// <summary>What an analyst decided about its relation to earlier memos, by their <see cref="Key"/>.</summary>
    public IReadOnlyDictionary<string, Relation> Rulings { get; init; } = ReadOnlyDictionary<string, Relation>.Empty;

    /// <summary>How OCC's listing disagrees with it, although it is published.</summary>
    public string? Dispute { get; init; }

    /// <summary>The same for all versions of a memo.</summary>
    public string Key => Memo.Number is { } number ? NumberKey(number) : IdKey(Id);

    /// <summary>The order of publication. Arrival decides only between memos that have no number.</summary>
    public (DateOnly, int, int, long) Sequence => (Published, Memo.Number ?? 0, Version, Id);

    public DateOnly Published => Memo.Date ?? Memo.FirstEffectiveDate() ?? DateOnly.MinValue;

    public string Name => Memo.Number is { } number ? $"memo {number}" : "an unnumbered memo";

    public bool IsLaterThan(FiledMemo other) => Sequence.CompareTo(other.Sequence) > 0;

    /// <summary>Its rulings, with later ones in the place of those that they change.</summary>
    public Dictionary<string, Relation> RulingsWith(IEnumerable<KeyValuePair<string, Relation>> later) =>
        later.Concat(Rulings).DistinctBy(ruling => ruling.Key).ToDictionary();

    /// <summary>
    /// What ties memos into one family: the number, and the roots. A memo that moves only some series is tied by those,
    /// since an index's FLEX root has a consolidation nearly every day. A cancellation is also tied to what it cites.
    /// </summary>
    public static IEnumerable<string> KeysOf(Memo memo) =>
        memo
            .Adjustments.SelectMany(a =>
                a.Symbols.SelectMany(s =>
                    a.Series.Count > 0 ? a.Series.Select(series => SeriesKey(s.Old, series)) : [s.Old, s.New ?? s.Old]
                )
            )
            .Concat(memo.Notices.SelectMany(notice => notice.Roots))
            .Concat(memo.Number is { } number ? [NumberKey(number)] : [])
            .Concat(memo.Cancelled ? memo.Citations.Select(NumberKey) : [])
            .Distinct();

    /// <summary>The key by which a memo with neither number nor roots is still a family of its own.</summary>
    public static string IdKey(long id) => $"id {id}";

    public static string NumberKey(int number) => $"#{number}";

    public static string SeriesKey(string root, Series series) =>
        $"{root} {series.Expiration.Iso()} {series.Right} {series.Strike.Plain()}";
}
