namespace MemoPipeline.Terms.Checks;

/// <summary>One event carried out in two steps, such as a merger whose root changes a day later, delivers the same shares in both.</summary>
internal static class StepCheck
{
    public static void Run(AdjustmentScope scope, List<CheckResult> checks)
    {
        var step = scope.Adjustment;
        if (scope.EarlierStep is not { } earlier || scope.Memo.OtherEvents.Count > 0 || (step.ContractMultiplier ?? 1) != 1)
        {
            return;
        }

        var before = earlier.Deliverables.Shares();
        foreach (var (symbol, quantity) in step.Deliverables.Shares())
        {
            // A fraction may have been paid out meanwhile.
            if (before.TryGetValue(symbol, out var was) && Math.Floor(was) != Math.Floor(quantity))
            {
                checks.Fail(
                    scope.QuantityPaths(symbol).First(),
                    DoubtKind.RatioMismatch,
                    $"This step delivers {quantity.Plain()} {symbol}, but the one before it delivers {was.Plain()}."
                );
            }
        }
    }
}
