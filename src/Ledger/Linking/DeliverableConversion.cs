namespace MemoPipeline.Ledger.Linking;

/// <summary>Whether a memo's event, acting on one security of an old deliverable, gives its new one and leaves the rest alone.</summary>
internal sealed class DeliverableConversion(IReadOnlyList<Deliverable> old, Memo memo, Adjustment adjustment)
{
    private const decimal RoundingOfCash = 0.02m;

    /// <summary>How many new contracts share what one old one delivered.</summary>
    private readonly decimal contracts = adjustment.ContractMultiplier ?? 1;

    private decimal CashGained => (adjustment.Deliverables.Cash() * contracts) - old.Cash();

    /// <summary>A distribution adds to a security, where other events replace it.</summary>
    private bool Replaces =>
        memo.Event is not (MemoEvent.Distribution or MemoEvent.Rights or MemoEvent.CashDistribution)
        || memo.OtherEvents.Count > 0;

    public bool IsExplained()
    {
        var now = adjustment.Deliverables;
        var isStandard = old is [{ Kind: DeliverableKind.Security, Quantity: 100 }] && memo.Event != MemoEvent.CashInLieu;
        if (
            isStandard
            || now.Count == 0
            || old.Concat(now).Any(DeliverableKind.Undetermined)
            || memo.Event == MemoEvent.Consolidation
        )
        {
            return true;
        }

        if (memo.Event == MemoEvent.CashInLieu)
        {
            return KeepsAllShares() && CashGained >= 0;
        }

        var held = TickersIn(old);
        return KeepsPendingCash() && (held.Count == 0 || held.Exists(ActsOn));
    }

    private static List<string> TickersIn(IEnumerable<Deliverable> items) =>
        [.. items.Where(d => d.Kind == DeliverableKind.Security).Select(d => Ticker.Key(d.Symbol)).Distinct()];

    private static decimal WholeShares(IEnumerable<Deliverable> items, string ticker) =>
        items.Where(d => d.Kind == DeliverableKind.Security && Ticker.Key(d.Symbol) == ticker).Sum(d => d.Quantity ?? 0);

    private decimal SharesGained(string ticker) =>
        (WholeShares(adjustment.Deliverables, ticker) * contracts) - WholeShares(old, ticker);

    private bool KeepsAllShares() =>
        TickersIn(old.Concat(adjustment.Deliverables)).TrueForAll(ticker => SharesGained(ticker) == 0);

    private bool KeepsPendingCash() =>
        old.Where(d => d.Kind == DeliverableKind.CashInLieu)
            .All(pending => adjustment.Deliverables.Any(d => d.Kind == pending.Kind && d.Quantity == pending.Quantity));

    private bool ActsOn(string ticker) =>
        TickersIn(old).TrueForAll(other => (other == ticker && Replaces) || IsKeptOrReceived(other, ticker))
        && (memo.OtherEvents.Count > 0 || YieldsItsShares(ticker))
        && PaysItsCash(ticker);

    /// <summary>An acquirer's shares may be in the deliverable already.</summary>
    private bool IsKeptOrReceived(string other, string actedOn) =>
        SharesGained(other) == 0
        || (
            memo.Event is MemoEvent.Merger or MemoEvent.Distribution
            && memo.Ratio is { } ratio
            && Math.Abs(SharesGained(other) - (ratio * WholeShares(old, actedOn))) < contracts
        );

    private bool YieldsItsShares(string ticker)
    {
        var held = WholeShares(old, ticker);
        return memo.Ratio is not { } ratio
            || TickersIn(old.Concat(adjustment.Deliverables))
                .Select(other => SharesGained(other) + (other == ticker && Replaces ? held : 0))
                .Any(received => Math.Abs(received - (ratio * held)) < contracts);
    }

    private bool PaysItsCash(string ticker)
    {
        if (memo is { CashPerShare: null, Ratio: null, Event: MemoEvent.CashSettlement or MemoEvent.Bankruptcy })
        {
            // The memo gives no price to compute from.
            return CashGained >= 0;
        }

        var perShare = adjustment.StrikeReduction > 0 ? 0 : memo.CashPerShare ?? 0;
        return Math.Abs(CashGained - (perShare * WholeShares(old, ticker))) <= RoundingOfCash;
    }
}
