using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Assembling;

/// <summary>Turns steps into adjustments, recording where each value is printed and flagging whatever finds no home.</summary>
internal static class AdjustmentBuilder
{
    public static List<Adjustment> Build(MemoDraft draft, List<AdjustmentStep> steps)
    {
        var components = new ComponentBuilder(draft);
        var expirations = new NewExpirations(draft, steps);
        var formulas = draft.Layout.Figures.OfType<Formula>().ToList();
        var numbers = draft.Layout.Figures.OfType<StrikeTable>().SelectMany(t => t.Numbers).ToList();
        var tabled = steps.FindIndex(s => s.Product == Product.Option);
        var adjustments = new List<Adjustment>();
        foreach (var (i, step) in steps.Index())
        {
            var path = FieldPath.Memo.Adjustments[i];
            var adjustment = Scalars(draft, step, path) with
            {
                AcceleratedExpiration = expirations.Of(step, path.AcceleratedExpiration),
                Deliverables = components.Build(step, path.Deliverables),
            };
            var formula = formulas.Find(f => Prices(f, step)) ?? (steps.Count == 1 ? formulas.FirstOrDefault() : null);
            adjustments.Add(
                adjustment with
                {
                    Pricing = formula is null ? null : PricingOf(draft, formula, path.Pricing),
                    Strikes = i == tabled ? StrikePairing.Pair(draft, numbers, adjustment, path.Strikes) : [],
                }
            );
        }

        components.FlagUnused(steps);
        foreach (var formula in formulas)
        {
            var step = steps.FindIndex(s => Prices(formula, s));
            var first = step < 0 ? null : formulas.Find(f => Prices(f, steps[step]));
            if (
                first is null
                || !Same(first, formula)
                || !formula.Roots.TrueForAll(r => steps.Exists(s => s.Symbols.Exists(m => (m.New ?? m.Old).Value == r.Value)))
            )
            {
                draft.Fail(
                    FieldPath.Memo.Adjustments[Math.Max(0, step)].Pricing,
                    DoubtKind.FormulaMismatch,
                    $"The formula {draft.Quote(formula.At)} fits none of the new roots.",
                    formula.At
                );
            }
        }

        if (tabled < 0 && numbers.Count > 0)
        {
            draft.Doubt(
                FieldPath.Memo.Adjustments,
                DoubtKind.LeftOver,
                "There is a strike table, but no option is adjusted.",
                numbers[0].At
            );
        }

        return adjustments;
    }

    private static bool Prices(Formula formula, AdjustmentStep step) =>
        step.Symbols.Exists(s => formula.Roots.Exists(r => r.Value == (s.New ?? s.Old).Value));

    private static bool Same(Formula a, Formula b) =>
        a.Cash?.Value == b.Cash?.Value
        && a.Terms.Select(t => (t.Symbol.Value, t.Weight.Value))
            .SequenceEqual(b.Terms.Select(t => (t.Symbol.Value, t.Weight.Value)));

    private static Adjustment Scalars(MemoDraft draft, AdjustmentStep step, FieldPath path)
    {
        if ((step.Symbols.FirstOrDefault()?.Old.At ?? step.Basket?.Components[0].At) is { } at)
        {
            draft.Place(path, at);
            draft.Place(path.Symbols, step.SymbolSegment?.Value?.At ?? at, step.SymbolSegment);
        }

        var rules = step
            .Block.All<StrikeRulesValue>(LabelField.StrikePrices)
            .SelectMany(r => r.Value.Rules.Select(rule => (Rule: rule, r.Segment)))
            .ToList();
        var (rule, ruleSegment) = rules.Find(r =>
            r.Rule.Date is { } date ? date.Value == step.Date?.Value : !step.Later || r.Rule.Divisor?.Value == 1
        );
        return new Adjustment
        {
            Product = step.Product,
            EffectiveDate = draft.Use(path.EffectiveDate, step.Date, step.DateSegment),
            Symbols =
            [
                .. step.Symbols.Select(
                    (s, i) =>
                        new SymbolChange(
                            draft.UseText(path.Symbols[i].Old, s.Old, step.SymbolSegment)!,
                            draft.UseText(path.Symbols[i].New, s.NewUnknown ? null : s.New ?? s.Old, step.SymbolSegment)
                        )
                ),
            ],
            Multiplier = Number(LabelField.Multiplier, "multiplier"),
            ContractMultiplier = Once(Number(LabelField.ContractMultiplier, "contractMultiplier")),
            StrikeDivisor = Once(Number(LabelField.StrikeDivisor, "strikeDivisor"))
                ?? draft.Use(path.StrikeDivisor, rule?.Divisor, ruleSegment),
            StrikeReduction = draft.Use(path.StrikeReduction, rule?.Reduction, ruleSegment),
            Series =
            [
                .. step.Series.Select(
                    (row, i) =>
                        new Series(
                            draft.Use(path.Series[i].Right, row.Right)!.Value,
                            draft.Use(path.Series[i].Expiration, row.Expiration)!.Value,
                            draft.Use(path.Series[i].Strike, row.Strike)!.Value
                        )
                ),
            ],
            Settlement = draft.Use(path.Settlement, draft.Prose.Settlement),
        };

        decimal? Number(LabelField field, string key) =>
            step.Block.First(field) is { Value: NumberValue value } segment ? draft.Use(path[key], value.Number, segment) : null;

        // A split is printed once but may be followed by a change of symbol; only the first step scales the contracts.
        decimal? Once(decimal? factor) => step.Later && factor is not null ? 1 : factor;
    }

    private static Pricing PricingOf(MemoDraft draft, Formula formula, FieldPath path)
    {
        draft.Place(path, formula.At);
        return new Pricing
        {
            Terms = formula
                .Terms.GroupBy(t => t.Symbol.Value)
                .ToDictionary(g => g.Key, g => g.Sum(t => draft.Use(path.Terms[g.Key], t.Weight)!.Value)),
            Cash = draft.Use(path.Cash, formula.Cash) ?? 0,
        };
    }
}
