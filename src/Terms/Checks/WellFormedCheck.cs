namespace MemoPipeline.Terms.Checks;

/// <summary>Values that cannot be stored or computed with at all. No override lets these through.</summary>
internal static class WellFormedCheck
{
    public const string Code = "malformed";

    public static void Run(Memo memo, List<Finding> findings)
    {
        Positive(memo.Number, "/number");
        Positive(memo.Ratio, "/ratio");
        InRange(memo.CashPerShare, "/cashPerShare");
        Components(memo.PriorDeliverables, "/priorDeliverables");
        foreach (var (i, a) in memo.Adjustments.Index())
        {
            var path = $"/adjustments/{i}";
            Positive(a.Multiplier, $"{path}/multiplier");
            Positive(a.ContractMultiplier, $"{path}/contractMultiplier");
            Positive(a.StrikeDivisor, $"{path}/strikeDivisor");
            InRange(a.StrikeReduction, $"{path}/strikeReduction");
            Components(a.Deliverables, $"{path}/deliverables");
            foreach (var (j, symbol) in a.Symbols.Index())
            {
                Root(symbol.Old, $"{path}/symbols/{j}/old");
                Root(symbol.New ?? symbol.Old, $"{path}/symbols/{j}/new");
            }

            foreach (var (j, strike) in a.Strikes.Index())
            {
                Positive(strike.Old, $"{path}/strikes/{j}/old");
                Positive(strike.New, $"{path}/strikes/{j}/new");
            }

            foreach (var (j, series) in a.Series.Index())
            {
                Positive(series.Strike, $"{path}/series/{j}/strike");
            }

            InRange(a.Pricing is null ? null : Math.Abs(a.Pricing.Cash), $"{path}/pricing/cash");
            foreach (var (symbol, weight) in a.Pricing?.Terms ?? new Dictionary<string, decimal>())
            {
                InRange(weight, $"{path}/pricing/terms/{MemoFields.Step(symbol)}");
            }
        }

        void Components(IReadOnlyList<Deliverable> items, string path)
        {
            foreach (var (j, item) in items.Index())
            {
                InRange(item.Quantity, $"{path}/{j}/quantity");
                InRange(item.Amount, $"{path}/{j}/amount");
                InRange(item.Allocation, $"{path}/{j}/allocation");
            }
        }

        void Root(string? root, string path) =>
            Require(
                OptionRoot.IsValid(root),
                path,
                $"\"{root}\" is not a root symbol. Roots are upper case, like ABC, ABC1 or 2ABC."
            );

        void Positive(decimal? value, string path) =>
            Require(
                value is null or (>= 0.000001m and < Numbers.Limit),
                path,
                $"{value.Plain()} must be more than zero and less than a billion."
            );

        void InRange(decimal? value, string path) =>
            Require(value is null or (>= 0 and < Numbers.Limit), path, $"{value.Plain()} must be between zero and a billion.");

        void Require(bool holds, string path, string message)
        {
            if (!holds)
            {
                findings.Fail(path, Code, message);
            }
        }
    }
}
