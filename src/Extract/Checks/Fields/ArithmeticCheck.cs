using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks.Fields;

/// <summary>The sums and worked examples that a memo prints must be right, and must come to its terms.</summary>
internal static partial class ArithmeticCheck
{
    public static void Run(MemoDraft draft)
    {
        var worked = draft.Layout.Figures.OfType<WorkedFormula>().ToList();
        var sums = draft.Sums.FindAll(sum => !worked.Exists(w => w.At.Contains(sum.At.Start)));
        worked.ForEach(example => FollowsAFormula(draft, example));
        foreach (var sum in sums.Where(s => !s.Holds))
        {
            Fail(draft, AmountPath(draft), $"{draft.Quote(sum.At)} comes to {Numbers.Cents(sum.Sides[0]).Dollars()}.", sum.At);
        }

        var fixesCash = draft.Memo.Event == MemoEvent.CashInLieu && sums.Count > 0;
        foreach (var scope in draft.Scopes())
        {
            if (fixesCash)
            {
                FixedCashIsTheResult(draft, scope, sums);
            }
            else
            {
                CashIsASum(draft, scope, sums);
            }

            ExamplesCompute(draft, scope);
        }

        if (fixesCash)
        {
            SumsUseTheStatedFigures(draft, sums);
        }
    }

    private static void FollowsAFormula(MemoDraft draft, WorkedFormula example)
    {
        var formulas = draft.Memo.Adjustments.Select(a => a.Pricing).OfType<Pricing>();
        if (!formulas.Any(p => p.Terms.Values.Where(w => w != 1).Append(p.Cash).Where(n => n != 0).All(example.Numbers.Contains)))
        {
            var message = $"The example {draft.Quote(example.At)} does not follow the pricing formula.";
            Fail(draft, FieldPath.Memo.Adjustments[0].Pricing, message, example.At);
        }
    }

    private static void CashIsASum(MemoDraft draft, AdjustmentScope scope, List<PrintedSum> sums)
    {
        foreach (var (item, path) in scope.Items.Where(d => d.Item.Kind == DeliverableKind.Cash))
        {
            if (sums.Exists(s => s.Holds && s.Result == item.Amount))
            {
                draft.Checks.Pass(path.Amount, DoubtKind.Arithmetic, "Agrees with the printed calculation.");
            }
        }
    }

    /// <summary>The fixed amounts are added to any cash there was, whether or not the memo prints the total.</summary>
    private static void FixedCashIsTheResult(MemoDraft draft, AdjustmentScope scope, List<PrintedSum> sums)
    {
        var (cash, before) = (scope.Adjustment.Deliverables.Cash(), draft.Memo.PriorDeliverables.Cash());
        var last = sums.MaxBy(s => s.At.Start)!.Result;
        foreach (var path in scope.AmountPaths)
        {
            draft.Checks.Compare(
                cash == last || cash == last + before || cash == sums.Sum(s => s.Result) + before,
                path,
                DoubtKind.Arithmetic,
                "the printed calculation",
                $"The calculation gives {last.Dollars()}, but the deliverable has {cash.Dollars()}.",
                (last + before).Plain()
            );
        }
    }

    private static void SumsUseTheStatedFigures(MemoDraft draft, List<PrintedSum> sums)
    {
        var operands = sums.SelectMany(s => s.Operands).ToList();
        var fractions = draft.Memo.PriorDeliverables.Where(d => d.Kind == DeliverableKind.CashInLieu).Select(d => d.Quantity);
        var rates = Rate().AllIn(draft.Text, draft.Layout.Body).Select(m => m.Groups["n"].Number()?.Value);
        var stated = fractions.Concat(rates).Append(draft.Prose.CashInLieuPrice?.Value).OfType<decimal>();
        foreach (var figure in stated.Distinct().Where(f => !operands.Exists(o => Numbers.Agree(o, f))))
        {
            Fail(
                draft,
                AmountPath(draft),
                $"The calculation does not use {figure.Plain()}, which the memo gives for it.",
                sums[0].At
            );
        }

        var delivered = draft.Memo.Adjustments.SelectMany(a => a.Deliverables).Select(d => d.Amount ?? 0);
        var amounts = sums.Select(s => s.Result).Concat(delivered).ToHashSet();
        foreach (
            var m in CashAmount()
                .AllIn(draft.Text, draft.Layout.Body)
                .Where(m => !amounts.Contains(m.Groups["n"].Number()!.Value))
        )
        {
            Fail(draft, AmountPath(draft), $"{draft.Quote(m)} is not the amount in the deliverable.", m);
        }
    }

    private static void ExamplesCompute(MemoDraft draft, AdjustmentScope scope)
    {
        var (a, path) = (scope.Adjustment, scope.Path);
        if (draft.OriginOf(path.Multiplier)?.Segment is { Field: LabelField.Multiplier, Value: NumberValue { Example: { } aside } })
        {
            ExampleParser.OfMultiplier(draft.Text, aside).ForEach(e =>
                Compare(e.At, path.Multiplier, e.From * a.Multiplier == e.To)
            );
        }

        if (a.StrikeReduction is not null && draft.OriginOf(path.StrikeReduction)?.Segment?.Value is StrikeRulesValue rules)
        {
            ExampleParser
                .OfStrikes(draft.Text, rules.At)
                .ForEach(e => Compare(e.At, path.StrikeReduction, a.ComputeStrike(e.From) == e.To));
        }

        if (a is { Product: Product.Future, StrikeDivisor: > 0 and { } divisor })
        {
            foreach (var price in draft.Layout.Figures.OfType<PriceExample>())
            {
                Compare(price.At, path.StrikeDivisor, Math.Abs((price.Before / divisor) - price.After) < 0.0001m);
            }
        }

        void Compare(TextSpan at, FieldPath value, bool holds)
        {
            if (holds)
            {
                draft.Checks.Pass(value, DoubtKind.Arithmetic, "Agrees with the printed example.");
            }
            else
            {
                Fail(draft, value, $"The example {draft.Quote(at)} does not follow from this value.", at);
            }
        }
    }

    private static FieldPath AmountPath(MemoDraft draft) =>
        draft.Scopes().First().AmountPaths.FirstOrDefault(FieldPath.Memo.Adjustments[0].Deliverables);

    private static void Fail(MemoDraft draft, FieldPath path, string message, TextSpan at) =>
        draft.Fail(path, DoubtKind.Arithmetic, message, at);

    [GeneratedRegex("at a rate of (?<n>" + Numbers.Pattern + ")", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Rate();

    [GeneratedRegex(@"\$(?<n>" + Numbers.Pattern + ") cash amount", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex CashAmount();
}
