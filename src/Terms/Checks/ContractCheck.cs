namespace MemoPipeline.Terms.Checks;

/// <summary>Multipliers, strikes and roots against each other and against what the event usually does.</summary>
internal static class ContractCheck
{
    public static void Run(AdjustmentScope scope, List<CheckResult> checks)
    {
        MultiplierCheck.Run(scope, checks);
        Divisor(scope, checks);
        StrikeTable(scope, checks);
        Roots(scope, checks);
        Shape(scope, checks);
        StandardRootHasStandardLot(scope, checks);
    }

    private static void Divisor(AdjustmentScope scope, List<CheckResult> checks)
    {
        var (memo, path, divisor) = (scope.Memo, scope.Path, scope.Adjustment.StrikeDivisor ?? 1);
        var splits =
            memo.Event is MemoEvent.Split or MemoEvent.StockDividend
            && !scope.IsLaterStep
            && (memo.PriorDeliverables.Count == 0 || divisor != 1);
        if (splits && memo.Ratio is { } ratio)
        {
            checks.Compare(
                Numbers.Agree(ratio, divisor),
                path.StrikeDivisor,
                DoubtKind.RatioMismatch,
                "the split ratio",
                $"The ratio is {ratio.Plain()}, but strikes are divided by {divisor.Plain()}.",
                ratio.Plain()
            );
        }
        else if (divisor != 1)
        {
            checks.Doubt(
                path.StrikeDivisor,
                DoubtKind.UnusualTerms,
                $"Strikes are divided by {divisor.Plain()}, and no split ratio bears that out."
            );
        }
    }

    private static void StrikeTable(AdjustmentScope scope, List<CheckResult> checks)
    {
        var a = scope.Adjustment;
        foreach (var (i, series) in a.Series.Index().Where(s => s.Item.Strike % 0.25m != 0))
        {
            checks.Doubt(
                scope.Path.Series[i].Strike,
                DoubtKind.UnusualStrike,
                $"{series.Strike.Plain()} is an unusual strike for a listed series."
            );
        }

        foreach (var (i, row) in a.Strikes.Index())
        {
            var path = scope.Path.Strikes[i];
            var computed = a.ComputeStrike(row.Old);
            checks.Compare(
                row.New == computed,
                path.New,
                DoubtKind.StrikeMismatch,
                "the divisor or reduction",
                $"Strike {row.Old.Plain()} should become {computed.Plain()}, but the table says {row.New.Plain()}.",
                computed.Plain()
            );

            // Division hides a wrong last digit, so the old strike must also be one that exchanges list.
            if (row.Old % 0.25m != 0)
            {
                checks.Doubt(path.Old, DoubtKind.UnusualStrike, $"{row.Old.Plain()} is an unusual strike.");
            }
            else if (row.New == computed)
            {
                checks.Pass(path.Old, DoubtKind.StrikeMismatch, "Agrees with the new strike.");
            }
        }
    }

    private static void Roots(AdjustmentScope scope, List<CheckResult> checks)
    {
        var (memo, a) = (scope.Memo, scope.Adjustment);
        foreach (var (i, (old, now)) in a.Symbols.Index())
        {
            var path = scope.Path.Symbols[i];
            if (OptionRoot.IsFuture(old) != (a.Product == Product.Future))
            {
                checks.Fail(path.Old, DoubtKind.RootMismatch, $"{old} does not look like a symbol for {a.Product.Name()}s.");
            }

            if (a.Symbols.Take(i).Any(earlier => earlier.Old == old))
            {
                checks.Fail(path.Old, DoubtKind.RootMismatch, $"{old} is listed twice.");
            }

            if (now is null)
            {
                continue;
            }

            if (memo.Event == MemoEvent.Consolidation)
            {
                // Indexes add a letter for their evening-settled root: 4SPX goes to SPXW.
                var (from, to) = (OptionRoot.Stem(old), OptionRoot.Stem(now));
                var goesToFlex = OptionRoot.FlexPrefix(old) is null && OptionRoot.FlexPrefix(now) is not null;
                var related =
                    old != now
                    && !goesToFlex
                    && (to == from || (old[0] is '3' or '4' && to[..^1] == from && to[^1] is 'W' or 'P'));
                checks.Compare(
                    related,
                    path.New,
                    DoubtKind.RootMismatch,
                    "the old root",
                    $"{old} would not be consolidated into {now}."
                );
                checks.Compare(
                    related,
                    path.Old,
                    DoubtKind.RootMismatch,
                    "the new root",
                    $"{old} would not be consolidated into {now}."
                );
            }
            else if (OptionRoot.FlexPrefix(old) != OptionRoot.FlexPrefix(now))
            {
                checks.Fail(path.New, DoubtKind.RootMismatch, $"{old} and {now} differ in their FLEX digit.");
            }
        }
    }

    /// <summary>OCC decides case by case, so an unusual shape is a doubt and never a correction.</summary>
    private static void Shape(AdjustmentScope scope, List<CheckResult> checks)
    {
        var (memo, items) = (scope.Memo, scope.Adjustment.Deliverables);
        var securities = items.Count(d => d.Kind == DeliverableKind.Security);
        var problem =
            items.Count == 0
                ? null
                : memo.Event switch
                {
                    MemoEvent.CashSettlement when securities > 0 => "A cash settlement delivers only cash.",
                    MemoEvent.Merger when securities == 0 => "A merger that delivers no shares is a cash settlement.",
                    MemoEvent.CashInLieu when items.Any(DeliverableKind.CashInLieu) =>
                        "Cash in lieu is still pending after the memo that fixes it.",
                    MemoEvent.Distribution or MemoEvent.Rights when items.Shares().Count < 2 =>
                        "A distribution adds a second security.",
                    MemoEvent.CashDistribution
                        when !items.Any(DeliverableKind.Cash) && !memo.Adjustments.Any(a => a.StrikeReduction > 0) =>
                        "A cash distribution adds cash or reduces strikes.",
                    MemoEvent.SymbolChange when scope.Adjustment.ContractMultiplier > 1 => "A new name adds no contracts.",
                    MemoEvent.SymbolChange
                        when items is [{ Symbol: { } ticker }] && scope.Adjustment.Symbols.Any(s => Leaves(s, ticker)) =>
                        "The roots leave the ticker that is delivered.",
                    _ when items.Any(d => d.IsRightOrWarrant && scope.Adjustment.Symbols.Any(s => s.Old == d.Symbol))
                            && securities > 1 => "The right or warrant has the ticker of the shares that the contracts were on.",
                    _ when scope.Adjustment.StrikeReduction > 0 && !memo.Involves(MemoEvent.CashDistribution) =>
                        "Only a cash distribution reduces strikes.",
                    _ => null,
                };
        if (problem is not null)
        {
            checks.Doubt(scope.Path.Deliverables, DoubtKind.UnusualTerms, problem);
        }
    }

    /// <summary>
    /// Other shares than 100 of one security get a root with a digit, at once or in a later step. With only cash added, OCC may
    /// keep the roots, but then it keeps all of them.
    /// </summary>
    private static void StandardRootHasStandardLot(AdjustmentScope scope, List<CheckResult> checks)
    {
        var (memo, a) = (scope.Memo, scope.Adjustment);
        var securities = a.Deliverables.Securities();
        var isStandardLot =
            securities is [{ Quantity: MultiplierCheck.Standard }]
            && (a.Deliverables.Count == 1 || !a.Symbols.Any(s => OptionRoot.IsAdjusted(s.New ?? "")));
        if (isStandardLot || securities.Count == 0 || memo.Anticipated || a.Product != Product.Option)
        {
            return;
        }

        var movedLater = memo.Adjustments.Where(step => step.EffectiveDate > a.EffectiveDate).SelectMany(step => step.Symbols);
        var roots = a.Symbols.Select(s => s.New).OfType<string>().Where(OptionRoot.IsStandard);
        if (roots.FirstOrDefault(root => !movedLater.Any(s => s.Old == root && s.New != root)) is { } standard)
        {
            var message = $"{standard} is a standard root, but is to deliver {a.Deliverables.Describe()}.";
            checks.Doubt(scope.Path.Deliverables, DoubtKind.UnusualTerms, message);
        }
    }

    private static bool Leaves(SymbolChange change, string ticker) =>
        change.New is { } now && OptionRoot.IsOn(change.Old, ticker) && !OptionRoot.IsOn(now, ticker);
}
