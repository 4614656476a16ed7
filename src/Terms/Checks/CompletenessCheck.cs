namespace MemoPipeline.Terms.Checks;

/// <summary>Nothing is missing: the number, the date, and each field that the event needs.</summary>
internal static class CompletenessCheck
{
    public const string Code = "missing";

    public static void Run(Memo memo, List<Scope> scopes, List<Finding> findings)
    {
        Need(memo.Number is not null, "/number", "The memo has no number.");
        Need(memo.Date is not null, "/date", "The memo has no date.");
        Need(
            scopes.Count > 0 || !memo.Event.ChangesTerms(),
            "/adjustments",
            "This kind of memo changes terms, but none were found."
        );
        foreach (var scope in scopes)
        {
            var (a, path) = (scope.Adjustment, scope.Path);
            Need(a.Symbols.Count > 0, $"{path}/symbols", "No root symbol is given.");
            Need(
                a.EffectiveDate is not null || memo.Anticipated,
                $"{path}/effectiveDate",
                "The adjustment is final but has no effective date."
            );
            foreach (var (i, symbol) in a.Symbols.Index())
            {
                Need(
                    symbol.New is not null || memo.Anticipated,
                    $"{path}/symbols/{i}/new",
                    $"The new root for {symbol.Old} is not given."
                );
            }

            if (memo.Event is MemoEvent.SettlementNotice)
            {
                Need(a.Settlement is not null, $"{path}/settlement", "The way of settlement is not given.");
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

        void NeedTerms(Scope scope)
        {
            var (a, path) = (scope.Adjustment, scope.Path);
            Need(a.Deliverables.Count > 0 || a.Series.Count > 0, $"{path}/deliverables", "No deliverable is given.");
            if (a.Series.Count > 0 || !a.Deliverables.Any(DeliverableKind.Security))
            {
                return;
            }

            Need(a.Multiplier is not null, $"{path}/multiplier", "The multiplier is not given.");
            if (a.Product == Product.Option && memo.Event is not (MemoEvent.CashInLieu or MemoEvent.Consolidation))
            {
                Need(
                    a.StrikeDivisor is not null || a.StrikeReduction is not null,
                    $"{path}/strikeDivisor",
                    "The memo does not say what happens to strikes."
                );
                Need(
                    a.ContractMultiplier is not null,
                    $"{path}/contractMultiplier",
                    "The memo does not say what happens to the number of contracts."
                );
            }
        }

        void NeedComponent(Deliverable item, string path)
        {
            if (item.Kind is DeliverableKind.Security or DeliverableKind.CashInLieu)
            {
                Need(item.Quantity > 0, $"{path}/quantity", "The quantity is not given.");
                Need(item.Symbol is not null, $"{path}/symbol", "The security's symbol is not given.");
            }

            Need(
                item.Kind != DeliverableKind.Security || item.Cusip is not null || memo.Anticipated,
                $"{path}/cusip",
                $"No CUSIP is given for {item.Symbol ?? item.Name ?? "a security"}."
            );
            Need(item.Kind != DeliverableKind.Cash || item.Amount is not null, $"{path}/amount", "The amount is not given.");
            if (item.Kind == DeliverableKind.Undetermined)
            {
                findings.Doubt($"{path}/text", "undetermined", "Part of the deliverable is not a definite quantity or amount.");
            }
        }

        void Need(bool present, string path, string message)
        {
            if (!present)
            {
                findings.Fail(path, Code, message);
            }
        }
    }
}
