namespace MemoPipeline.Terms.Checks;

/// <summary>The pricing formula is the deliverable divided by the multiplier.</summary>
internal static class FormulaCheck
{
    public static void Run(AdjustmentScope scope, List<CheckResult> checks)
    {
        var a = scope.Adjustment;
        if (a.Pricing is not { } pricing)
        {
            return;
        }

        var (multiplier, shares) = (a.Multiplier ?? 100, a.Deliverables.Shares());
        foreach (var symbol in shares.Keys.Union(pricing.Terms.Keys))
        {
            var delivered = shares.GetValueOrDefault(symbol);
            var priced = Numbers.Times(pricing.Terms.GetValueOrDefault(symbol), multiplier);
            var agrees = Numbers.Agree(delivered, priced);
            var mismatch = $"The deliverable has {delivered.Plain()} {symbol}, but the pricing formula implies {priced.Plain()}.";
            foreach (var (item, path) in scope.Items.Where(d => d.Item.Symbol == symbol))
            {
                var implied = item.Kind == DeliverableKind.Security ? decimal.Floor(priced) : priced % 1;
                checks.Compare(
                    agrees,
                    path.Quantity,
                    DoubtKind.FormulaMismatch,
                    "the pricing formula",
                    mismatch,
                    implied > 0 && implied != item.Quantity ? implied.Plain() : null
                );
                if (pricing.Terms.ContainsKey(symbol))
                {
                    checks.Pass(path.Symbol, DoubtKind.FormulaMismatch, "Is in the pricing formula.");
                }
            }

            if (pricing.Terms.ContainsKey(symbol))
            {
                checks.Compare(
                    agrees,
                    scope.Path.Pricing.Terms[symbol],
                    DoubtKind.FormulaMismatch,
                    "the deliverable",
                    mismatch
                );
            }
        }

        var cash = a.Deliverables.Cash();
        var cashAgrees = Numbers.Agree(cash / multiplier, pricing.Cash);
        foreach (var path in scope.AmountPaths.Append(scope.Path.Pricing.Cash))
        {
            checks.Compare(
                cashAgrees,
                path,
                DoubtKind.FormulaMismatch,
                path.Kind == "amount" ? "the pricing formula" : "the deliverable",
                $"The deliverable has {cash.Dollars()} in cash, but the pricing formula implies {(pricing.Cash * multiplier).Dollars()}."
            );
        }
    }
}
