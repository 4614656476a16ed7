using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Terms.Checks;

/// <summary>One adjustment under check, with the pointers to its values.</summary>
internal sealed record AdjustmentScope(Memo Memo, Adjustment Adjustment, int Index)
{
    public FieldPath Path { get; } = FieldPath.Memo.Adjustments[Index];

    public List<(Deliverable Item, FieldPath Path)> Items =>
        field ??= [.. Adjustment.Deliverables.Select((item, i) => (item, Path.Deliverables[i]))];

    /// <summary>The step of the same memo that has already adjusted these roots, if one has.</summary>
    public Adjustment? EarlierStep =>
        Memo
            .Adjustments.Take(Index)
            .LastOrDefault(a =>
                a.EffectiveDate < Adjustment.EffectiveDate && a.Symbols.Any(s => Adjustment.Symbols.Any(t => t.Old == s.New))
            );

    public bool IsLaterStep => EarlierStep is not null;

    /// <summary>The whole and fractional quantities of one security.</summary>
    public IEnumerable<FieldPath> QuantityPaths(string symbol) =>
        Items.Where(d => d.Item.Symbol == symbol).Select(d => d.Path.Quantity);

    public IEnumerable<FieldPath> AmountPaths => Items.Where(d => d.Item.Kind == DeliverableKind.Cash).Select(d => d.Path.Amount);
}

/// <summary>
/// Every check that needs only the terms, and so runs again on each edit by an analyst.
/// Checks against the memo's wording belong to the extractor.
/// </summary>
internal static class TermChecks
{
    /// <param name="parsedSubject">The memo's subject, if the caller has it parsed.</param>
    public static List<CheckResult> Run(Memo memo, Subject? parsedSubject = null)
    {
        var checks = new List<CheckResult>();
        WellFormedCheck.Run(memo, checks);
        if (checks.Count > 0)
        {
            return checks;
        }

        var scopes = memo.Adjustments.Select((a, i) => new AdjustmentScope(memo, a, i)).ToList();
        CompletenessCheck.Run(memo, scopes, checks);
        if (memo.Cancelled)
        {
            // Whatever terms it repeats will never hold.
            return checks;
        }

        DateCheck.Run(memo, scopes, checks);
        if (memo.Subject is { } subject)
        {
            SubjectCheck.Run(memo, parsedSubject ?? SubjectParser.Parse(subject), scopes, checks);
        }

        foreach (var scope in scopes)
        {
            SecurityCheck.Run(scope, checks);
            AllocationCheck.Run(scope, checks);
            FormulaCheck.Run(scope, checks);
            RatioCheck.Run(scope, checks);
            OldDeliverableCheck.Run(scope, checks);
            StepCheck.Run(scope, checks);
            ContractCheck.Run(scope, checks);
        }

        ProductCheck.Run(scopes, checks);
        return checks;
    }
}
