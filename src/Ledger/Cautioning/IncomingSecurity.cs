using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>A component that an adjustment puts into a root, set against an event of that security.</summary>
internal sealed class IncomingSecurity(Deliverable item, RootMove announced, ReportedEvent reported, MemoFamily family)
{
    private readonly SecurityEvent change = reported.Change;
    private readonly Memo own = announced.Source.Memo;

    /// <summary>Whether the event came while the adjustment was pending, and its memo may not allow for it.</summary>
    public bool IsOvertaken() =>
        announced.WasPendingOn(change.Date) && !WasDelivered() && IsUnforeseen() && !IsPartOfTransaction();

    /// <summary>The same contracts had it already. An ordinary root that becomes an adjusted one starts a new basket.</summary>
    private bool WasDelivered() =>
        OptionRoot.IsAdjusted(announced.Old)
            ? OnEve()?.Any(old => Ticker.Comparer.Equals(old.Symbol, item.Symbol)) == true
            : announced.Old == announced.New;

    private IReadOnlyList<Deliverable>? OnEve() => family.PeriodOf(announced.Old, announced.Date.AddDays(-1))?.Deliverables;

    private bool IsUnforeseen() =>
        change.ReplacesShares
            ? reported.IsLaterThan(announced.Source) || !change.Leaves(item)
            : reported.IsLaterThan(announced.Source) && MayReachContracts() && !MayBeOfOldSecurity();

    /// <summary>A spin-off may reset the ratio. A dividend that went ex before the day belongs to the earlier holders.</summary>
    private bool MayReachContracts() => change.Kind != MemoEvent.CashDistribution || change.Date == announced.Date;

    /// <summary>It is the adjustment's own event as another root's memo has it, or one whose result the memo gives.</summary>
    private bool IsPartOfTransaction() =>
        own.FirstEffectiveDate()!.Value.DaysAfter(change.Date) is var days
        && days <= (own.Involves(change.Kind) ? SecurityGaps.DaysBetweenSiblings : 0)
        && (MayBeOfOldSecurity() || GivesResult());

    /// <summary>The event is one of a security that the contracts had before. <see cref="SecurityGaps"/> judges those.</summary>
    private bool MayBeOfOldSecurity()
    {
        var tickers = (OnEve() ?? own.PriorDeliverables).Select(old => Ticker.Key(old.Symbol)).ToList();
        if (!OptionRoot.IsAdjusted(announced.Old))
        {
            tickers.Add(OptionRoot.Stem(announced.Old));
        }

        return tickers.Count == 0 || tickers.Intersect([change.Key, .. change.Rivals]).Any();
    }

    /// <summary>The component is what the other memo leaves, and not merely because the event keeps ticker and CUSIP.</summary>
    private bool GivesResult()
    {
        var isSplit = change.Kind is MemoEvent.Split or MemoEvent.StockDividend or MemoEvent.ReverseSplit;
        var tellsOfSplit = isSplit && own.Involves(change.Kind);
        if (reported.Filed is not { } other)
        {
            return tellsOfSplit;
        }

        return other.Memo.Adjustments[^1].Deliverables.FirstOrDefault(IsSameSecurity) is { } result
            && (tellsOfSplit || other.Published <= announced.Source.Published || HasNewIdentity(result));
    }

    private bool IsSameSecurity(Deliverable other) =>
        other.Kind == DeliverableKind.Security
        && Ticker.Key(other.Symbol) == Ticker.Key(item.Symbol)
        && (other.Cusip is null || item.Cusip is null || other.Cusip == item.Cusip);

    /// <summary>It has a new ticker, or the CUSIP that a reverse split or a merger gives out.</summary>
    private bool HasNewIdentity(Deliverable result) =>
        Ticker.Key(item.Symbol) != change.Key
        || (change.Kind is MemoEvent.ReverseSplit or MemoEvent.Merger && item.Cusip is not null && item.Cusip == result.Cusip);
}
