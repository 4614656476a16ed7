namespace MemoPipeline.Terms.Checks;

/// <summary>Options and futures on one security are adjusted alike, and a security has one CUSIP throughout.</summary>
internal static class ProductCheck
{
    public static void Run(List<AdjustmentScope> scopes, List<CheckResult> checks)
    {
        var options = scopes.Where(s => s.Adjustment.Product == Product.Option).ToList();
        foreach (var future in scopes.Where(s => s.Adjustment.Product == Product.Future && options.Count > 0))
        {
            var sameDay = options.Where(o => o.Adjustment.EffectiveDate == future.Adjustment.EffectiveDate).ToList();
            checks.Compare(
                sameDay.Count > 0,
                future.Path.EffectiveDate,
                DoubtKind.ProductMismatch,
                "the options",
                "The futures are adjusted on another date than the options."
            );

            var delivered = future.Adjustment.Deliverables.Describe();
            var alike = options.Any(o => o.Adjustment.Deliverables.Describe() == delivered);
            checks.Compare(
                alike,
                future.Path.Deliverables,
                DoubtKind.ProductMismatch,
                "the options",
                $"The futures deliver {delivered}, but the options deliver {options[0].Adjustment.Deliverables.Describe()}."
            );
        }

        var securities = scopes
            .SelectMany(s => s.Items)
            .Where(d => d.Item is { Kind: DeliverableKind.Security, Symbol: not null });
        foreach (var mentions in securities.GroupBy(d => d.Item.Symbol))
        {
            var cusips = mentions.Select(d => d.Item.Cusip).OfType<string>().Distinct().ToList();
            foreach (var (_, path) in mentions.Where(_ => cusips.Count > 1))
            {
                checks.Fail(
                    path.Cusip,
                    DoubtKind.ProductMismatch,
                    $"{mentions.Key} is given different CUSIPs: {string.Join(" and ", cusips.Take(3))}."
                );
            }
        }
    }
}
