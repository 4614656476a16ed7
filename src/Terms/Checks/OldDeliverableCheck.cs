namespace MemoPipeline.Terms.Checks;

/// <summary>Each part of the old deliverable is carried into the new one, or is what the event acts on.</summary>
internal static class OldDeliverableCheck
{
    public static void Run(AdjustmentScope scope, List<CheckResult> checks)
    {
        var (memo, now) = (scope.Memo, scope.Adjustment.Deliverables);
        if (now.Count == 0)
        {
            return;
        }

        var unexplained = new DeliverableConversion(memo.PriorDeliverables, memo, scope.Adjustment).Unexplained();
        foreach (var (i, old) in memo.PriorDeliverables.Index())
        {
            var path = FieldPath.Memo.PriorDeliverables[i];
            if (unexplained.Contains(old))
            {
                checks.Doubt(
                    old.Kind == DeliverableKind.Cash ? path.Amount : path.Quantity,
                    DoubtKind.OldDeliverable,
                    $"Nothing shows what became of the old deliverable's {old.Describe()}."
                );
            }
            else if (old.Kind == DeliverableKind.Security && old.Quantity % 1 > 0)
            {
                checks.Doubt(path.Quantity, DoubtKind.Fraction, $"{old.Quantity.Plain()} is not a whole number of shares.");
            }
            else if (old.Note is not null)
            {
                checks.Pass(path.Note, DoubtKind.OldDeliverable, "Is on a component that the new deliverable accounts for.");
            }
        }
    }
}
