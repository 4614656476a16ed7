namespace MemoPipeline.Terms.Checks;

/// <summary>Options and futures on one security are adjusted alike, and a security has one CUSIP, name and kind throughout.</summary>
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
            sameDay.FindAll(o => o.Adjustment.Deliverables.Describe() == delivered).ForEach(o => SameFigures(o, future, checks));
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
            var first = mentions.First().Item;
            foreach (
                var (_, path) in mentions.Where(d =>
                    d.Item.SecurityType != first.SecurityType || !CompanyNames.MayBeSame(d.Item.Name, first.Name)
                )
            )
            {
                checks.Doubt(
                    path.Name,
                    DoubtKind.ProductMismatch,
                    $"{mentions.Key} has another name or kind in another part of the terms."
                );
            }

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

    /// <summary>Options and futures with the same deliverable. What only one of them states is no difference.</summary>
    private static void SameFigures(AdjustmentScope option, AdjustmentScope future, List<CheckResult> checks)
    {
        var (ofOption, ofFuture) = (option.Adjustment, future.Adjustment);
        Same(ofOption.Multiplier, ofFuture.Multiplier, future.Path.Multiplier, "multiplier");
        Same(ofOption.ContractMultiplier, ofFuture.ContractMultiplier, future.Path.ContractMultiplier, "contract multiplier");
        foreach (var (item, (other, path)) in ofOption.Deliverables.Zip(future.Items))
        {
            Same(item.Allocation, other.Allocation, path.Allocation, $"allocation for {item.Symbol}");
        }

        void Same(decimal? forOptions, decimal? forFutures, FieldPath path, string what)
        {
            if (forOptions - forFutures is not (null or 0))
            {
                var message = $"The {what} is {forFutures.Plain()} for the futures, but {forOptions.Plain()} for the options.";
                checks.Fail(path, DoubtKind.ProductMismatch, message);
            }
        }
    }
}
