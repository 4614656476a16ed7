namespace MemoPipeline.Extract.Parsing;

/// <summary>A printed calculation: what each side of its equals signs comes to, and the figures on its first side.</summary>
internal sealed record PrintedSum(TextSpan At, List<decimal> Sides, List<decimal> Operands)
{
    public decimal Result => Sides[^1];

    public bool Holds => Sides.TrueForAll(side => side == Result || Numbers.Cents(side) == Result);
}

/// <summary>Finds and evaluates calculations such as "0.5 x $1.89 = $0.95" and "$76.95 ($77.00 less $0.05 fee)".</summary>
internal static partial class PrintedSums
{
    private const string Operand = @"\(?\$?" + Numbers.Pattern + @"(?: (?!x |less |plus )[A-Za-z]{2,14}){0,4}?\)?";
    private const string Expression = Operand + "(?: (?:[-+x*]|less|plus) " + Operand + "){0,6}";

    public static List<PrintedSum> Find(string text, TextSpan within) =>
        [
            .. Equation()
                .AllIn(text, within)
                .Concat(Bracketed().AllIn(text, within))
                .Take(50)
                .Select(m => Build(m, [.. m.Groups["side"].Captures.Select(c => c.Value), m.Groups["result"].Value])),
        ];

    private static PrintedSum Build(TextSpan at, List<string> sides) =>
        new(
            at,
            [.. sides.Select(Evaluate)],
            [.. Token().Matches(sides[0]).Select(t => t.Groups["n"].Number()?.Value).OfType<decimal>()]
        );

    // Products bind first, which is all that the brackets in memos ever express.
    private static decimal Evaluate(string expression)
    {
        var (total, term, multiply, sign) = (0m, 0m, false, 1);
        foreach (Match token in Token().Matches(expression))
        {
            if (token.Groups["n"].Number() is { } n)
            {
                (total, term) =
                    multiply && Math.Abs(term) < Numbers.Limit ? (total, term * n.Value) : (total + term, sign * n.Value);
            }
            else
            {
                (multiply, sign) = (token.Value is "x" or "X" or "*", token.Value is "-" or "less" ? -1 : 1);
            }
        }

        return total + term;
    }

    [GeneratedRegex(
        @"(?<![\w.$,(])(?:(?<side>" + Expression + @") ?= ?){1,4}\$?(?<result>" + Numbers.Pattern + ")",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Equation();

    [GeneratedRegex(
        @"\$(?<result>"
            + Numbers.Pattern
            + @")(?: [a-z]{2,6}){0,4} ?\((?<side>"
            + Operand
            + "(?: (?:[-+x*]|less|plus) (?:an? )?"
            + Operand
            + @"){1,6})(?: [A-Za-z]{2,14}){0,5}\)",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Bracketed();

    [GeneratedRegex("(?<n>" + Numbers.Pattern + @")|(?<= )(?:[-+x*]|less|plus)(?= )", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Token();
}
