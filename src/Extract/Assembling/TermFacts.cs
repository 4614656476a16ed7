namespace MemoPipeline.Extract.Assembling;

/// <summary>What a memo's terms come to, for holding its headings and sentences against.</summary>
internal static class TermFacts
{
    public static bool ConcernsDelay(this Memo memo) =>
        memo.Event is MemoEvent.CashInLieu or MemoEvent.SettlementNotice
        || memo.Adjustments.SelectMany(a => a.Deliverables).Concat(memo.PriorDeliverables).Any(d => d.Delayed);

    public static bool DeliversOnlyCash(this Memo memo) =>
        memo.Adjustments.Any(a => a.Deliverables.Count > 0 && !a.Deliverables.Any(DeliverableKind.Security));
}
