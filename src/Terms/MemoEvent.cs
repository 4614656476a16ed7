namespace MemoPipeline.Terms;

/// <summary>The kinds of memo, in order of precedence: a memo's event is the first that applies.</summary>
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
    /// <summary>Whether a memo of this kind must state an adjustment.</summary>
    public static bool ChangesTerms(this MemoEvent kind) => kind < MemoEvent.TenderOffer;
}
