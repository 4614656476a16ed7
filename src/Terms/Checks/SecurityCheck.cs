namespace MemoPipeline.Terms.Checks;

/// <summary>CUSIP check digits, and the components among themselves.</summary>
internal static class SecurityCheck
{
    public static void Run(AdjustmentScope scope, List<CheckResult> checks)
    {
        var securities = scope.Items.Where(d => d.Item.Kind == DeliverableKind.Security).ToList();
        foreach (var (item, path) in securities)
        {
            if (item.Cusip is { } cusip)
            {
                var valid = Cusip.IsValid(cusip);
                checks.Compare(
                    valid,
                    path.Cusip,
                    DoubtKind.CusipCheckDigit,
                    "its check digit",
                    $"CUSIP {cusip} fails its check digit.",
                    valid ? null : Cusip.Suggest(cusip)
                );
            }

            if (securities.Count(d => d.Item.Symbol == item.Symbol || (item.Cusip is not null && d.Item.Cusip == item.Cusip)) > 1)
            {
                checks.Fail(
                    path.Symbol,
                    DoubtKind.RepeatedSecurity,
                    $"{item.Symbol} shares its symbol or CUSIP with another component."
                );
            }

            if (item.Quantity % 1 > 0)
            {
                checks.Fail(path.Quantity, DoubtKind.Fraction, $"{item.Quantity.Plain()} is not a whole number of shares.");
            }
        }

        foreach (var (item, path) in scope.Items.Where(d => d.Item is { Kind: DeliverableKind.CashInLieu, Quantity: >= 1 }))
        {
            checks.Fail(
                path.Quantity,
                DoubtKind.Fraction,
                $"Cash in lieu is for a fraction of a share, not {item.Quantity.Plain()}."
            );
        }

        foreach (var (item, path) in scope.Items.Where(d => d.Item.IsForeignCash))
        {
            checks.Doubt(path.Currency, DoubtKind.Currency, $"The cash is in {item.Currency}, not in US dollars.");
        }
    }
}
