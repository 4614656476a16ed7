namespace MemoPipeline.Ledger;

/// <summary>How far a memo is trusted on its own, before it is set against other memos.</summary>
internal enum Standing
{
    /// <summary>It passed every check.</summary>
    Proven,
    Doubted,

    /// <summary>An analyst approved it, which also settles any doubt about its place in a chain.</summary>
    Approved,
    Rejected,
}

/// <param name="Version">Counts the different sets of terms received under one number.</param>
internal sealed record FiledMemo(long Id, Memo Memo, Standing Standing, int Version = 1)
{
    /// <summary>The order of publication. Arrival decides only between memos that have no number.</summary>
    public (DateOnly, int, int, long) Sequence => (Published, Memo.Number ?? 0, Version, Id);

    public DateOnly Published => Memo.Date ?? Memo.FirstEffectiveDate() ?? DateOnly.MinValue;

    public string Name => Memo.Number is { } number ? $"memo {number}" : "an unnumbered memo";

    /// <summary>
    /// What ties memos into one family: the number, and the roots. A memo that moves only some series is tied by those,
    /// since an index's FLEX root has a consolidation nearly every day.
    /// </summary>
    public static IEnumerable<string> KeysOf(Memo memo) =>
        memo
            .Adjustments.SelectMany(a =>
                a.Symbols.SelectMany(s =>
                    a.Series.Count > 0 ? a.Series.Select(series => SeriesKey(s.Old, series)) : [s.Old, s.New ?? s.Old]
                )
            )
            .Concat(memo.Number is { } number ? [NumberKey(number)] : [])
            .Distinct();

    public static string NumberKey(int number) => $"#{number}";

    public static string SeriesKey(string root, Series series) =>
        $"{root} {series.Expiration.Iso()} {series.Right} {series.Strike.Plain()}";
}
