namespace MemoPipeline.Extract.Parsing;

/// <summary>A worked example: a figure, and what the memo says that it comes to.</summary>
internal sealed record WorkedExample(TextSpan At, decimal From, decimal To);

/// <summary>Reads "a premium of 1.50 yields $150" and "a strike of 40 becomes 20".</summary>
internal static partial class ExampleParser
{
    private const string From =
        @"(?<![\w.,])\$?(?<from>" + Numbers.Pattern + ")(?: strike(?: call| put| option)?| premium| price| points?)? ";
    private const string To = "(?<to>" + Numbers.Pattern + ")";

    public static List<WorkedExample> OfMultiplier(string text, TextSpan within) => Read(Extension(), text, within);

    public static List<WorkedExample> OfStrikes(string text, TextSpan within) => Read(Change(), text, within);

    private static List<WorkedExample> Read(Regex pattern, string text, TextSpan within) =>
        [
            .. pattern
                .AllIn(text, within)
                .Select(m => new WorkedExample(m, m.Groups["from"].Number()!.Value, m.Groups["to"].Number()!.Value)),
        ];

    [GeneratedRegex(
        From + @"(?:will |would )?(?:still )?(?:yields?|equals?|represents?|extends? to|=) \$" + To,
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Extension();

    [GeneratedRegex(
        From
            + @"(?:(?:(?:will|would) be|is) (?:reduced|adjusted) to|(?:will|would) become|becomes) (?:an? |(?:"
            + NumberWords.Whole
            + @") )?(?:strike of )?\$?"
            + To,
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Change();
}
