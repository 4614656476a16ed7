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

        foreach (var (i, old) in memo.PriorDeliverables.Index())
        {
            var path = FieldPath.Memo.PriorDeliverables[i];
            if (!IsAccountedFor(old, memo, now))
            {
                checks.Doubt(
                    old.Kind == DeliverableKind.Cash ? path.Amount : path.Quantity,
                    DoubtKind.OldDeliverable,
                    $"Nothing shows what became of the old deliverable's {old.Describe()}."
                );
            }
            else if (old.Note is not null)
            {
                checks.Pass(path.Note, DoubtKind.OldDeliverable, "Is on a component that the new deliverable accounts for.");
            }
        }
    }

    private static bool IsAccountedFor(Deliverable old, Memo memo, IReadOnlyList<Deliverable> now) =>
        old.Kind switch
        {
            DeliverableKind.Cash when memo is { CashPerShare: null, Event: not MemoEvent.CashInLieu } => now.Cash()
                == memo.PriorDeliverables.Cash(),
            DeliverableKind.Cash => now.Cash() >= memo.PriorDeliverables.Cash(),
            DeliverableKind.CashInLieu => old.Quantity < 1
                && (
                    memo.Event == MemoEvent.CashInLieu
                        ? memo.PriorDeliverables.Any(d => d.Kind == DeliverableKind.Security && d.Symbol == old.Symbol)
                            || !memo.PriorDeliverables.Any(DeliverableKind.Security)
                        : now.Any(d => d.Kind == old.Kind && d.Quantity == old.Quantity)
                ),
            DeliverableKind.Security when old.Quantity is { } held => now.Any(d =>
                d.Kind == old.Kind && d.Quantity == held && (d.Symbol == old.Symbol || memo.Involves(MemoEvent.SymbolChange))
            )
                || (
                    IsConverted(memo)
                    && (
                        now.Shares().Values.Any(shares => Yields(memo.Ratio * held, shares))
                        || Pays(memo.CashPerShare * held, now.Cash() - memo.PriorDeliverables.Cash())
                    )
                ),
            _ => false,
        };

    // A distribution adds to what was held, and replaces none of it.
    private static bool IsConverted(Memo memo) =>
        memo.Event is not (MemoEvent.Distribution or MemoEvent.Rights or MemoEvent.CashDistribution)
        || memo.Involves(MemoEvent.ReverseSplit);

    private static bool Yields(decimal? due, decimal shares) =>
        due is { } d && (Math.Abs(d - shares) < 0.0001m || Math.Ceiling(Math.Round(d, 3)) == shares);

    private static bool Pays(decimal? due, decimal cash) => due is { } d && Numbers.Cents(d) == Numbers.Cents(cash);
}
