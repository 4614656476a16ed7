namespace MemoPipeline.Terms.Checks;

/// <summary>Values that cannot be stored or computed with at all. No override lets these through.</summary>
internal static class WellFormedCheck
{
    public static void Run(Memo memo, List<CheckResult> checks)
    {
        Positive(memo.Number, FieldPath.Memo.Number);
        Positive(memo.Ratio, FieldPath.Memo.Ratio);
        InRange(memo.CashPerShare, FieldPath.Memo.CashPerShare);
        Components(memo.PriorDeliverables, FieldPath.Memo.PriorDeliverables);
        foreach (var (i, a) in memo.Adjustments.Index())
        {
            var path = FieldPath.Memo.Adjustments[i];
            Positive(a.Multiplier, path.Multiplier);
            Positive(a.ContractMultiplier, path.ContractMultiplier);
            Positive(a.StrikeDivisor, path.StrikeDivisor);
            InRange(a.StrikeReduction, path.StrikeReduction);
            Components(a.Deliverables, path.Deliverables);
            foreach (var (j, symbol) in a.Symbols.Index())
            {
                Root(symbol.Old, path.Symbols[j].Old);
                Root(symbol.New ?? symbol.Old, path.Symbols[j].New);
            }

            foreach (var (j, strike) in a.Strikes.Index())
            {
                Positive(strike.Old, path.Strikes[j].Old);
                Positive(strike.New, path.Strikes[j].New);
            }

            foreach (var (j, series) in a.Series.Index())
            {
                Positive(series.Strike, path.Series[j].Strike);
            }

            InRange(a.Pricing is null ? null : Math.Abs(a.Pricing.Cash), path.Pricing.Cash);
            foreach (var (symbol, weight) in a.Pricing?.Terms ?? new Dictionary<string, decimal>())
            {
                InRange(weight, path.Pricing.Terms[symbol]);
            }
        }

        foreach (var (i, notice) in memo.Notices.Index())
        {
            foreach (var (j, root) in notice.Roots.Index())
            {
                Root(root, FieldPath.Memo["notices"][i]["roots"][j]);
            }
        }

        void Components(IReadOnlyList<Deliverable> items, FieldPath path)
        {
            foreach (var (j, item) in items.Index())
            {
                InRange(item.Quantity, path[j].Quantity);
                InRange(item.Amount, path[j].Amount);
                InRange(item.Allocation, path[j].Allocation);
            }
        }

        void Root(string? root, FieldPath path)
        {
            if (!OptionRoot.IsValid(root))
            {
                checks.Fail(
                    path,
                    DoubtKind.Malformed,
                    $"\"{root}\" is not a root symbol. Roots are upper case, like ABC, ABC1 or 2ABC."
                );
            }
        }

        void Positive(decimal? value, FieldPath path)
        {
            if (value is < 0.000001m or >= Numbers.Limit)
            {
                checks.Fail(path, DoubtKind.Malformed, $"{value.Plain()} must be more than zero and less than a billion.");
            }
        }

        void InRange(decimal? value, FieldPath path)
        {
            if (value is < 0 or >= Numbers.Limit)
            {
                checks.Fail(path, DoubtKind.Malformed, $"{value.Plain()} must be between zero and a billion.");
            }
        }
    }
}
