namespace MemoPipeline.Terms.Checks;

/// <summary>
/// The rule by which an old deliverable becomes a new one: the event acts on one security, and leaves the rest alone.
/// It is held against the old deliverable that a memo quotes, and where it quotes none, against the one on file.
/// </summary>
internal sealed class DeliverableConversion(IReadOnlyList<Deliverable> old, Memo memo, Adjustment adjustment)
{
    /// <summary>A fraction is printed to four places.</summary>
    private const decimal RoundingOfShares = 0.0001m;

    private readonly IReadOnlyList<Deliverable> now = adjustment.Deliverables;

    /// <summary>How many new contracts share what one old one delivered.</summary>
    private readonly decimal contracts = memo.Adjustments.Where(step => step.Product == adjustment.Product)
        .Max(step => step.ContractMultiplier)
        ?? 1;

    /// <summary>A distribution adds to a security, where other events replace it.</summary>
    private bool ReplacesSecurity =>
        memo.Event is not (MemoEvent.Distribution or MemoEvent.Rights or MemoEvent.CashDistribution)
        || memo.Involves(MemoEvent.ReverseSplit);

    /// <summary>The old components that the event does not account for, if it acts on the security that fits best.</summary>
    public List<Deliverable> Unexplained()
    {
        if (now.Count == 0)
        {
            return [];
        }

        if (memo.Event == MemoEvent.CashInLieu)
        {
            return [.. old.Where(item => !SurvivesFixingOfCash(item))];
        }

        return old.Securities()
            .DefaultIfEmpty()
            .Select(actedOn => old.Where(item => !IsExplained(item, actedOn)).ToList())
            .MinBy(unexplained => unexplained.Count)!;
    }

    /// <summary>Whether the event accounts for every old component, if it acts on this one.</summary>
    public bool FitsEventOf(Deliverable security) => old.All(item => IsExplained(item, security));

    private bool SurvivesFixingOfCash(Deliverable item) =>
        item.Kind switch
        {
            DeliverableKind.Security => IsKept(item) && now.Securities().Count == old.Securities().Count,
            DeliverableKind.CashInLieu => item.Quantity < 1
                && (old.Securities().Any(security => IsSameTicker(security, item)) || !old.Any(DeliverableKind.Security))
                && now.Cash() >= old.Cash(),
            DeliverableKind.Cash => now.Cash() >= old.Cash(),
            _ => false,
        };

    private bool IsExplained(Deliverable item, Deliverable? actedOn)
    {
        if (ReferenceEquals(item, actedOn))
        {
            // Wrong cash is put down to the old cash, where there is some.
            return YieldsItsShares(item) && (old.Any(DeliverableKind.Cash) || PaysItsCash(item));
        }

        // Nothing says how the other components would be shared among several new contracts.
        return contracts == 1
            && item.Kind switch
            {
                DeliverableKind.Security => IsKept(item),
                DeliverableKind.CashInLieu => item.Quantity < 1
                    && now.Any(d => d.Kind == item.Kind && d.Quantity == item.Quantity),
                DeliverableKind.Cash => PaysItsCash(actedOn),
                _ => false,
            };
    }

    private bool YieldsItsShares(Deliverable security)
    {
        var isKept = IsKept(security) || IsRenamed(security);
        if (memo.Ratio is not { } ratio)
        {
            return isKept ? contracts == 1 : ReplacesSecurity && memo.CashPerShare is not null;
        }

        var isReceived = now.Shares().Any(shares => IsDue(ratio * security.Quantity, SharesReceived(shares, security)));
        if (ReplacesSecurity && isReceived)
        {
            return true;
        }

        // Where one memo has two events, its ratio may be that of either.
        return isKept && (isReceived || memo.OtherEvents.Count > 0);
    }

    /// <summary>For all that one old contract becomes. Shares that were there, and are not replaced, are not received.</summary>
    private decimal SharesReceived(KeyValuePair<string, decimal> shares, Deliverable actedOn)
    {
        var stayed = old.Where(d => Ticker.Comparer.Equals(d.Symbol, shares.Key))
            .Where(d => !(ReferenceEquals(d, actedOn) && ReplacesSecurity))
            .Sum(d => d.Quantity ?? 0);
        return (shares.Value * contracts) - stayed;
    }

    private bool PaysItsCash(Deliverable? security)
    {
        var perShare = adjustment.StrikeReduction > 0 ? 0 : memo.CashPerShare ?? 0;
        return Numbers.Cents(now.Cash() - old.Cash()) == Numbers.Cents(perShare * (security?.Quantity ?? 0));
    }

    private bool IsKept(Deliverable security) =>
        now.Securities().Any(d => d.Quantity == security.Quantity && IsSameTicker(d, security));

    private bool IsRenamed(Deliverable security) =>
        memo.Involves(MemoEvent.SymbolChange) && now.Securities().Any(d => d.Quantity == security.Quantity);

    /// <summary>Some issuers round a fraction up, in place of paying cash for it.</summary>
    private static bool IsDue(decimal? due, decimal shares) =>
        due is { } exact && (Math.Abs(exact - shares) < RoundingOfShares || Math.Ceiling(Math.Round(exact, 3)) == shares);

    private static bool IsSameTicker(Deliverable a, Deliverable b) => Ticker.Comparer.Equals(a.Symbol, b.Symbol);
}
