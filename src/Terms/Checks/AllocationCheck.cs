namespace MemoPipeline.Terms.Checks;

/// <summary>The strike amount is shared among all the securities of a basket, and alike for options and futures.</summary>
internal static class AllocationCheck
{
    public static void Run(AdjustmentScope scope, List<CheckResult> checks)
    {
        var securities = scope.Items.Where(d => d.Item.Kind == DeliverableKind.Security).ToList();
        if (securities.TrueForAll(d => d.Item.Allocation is null))
        {
            // A memo that speaks of an allocation and gives none makes a false statement, which is doubted as such.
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
