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

    /// <summary>A root or ticker, without a possessive ending.</summary>
    public string SymbolIn(string text) => At.Of(text) is [.. var symbol, '\'', 's'] ? symbol : At.Of(text);

    /// <summary>The first day that a date or period may mean. Without a year, it is in the memo's, or in the next if that is nearer.</summary>
    public DateOnly? FirstDayIn(string text, DateOnly? memoDate)
    {
        var printed = At.Of(text);
        if (Dates.Anywhere().Match(printed) is { Success: true } whole)
        {
            return Dates.Parse(whole.Value);
        }

        var words = printed.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        var numbers = words
            .Where(w => char.IsAsciiDigit(w[0]))
            .Select(w => Numbers.ParseInt(w.TrimEnd("stndrh".ToCharArray())))
            .ToList();
        var month = words.FirstOrDefault(w => char.IsUpper(w[0]) && !w.EndsWith("day", StringComparison.OrdinalIgnoreCase))
            ?? "January";
        var year = numbers.Find(n => n > 31);
        var date = Dates.Parse($"{month} {numbers.Where(n => n <= 31).FirstOrDefault(1)}, {(year > 0 ? year : memoDate?.Year)}");
        return year == 0 && date?.AddMonths(6) < memoDate ? date?.AddYears(1) : date;
    }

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
