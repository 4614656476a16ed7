namespace MemoPipeline.Terms.Text;

internal static class EventPhrases
{
    /// <summary>An event as it reads in a sentence: "a reverse split".</summary>
    public static string An(MemoEvent kind) =>
        kind switch
        {
            MemoEvent.CashInLieu => "a fixing of cash in lieu",
            MemoEvent.Consolidation => "a consolidation of positions",
            MemoEvent.Rights => "a distribution of rights",
            MemoEvent.SymbolChange => "a change of name or symbol",
            MemoEvent.SettlementNotice => "a notice on settlement",
            MemoEvent.Acceleration => "an acceleration of expirations",
            MemoEvent.Other => "an adjustment",
            MemoEvent.CashSettlement => "a cash settlement",
            MemoEvent.ReverseSplit => "a reverse split",
            MemoEvent.StockDividend => "a stock dividend",
            MemoEvent.CashDistribution => "a cash distribution",
            MemoEvent.TenderOffer => "a tender offer",
            _ => $"a {kind.Name()}",
        };

    public static string Capitalised(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
