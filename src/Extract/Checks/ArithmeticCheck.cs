using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks;

/// <summary>The sums and worked examples that a memo prints must be right, and must come to its terms.</summary>
internal static partial class ArithmeticCheck
{
    private const string Code = "arithmetic";

    public static void Run(Draft draft)
    {
        var worked = draft.Layout.Figures.OfType<WorkedFormula>().Take(20).ToList();
        var sums = PrintedSums
            .Find(draft.Text, draft.Layout.Body)
            .FindAll(sum => !worked.Exists(w => w.At.Contains(sum.At.Start)));
        var formulas = draft
            .Memo.Adjustments.Select(a => a.Pricing)
            .OfType<Pricing>()
            .Select(p => p.Terms.Values.Where(w => w != 1).Append(p.Cash).Where(n => n != 0))
            .ToList();
        foreach (var example in worked.Where(w => !formulas.Exists(numbers => numbers.All(w.Numbers.Contains))))
        {
            draft.Flag(
                Outcome.Failed,
                "/adjustments/0/pricing",
                Code,
                $"The example {draft.Quote(example.At)} does not follow the pricing formula.",
                example.At
            );
        }

        foreach (var sum in sums.Where(s => !s.Holds))
        {
            draft.Flag(
                Outcome.Failed,
                AmountPath(draft),
                Code,
                $"{draft.Quote(sum.At)} comes to {Numbers.Cents(sum.Sides[0]).Dollars()}.",
                sum.At
            );
        }

        foreach (var (i, adjustment) in draft.Memo.Adjustments.Take(100).Index())
        {
            var scope = new Scope(draft.Memo, adjustment, i);
            Cash(draft, scope, sums);
            Examples(draft, scope);
        }

        if (draft.Memo.Event == MemoEvent.CashInLieu && sums.Count > 0)
        {
            CashInLieuOperands(draft, sums);
        }
    }

    private static string AmountPath(Draft draft) =>
        new Scope(draft.Memo, draft.Memo.Adjustments[0], 0).AmountPaths.FirstOrDefault("/adjustments/0/deliverables");

    private static void Cash(Draft draft, Scope scope, List<PrintedSum> sums)
    {
        foreach (var (item, path) in scope.Items.Where(d => d.Item.Kind == DeliverableKind.Cash))
        {
            if (draft.Memo.Event == MemoEvent.CashInLieu && sums.Count > 0)
            {
                // The fixed amounts are added to any cash there was, whether or not the memo prints the total.
                var (cash, before) = (scope.Adjustment.Deliverables.Cash(), draft.Memo.PriorDeliverables.Cash());
                var last = sums.MaxBy(s => s.At.Start)!.Result;
                draft.Findings.Compare(
                    cash == last || cash == last + before || cash == sums.Sum(s => s.Result) + before,
                    $"{path}/amount",
                    Code,
                    "the printed calculation",
                    $"The calculation gives {last.Dollars()}, but the deliverable has {cash.Dollars()}.",
                    (last + before).Plain()
                );
            }
            else if (sums.Exists(s => s.Holds && s.Result == item.Amount))
            {
                draft.Findings.Pass($"{path}/amount", Code, "Agrees with the printed calculation.");
            }
        }
    }

    private static void CashInLieuOperands(Draft draft, List<PrintedSum> sums)
    {
        var operands = sums.SelectMany(s => s.Operands).ToList();
        var fractions = draft.Memo.PriorDeliverables.Where(d => d.Kind == DeliverableKind.CashInLieu).Select(d => d.Quantity);
        var rates = Rate().AllIn(draft.Text, draft.Layout.Body).Take(10).Select(m => m.Groups["n"].Number()?.Value);
        foreach (
            var figure in fractions
                .Concat(rates)
                .Append(draft.Prose.CashInLieuPrice?.Value)
                .OfType<decimal>()
                .Where(f => !operands.Exists(o => Numbers.Agree(o, f)))
        )
        {
            draft.Flag(
                Outcome.Failed,
                AmountPath(draft),
                Code,
                $"The calculation does not use {figure.Plain()}, which the memo gives for it.",
                sums[0].At
            );
        }

        var amounts = sums.Select(s => s.Result)
            .Concat(draft.Memo.Adjustments.SelectMany(a => a.Deliverables).Select(d => d.Amount ?? 0))
            .ToList();
        foreach (
            var m in CashAmount()
                .AllIn(draft.Text, draft.Layout.Body)
                .Take(10)
                .Where(m => !amounts.Contains(m.Groups["n"].Number()!.Value))
        )
        {
            draft.Flag(Outcome.Failed, AmountPath(draft), Code, $"{draft.Quote(m)} is not the amount in the deliverable.", m);
        }
    }

    private static void Examples(Draft draft, Scope scope)
    {
        var a = scope.Adjustment;
        if (
            draft.OriginOf($"{scope.Path}/multiplier")?.Segment is
            { Field: Field.Multiplier, Value: NumberValue { Example: { } example } }
        )
        {
            foreach (var m in Extension().AllIn(draft.Text, example))
            {
                Compare(m, "multiplier", From(m) * a.Multiplier == To(m));
            }
        }

        if (
            draft.OriginOf($"{scope.Path}/strikeReduction")?.Segment?.Value is StrikeRulesValue rules
            && a.StrikeReduction is not null
        )
        {
            foreach (var m in Reduction().AllIn(draft.Text, rules.At))
            {
                Compare(m, "strikeReduction", a.ComputeStrike(From(m)) == To(m));
            }
        }

        foreach (
            var price in draft
                .Layout.Figures.OfType<PriceExample>()
                .Take(10)
                .Where(_ => a is { Product: Product.Future, StrikeDivisor: > 0 })
        )
        {
            Compare(price.At, "strikeDivisor", Math.Abs((price.Before / a.StrikeDivisor!.Value) - price.After) < 0.0001m);
        }

        void Compare(Extent at, string key, bool holds)
        {
            if (holds)
            {
                draft.Findings.Pass($"{scope.Path}/{key}", Code, "Agrees with the printed example.");
            }
            else
            {
                draft.Flag(
                    Outcome.Failed,
                    $"{scope.Path}/{key}",
                    Code,
                    $"The example {draft.Quote(at)} does not follow from this value.",
                    at
                );
            }
        }

        static decimal From(Match m) => m.Groups["from"].Number()!.Value;

        static decimal To(Match m) => m.Groups["to"].Number()!.Value;
    }

    [GeneratedRegex(
        @"(?<![\w.,])(?<from>" + Numbers.Pattern + @") (?:will |would )?(?:yields?|equals?|=) \$(?<to>" + Numbers.Pattern + ")",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Extension();

    [GeneratedRegex(
        @"(?<![\w.,])(?<from>"
            + Numbers.Pattern
            + @") (?:(?:will|would) (?:be reduced to|become)|becomes) \$?(?<to>"
            + Numbers.Pattern
            + ")",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Reduction();

    [GeneratedRegex("at a rate of (?<n>" + Numbers.Pattern + ")", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Rate();

    [GeneratedRegex(@"\$(?<n>" + Numbers.Pattern + ") cash amount", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex CashAmount();
}
