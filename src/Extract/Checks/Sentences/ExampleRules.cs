using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>A figure that is in no field is accounted for if the terms compute it from the others in its sentence.</summary>
internal static class ExampleRules
{
    private const int MostInExample = 6;

    /// <summary>The stretches that are parsed or that compute: the old deliverable, sums and examples.</summary>
    public static List<TextSpan> Computed(MemoDraft draft, Passage passage)
    {
        var adjustments = draft.Memo.Adjustments;
        var extensions = ExampleParser
            .OfMultiplier(draft.Text, passage.At)
            .Where(e => adjustments.Any(a => e.From * (a.Multiplier ?? 100) == e.To));
        var strikes = ExampleParser
            .OfStrikes(draft.Text, passage.At)
            .Where(e => adjustments.Any(a => a.ComputeStrike(e.From) == e.To));
        var figures = passage.Tokens.FindAll(token => token.Kind is TokenKind.Number or TokenKind.Amount);
        var worked = figures.Count is >= 2 and <= MostInExample
            ? adjustments.SelectMany(a => OfPrice(a, passage, figures, draft.Text).Concat(OfContract(a, passage, figures)))
            : [];
        return
        [
            .. draft.Prose.Prior.Select(component => component.At),
            .. draft.Sums.Where(sum => sum.Holds).Select(sum => sum.At),
            .. extensions.Concat(strikes).Select(example => example.At),
            .. worked.Select(figure => figure.At),
        ];
    }

    /// <summary>"For example, with ABC at 48 and XYZ at 40, the price is 68".</summary>
    private static List<Token> OfPrice(Adjustment adjustment, Passage passage, List<Token> figures, string text)
    {
        if (!IsExample(passage) || adjustment.Pricing is not { } formula || formula.Terms.Count != figures.Count - 1)
        {
            return [];
        }

        var prices = figures[..^1].ToLookup(SymbolBefore, figure => figure.Value!.Value);
        var computes =
            formula.Terms.Keys.All(prices.Contains)
            && Numbers.Cents(formula.Cash + formula.Terms.Sum(term => term.Value * prices[term.Key].First()))
                == figures[^1].Value;
        return computes ? figures : [];

        string SymbolBefore(Token figure) =>
            passage.Tokens.FindLast(token => token.Kind == TokenKind.Symbol && token.At.End < figure.At.Start)?.At.Of(text) ?? "";
    }

    /// <summary>"A 10.00 call becomes a 9.62 call", and "for example, a 20 call settles for $200".</summary>
    private static Token[] OfContract(Adjustment adjustment, Passage passage, List<Token> figures)
    {
        var (result, isPut) = (figures[^1], Has(passage, "put"));
        var settles =
            IsExample(passage) && (isPut || Has(passage, "call")) && !adjustment.Deliverables.Any(DeliverableKind.Security);
        var changes = Has(passage, "strike", "call", "put") && Has(passage, "become", "becomes");
        var strike = figures[..^1]
            .Find(f => (changes && adjustment.ComputeStrike(f.Value!.Value) == result.Value) || (settles && Pays(f)));
        return strike is null ? [] : [strike, result];

        bool Pays(Token strike) =>
            (isPut ? -1 : 1) * (adjustment.Deliverables.Cash() - (strike.Value * (adjustment.Multiplier ?? 100))) == result.Value;
    }

    private static bool IsExample(Passage passage) => Has(passage, "example", "instance", "e.g");

    private static bool Has(Passage passage, params string[] words) => passage.Tokens.Exists(token => words.Contains(token.Key));
}
