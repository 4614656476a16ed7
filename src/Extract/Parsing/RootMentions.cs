namespace MemoPipeline.Extract.Parsing;

/// <summary>Finds the root in a text that has neither a subject nor a label for it.</summary>
internal static partial class RootMentions
{
    public static List<SymbolMention> First(string text, TextSpan body) =>
        Mention().In(text, body).Groups["root"].Text() is { } root ? [new SymbolMention(root, null)] : [];

    [GeneratedRegex(
        @"\b(?:(?:option|futures) symbol (?<root>"
            + OptionRoot.Pattern
            + ")|(?:existing|all|adjusted) (?<root>"
            + OptionRoot.Pattern
            + ") (?:options|futures))",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex Mention();
}
