namespace MemoPipeline.Terms;

/// <summary>The kinds of memo.</summary>
internal enum MemoEvent
{
    CashInLieu,
    Consolidation,
    Bankruptcy,
    CashSettlement,
    Merger,
    Rights,
    Distribution,
    ReverseSplit,
    Split,
    StockDividend,
    CashDistribution,
    SymbolChange,
    TenderOffer,
    SettlementNotice,
    Acceleration,
    Other,
}

internal static class MemoEvents
{
    /// <summary>The events that change what a contract delivers or costs, the weightiest first.</summary>
    private static readonly MemoEvent[] Economic =
    [
        MemoEvent.CashInLieu,
        MemoEvent.Consolidation,
        MemoEvent.Bankruptcy,
        MemoEvent.CashSettlement,
        MemoEvent.Merger,
        MemoEvent.Rights,
        MemoEvent.Distribution,
        MemoEvent.ReverseSplit,
        MemoEvent.Split,
        MemoEvent.StockDividend,
        MemoEvent.CashDistribution,
    ];

    /// <summary>Of several events that a memo tells of, its own is the first here.</summary>
    private static readonly MemoEvent[] Precedence =
    [
        .. Economic,
        MemoEvent.SymbolChange,
        MemoEvent.TenderOffer,
        MemoEvent.SettlementNotice,
        MemoEvent.Acceleration,
        MemoEvent.Other,
    ];

    /// <summary>Whether it does more than change a name or symbol, or give a notice.</summary>
    public static bool IsEconomic(this MemoEvent kind) => Economic.Contains(kind);

    /// <summary>Whether a memo of this kind must state an adjustment.</summary>
    public static bool ChangesTerms(this MemoEvent kind) => kind.IsEconomic() || kind == MemoEvent.SymbolChange;

    public static bool Outranks(this MemoEvent kind, MemoEvent other) => Precedence.IndexOf(kind) < Precedence.IndexOf(other);

    /// <summary>Each once, in order of precedence.</summary>
    public static List<MemoEvent> Ranked(this IEnumerable<MemoEvent> events) => [.. Precedence.Intersect(events)];
}
