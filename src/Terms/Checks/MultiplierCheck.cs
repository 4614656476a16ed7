namespace MemoPipeline.Terms.Checks;

/// <summary>
/// An adjustment keeps the total strike amount: contracts × multiplier ÷ divisor is the old multiplier. That is 100 for a
/// standard root. For any other the memo must bear it out, and the ledger holds it against the one on file.
/// </summary>
internal static class MultiplierCheck
{
    public const decimal Standard = 100;

    public const decimal Mini = 10;

    public static void Run(AdjustmentScope scope, List<CheckResult> checks)
    {
        var a = scope.Adjustment;
        var isKept = a.KeepsStrikeAmount(scope.EarlierStep?.Multiplier ?? Standard);
        var mayDiffer = !scope.IsLaterStep && a.Multiplier is not null && a.Symbols.All(s => MayDiffer(s.Old));
        var isBorneOut = !isKept && mayDiffer && IsBorneOut(scope);
        var message =
            $"{(a.ContractMultiplier ?? 1).Plain()} contract(s) at multiplier {(a.Multiplier ?? Standard).Plain()} with strikes "
            + $"divided by {(a.StrikeDivisor ?? 1).Plain()} do not cost what one standard contract did.";
        foreach (var path in StatedFactors(scope))
        {
            if (isKept || isBorneOut || !mayDiffer)
            {
                checks.Compare(isKept || isBorneOut, path, DoubtKind.StrikeAmount, "an unchanged total strike amount", message);
            }
            else
            {
                checks.Doubt(path, DoubtKind.StrikeAmount, message);
            }
        }

        if (isBorneOut && OnlyShares(a.Deliverables) == a.Multiplier)
        {
            checks.Pass(scope.Path.Deliverables[0].Quantity, DoubtKind.StrikeAmount, "Agrees with the multiplier.");
        }
    }

    // A standard future has a 1 before its letter.
    private static bool MayDiffer(string root) => OptionRoot.IsAdjusted(root) || (OptionRoot.IsFuture(root) && root[^2] != '1');

    /// <summary>The new multiplier shows in the deliverable, and the old one is the same, a mini's, or shows in the old deliverable.</summary>
    private static bool IsBorneOut(AdjustmentScope scope)
    {
        var a = scope.Adjustment;
        var isOldKnown =
            (a.ContractMultiplier ?? 1) == (a.StrikeDivisor ?? 1)
            || (a.Symbols.All(s => OptionRoot.MayBeMini(s.Old)) && a.KeepsStrikeAmount(Mini))
            || (OnlyShares(scope.Memo.PriorDeliverables) is { } held && a.KeepsStrikeAmount(held));
        return isOldKnown && (OnlyShares(a.Deliverables) == a.Multiplier || FormulaUses(a));
    }

    private static bool FormulaUses(Adjustment a) =>
        a.Pricing is { Terms.Count: > 0 } formula
        && a.Deliverables.Shares()
            .All(s => Numbers.Agree(s.Value, Numbers.Times(formula.Terms.GetValueOrDefault(s.Key), a.Multiplier!.Value)));

    private static decimal? OnlyShares(IReadOnlyList<Deliverable> items) =>
        items is [{ Kind: DeliverableKind.Security } first, ..] && items.Shares().Count == 1 ? first.Quantity : null;

    private static IEnumerable<FieldPath> StatedFactors(AdjustmentScope scope)
    {
        var (a, path) = (scope.Adjustment, scope.Path);
        (decimal? Value, FieldPath Path)[] factors =
        [
            (a.Multiplier, path.Multiplier),
            (a.ContractMultiplier, path.ContractMultiplier),
            (a.StrikeDivisor, path.StrikeDivisor),
        ];
        return factors.Where(factor => factor.Value is not null).Select(factor => factor.Path);
    }
}
