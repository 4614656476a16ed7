namespace MemoPipeline.Terms.Checks;

/// <summary>Nothing is missing: the number, the date, and each field that the event needs.</summary>
internal static class CompletenessCheck
{
    public static void Run(Memo memo, List<AdjustmentScope> scopes, List<CheckResult> checks)
    {
        Need(memo.Number is not null, FieldPath.Memo.Number, "The memo has no number.");
        Need(memo.Date is not null, FieldPath.Memo.Date, "The memo has no date.");
        if (memo.Cancelled)
        {
            Need(memo.Roots().Any(), FieldPath.Memo.Adjustments, "The memo calls an event off, but no root is given.");
            return;
        }

        Need(
            scopes.Count > 0 || !memo.Event.ChangesTerms(),
            FieldPath.Memo.Adjustments,
            "This kind of memo changes terms, but none were found."
        );
        foreach (var scope in scopes)
        {
            var (a, path) = (scope.Adjustment, scope.Path);
            Need(a.Symbols.Count > 0, path.Symbols, "No root symbol is given.");
            Need(
                a.EffectiveDate is not null || memo.Anticipated,
                path.EffectiveDate,
                "The adjustment is final but has no effective date."
            );
            foreach (var (i, symbol) in a.Symbols.Index())
            {
                Need(
                    symbol.New is not null || memo.Anticipated,
                    path.Symbols[i].New,
                    $"The new root for {symbol.Old} is not given."
                );
            }

            if (memo.Event is MemoEvent.SettlementNotice)
            {
                Need(a.Settlement is not null, path.Settlement, "The way of settlement is not given.");
            }
            else if (memo.Event.ChangesTerms())
            {
                NeedTerms(scope);
            }

            foreach (var (item, itemPath) in scope.Items)
            {
                NeedComponent(item, itemPath);
            }
        }

        void NeedTerms(AdjustmentScope scope)
        {
            var (a, path) = (scope.Adjustment, scope.Path);
            Need(a.Deliverables.Count > 0 || a.Series.Count > 0, path.Deliverables, "No deliverable is given.");
            if (a.Series.Count > 0 || !a.Deliverables.Any(DeliverableKind.Security))
            {
                return;
            }

            Need(a.Multiplier is not null, path.Multiplier, "The multiplier is not given.");
            if (a.Product == Product.Option && memo.Event is not (MemoEvent.CashInLieu or MemoEvent.Consolidation))
            {
                Need(
                    a.StrikeDivisor is not null || a.StrikeReduction is not null,
                    path.StrikeDivisor,
                    "The memo does not say what happens to strikes."
                );
                Need(
                    a.ContractMultiplier is not null,
                    path.ContractMultiplier,
                    "The memo does not say what happens to the number of contracts."
                );
            }
        }

        void NeedComponent(Deliverable item, FieldPath path)
        {
            if (item.Kind is DeliverableKind.Security or DeliverableKind.CashInLieu)
            {
                Need(item.Quantity > 0, path.Quantity, "The quantity is not given.");
                Need(item.Symbol is not null, path.Symbol, "The security's symbol is not given.");
            }

            Need(
                item.Kind != DeliverableKind.Security || item.Cusip is not null || memo.Anticipated,
                path.Cusip,
                $"No CUSIP is given for {item.Symbol ?? item.Name ?? "a security"}."
            );
            Need(item.Kind != DeliverableKind.Cash || item.Amount is not null, path.Amount, "The amount is not given.");
            if (item.Kind == DeliverableKind.Undetermined)
            {
                checks.Doubt(
                    path.FreeText,
                    DoubtKind.Undetermined,
                    "Part of the deliverable is not a definite quantity or amount."
                );
            }
        }

        void Need(bool present, FieldPath path, string message)
        {
            if (!present)
            {
                checks.Fail(path, DoubtKind.Missing, message);
            }
        }
    }
}
