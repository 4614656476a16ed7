namespace MemoPipeline.Terms.Checks;

/// <summary>The deliverable against what the prose says each old share receives.</summary>
internal static class RatioCheck
{
    public static void Run(AdjustmentScope scope, List<CheckResult> checks)
    {
        var (memo, a) = (scope.Memo, scope.Adjustment);
        if (a.Deliverables.Count == 0)
        {
            return;
        }

        var prior = memo.PriorDeliverables.Shares();

        decimal[] held = prior.Count > 0 ? [.. prior.Values] : UnquotedShares(a);
        if (memo.Ratio is { } ratio && held.Length > 0)
        {
            Shares(scope, ratio, held, checks);
        }

        if (memo.CashPerShare is { } cash)
        {
            if (a.StrikeReduction is not null)
            {
                Reduction(scope, cash, checks);
            }
            else if (held.Length > 0)
            {
                // A fraction that waits for its cash in lieu earns nothing.
                var isPending = memo.PriorDeliverables.Any(DeliverableKind.CashInLieu);
                Cash(scope, cash, isPending ? WholeShares(memo, held) : held, checks);
            }
        }

        Unchanged(scope, prior, checks);
    }

    /// <summary>A standard root delivered 100 shares, and a mini's 10. Of any other, only the ledger knows.</summary>
    private static decimal[] UnquotedShares(Adjustment step)
    {
        if (!step.Symbols.Any(s => OptionRoot.IsAdjusted(s.Old)))
        {
            return [MultiplierCheck.Standard];
        }

        var isMini =
            step.Symbols.All(s => OptionRoot.MayBeUnadjustedMini(s.Old)) && step.ImpliedOldMultiplier() == MultiplierCheck.Mini;
        return isMini ? [MultiplierCheck.Mini] : [];
    }

    private static decimal[] WholeShares(Memo memo, decimal[] otherwise) =>
        memo.PriorDeliverables.Securities().Shares() is { Count: > 0 } whole ? [.. whole.Values] : otherwise;

    private static void Shares(AdjustmentScope scope, decimal ratio, decimal[] held, List<CheckResult> checks)
    {
        var (memo, a) = (scope.Memo, scope.Adjustment);
        var contracts = memo.Adjustments.Where(other => other.Product == a.Product).Max(other => other.ContractMultiplier) ?? 1;
        var due = held.Select(h => Numbers.Times(ratio, h) / contracts).ToList();

        // Some issuers round a fraction up in place of paying cash for it; the formula must then bear the quantity out too.
        if (memo.Event == MemoEvent.ReverseSplit && a.Pricing is not null && !a.Deliverables.Any(DeliverableKind.CashInLieu))
        {
            due = [.. due.Union(due.Select(d => Math.Ceiling(Math.Round(d, 3))))];
        }

        // A distribution leaves the parent's shares as they were, so only another security can bear out its ratio.
        var shares = a
            .Deliverables.Shares()
            .Skip(memo.Event is MemoEvent.Distribution or MemoEvent.Rights && held.Length == 1 ? 1 : 0);
        var matching = shares
            .Where(s => due.Any(d => Numbers.Agree(d, s.Value)))
            .SelectMany(s => scope.QuantityPaths(s.Key))
            .ToList();
        checks.Compare(
            matching.Count > 0,
            FieldPath.Memo.Ratio,
            DoubtKind.RatioMismatch,
            "the deliverable",
            $"A ratio of {ratio.Plain()} gives {string.Join(" or ", due.Select(d => Math.Round(d, 6).Plain()))} shares a contract, but the deliverable is {a.Deliverables.Describe()}."
        );
        matching.ForEach(path => checks.Pass(path, DoubtKind.RatioMismatch, "Agrees with the ratio in the prose."));
    }

    /// <summary>Strikes give up what a contract's shares are paid. That is the cash per share only where the multiplier counts those shares.</summary>
    private static void Reduction(AdjustmentScope scope, decimal perShare, List<CheckResult> checks)
    {
        var (memo, a) = (scope.Memo, scope.Adjustment);
        var isStandard = StartsStandard(scope);
        var keepsShares = !isStandard && memo.Event == MemoEvent.CashDistribution && a.Deliverables.Any(DeliverableKind.Security);
        var paid = (keepsShares ? a.Deliverables : memo.PriorDeliverables).Securities();
        if (paid.Count == 0 && !isStandard)
        {
            return;
        }

        var stated = keepsShares ? a.Multiplier : a.ImpliedOldMultiplier();
        var multiplier = stated > 0 ? stated.Value : MultiplierCheck.Standard;
        List<decimal> due = isStandard ? [perShare] : paid.ConvertAll(d => perShare * (d.Quantity ?? 0) / multiplier);
        if (due.Distinct().Count() > 1)
        {
            const string Message = "Strikes fall on a basket of securities. Check the amount against the one that pays.";
            checks.Doubt(scope.Path.StrikeReduction, DoubtKind.UnusualTerms, Message);
        }

        var perPoint = due.Contains(perShare) ? "" : $", which for this deliverable is {Math.Round(due[0], 6).Plain()} a point";
        foreach (var path in new[] { scope.Path.StrikeReduction, FieldPath.Memo.CashPerShare })
        {
            checks.Compare(
                due.Contains(a.StrikeReduction!.Value),
                path,
                DoubtKind.RatioMismatch,
                "the cash per share and the strike reduction",
                $"Strikes fall by {a.StrikeReduction.Plain()}, but each share receives {perShare.Dollars()}{perPoint}."
            );
        }
    }

    private static void Cash(AdjustmentScope scope, decimal perShare, decimal[] held, List<CheckResult> checks)
    {
        var (memo, a) = (scope.Memo, scope.Adjustment);
        var cash = a.Deliverables.Cash();
        var due = held.Select(h => (h * perShare) + memo.PriorDeliverables.Cash()).ToList();
        foreach (var path in scope.AmountPaths.Append(FieldPath.Memo.CashPerShare))
        {
            checks.Compare(
                due.Any(d => d == cash || Numbers.Cents(d) == cash),
                path,
                DoubtKind.RatioMismatch,
                "the cash per share and per contract",
                $"{perShare.Dollars()} a share makes {due[0].Dollars()} a contract, but the deliverable has {cash.Dollars()}."
            );
        }
    }

    /// <summary>What the event does not touch must come through from the old deliverable.</summary>
    private static void Unchanged(AdjustmentScope scope, Dictionary<string, decimal> prior, List<CheckResult> checks)
    {
        var (memo, standard) = (scope.Memo, StartsStandard(scope));
        foreach (var (item, path) in scope.Items)
        {
            var same = memo.PriorDeliverables.Any(p =>
                p.Kind == item.Kind && p.Symbol == item.Symbol && p.Quantity == item.Quantity && p.Amount == item.Amount
            );
            var valuePath = item.Kind == DeliverableKind.Cash ? path.Amount : path.Quantity;
            if (same)
            {
                checks.Pass(valuePath, DoubtKind.RatioMismatch, "Is unchanged from the old deliverable.");
            }
            else if (item.Kind == DeliverableKind.Security && memo.Event == MemoEvent.CashInLieu && prior.Count > 0)
            {
                checks.Fail(
                    valuePath,
                    DoubtKind.RatioMismatch,
                    $"Fixing cash in lieu changes no shares, but the old deliverable was {memo.PriorDeliverables.Describe()}."
                );
            }
            else if (item is { Kind: DeliverableKind.Security, Quantity: 100 } && standard && KeepsStandardLot(scope, item))
            {
                checks.Pass(valuePath, DoubtKind.RatioMismatch, "Is the standard 100 shares, which this event leaves alone.");
            }
        }
    }

    private static bool StartsStandard(AdjustmentScope scope) =>
        scope.Memo.PriorDeliverables.Count == 0 && !scope.Adjustment.Symbols.Any(s => OptionRoot.IsAdjusted(s.Old));

    private static bool KeepsStandardLot(AdjustmentScope scope, Deliverable item) =>
        ReferenceEquals(item, scope.Adjustment.Deliverables[0])
        && !scope.Memo.Involves(MemoEvent.ReverseSplit)
        && scope.Memo.Event
            is MemoEvent.Distribution
                or MemoEvent.Rights
                or MemoEvent.CashDistribution
                or MemoEvent.SymbolChange
                or MemoEvent.SettlementNotice;
}
