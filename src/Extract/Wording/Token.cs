namespace MemoPipeline.Extract.Wording;

internal enum TokenKind
{
    Word,
    Punctuation,
    Name,
    Exchange,
    Symbol,
    Cusip,
    Date,

    /// <summary>A month or a year, without a day.</summary>
    Period,
    Time,
    Amount,
    Percent,
    Ratio,
    Number,

    /// <summary>The number of a rule, a form or a memo.</summary>
    Citation,

    /// <summary>A telephone number, or an e-mail or web address.</summary>
    Contact,
}

/// <param name="Key">A word in lower case; for a name, symbol or figure, its kind in braces.</param>
internal sealed record Token(TokenKind Kind, TextSpan At, string Key)
{
    private static readonly string[] Masks = [.. Enum.GetValues<TokenKind>().Select(kind => $"{{{kind.Name()}}}")];

    /// <summary>The value of an amount, percentage, ratio or number.</summary>
    public decimal? Value { get; init; }

    /// <summary>It is a value that a field could have.</summary>
    public bool IsFigure =>
        Kind is TokenKind.Cusip or TokenKind.Date or TokenKind.Period or TokenKind.Time
        || Kind is TokenKind.Amount or TokenKind.Percent or TokenKind.Ratio or TokenKind.Number;

    public static Token Masked(TokenKind kind, TextSpan at, decimal? value = null) =>
        new(kind, at, Masks[(int)kind]) { Value = value };

    public static bool IsMask(string key) => key[0] == '{';
}

internal static class Tokens
{
    /// <summary>The tokens that make up a wording: all but the punctuation, apart from a question mark.</summary>
    public static List<Token> Words(this List<Token> tokens) =>
        tokens.FindAll(t => t.Kind != TokenKind.Punctuation || t.Key == "?");

    public static string Wording(this IEnumerable<Token> words) => string.Join(' ', words.Select(t => t.Key));
}
