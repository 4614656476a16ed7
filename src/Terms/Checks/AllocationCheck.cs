namespace MemoPipeline.Terms.Checks;

/// <summary>The strike amount is shared among all the securities of a basket, and alike for options and futures.</summary>
internal static class AllocationCheck
{
    /// <summary>The first characters of a CUSIP name the issuer.</summary>
    private const int IssuerCode = 6;

    public static void Run(AdjustmentScope scope, List<CheckResult> checks)
    {
        var securities = scope.Items.Where(d => d.Item.Kind == DeliverableKind.Security).ToList();
        if (securities.TrueForAll(d => d.Item.Allocation is null))
        {
            // An issuer's own warrants or units are also delivered without one. An anticipated memo cannot know it yet,
            // and a memo that fixes cash in lieu need not repeat it.
            var issuers = securities.DistinctBy(d =>
                d.Item.Cusip is { Length: > IssuerCode } cusip ? cusip[..IssuerCode] : d.Item.Symbol
            );
            var hasOneName = securities.TrueForAll(d =>
                CompanyNames.MayBeSame(d.Item.Name, securities[0].Item.Name) && d.Item.Name is not null
            );
            if (issuers.Count() > 1 && !hasOneName && !scope.Memo.Anticipated && scope.Memo.Event != MemoEvent.CashInLieu)
            {
                checks.Doubt(
                    securities[0].Path.Allocation,
                    DoubtKind.AllocationSum,
                    "The deliverable is a basket, but no allocation is given."
                );
            }

            return;
        }

        var sum = securities.Sum(d => d.Item.Allocation ?? 0);
        foreach (var (item, path) in securities)
        {
            var mismatch = item.Allocation is null
                ? $"{item.Symbol} has no allocation."
                : $"The allocations add up to {sum.Plain()}%, not 100%.";
            checks.Compare(
                sum == 100 && item.Allocation is not null,
                path.Allocation,
                DoubtKind.AllocationSum,
                "a total of 100%",
                mismatch
            );
            if (item.Allocation == 0)
            {
                checks.Doubt(
                    path.Allocation,
                    DoubtKind.AllocationSum,
                    $"None of the strike amount is allocated to {item.Symbol}."
                );
            }
        }
    }
}
