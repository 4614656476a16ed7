namespace MemoPipeline.Holdings.Positions;

/// <summary>
/// Holds a description that spells no whole contract against the row's contract, part by part. A part that it leaves out says
/// nothing, and one that it gives several times need fit only once, since names have numbers and trades have dates.
/// </summary>
internal static partial class DescriptionCheck
{
    /// <summary>Every part but the right is given in digits.</summary>
    public static bool GivesAnyPart(string text) => text.AsSpan().ContainsAnyInRange('0', '9') || RightWord().IsMatch(text);

    public static string? DoubtOn(string text, OptionSymbol contract, NumberReader figures)
    {
        if (!OptionRoot.IsAdjusted(contract.Root) && HasAdjustedRoot(text, contract.Root))
        {
            return Differs("root");
        }

        var rights = RightsIn(text);
        if (rights.Count > 0 && !rights.Contains(contract.Right))
        {
            return Differs("right");
        }

        // Without these, its dates and numbers may be about anything.
        var hasTerms = rights.Count > 0 || TermLabel().IsMatch(text);
        if (!hasTerms || !text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        var terms = Asides().Replace(text, " ");
        var dates = DescriptionReader.DatesIn(terms).FindAll(date => !TakesInStrike(terms, date, contract));
        if (!FitsExpiration(terms, dates, contract.Expiration))
        {
            return Differs("expiration");
        }

        var undated = dates.Aggregate(terms, (rest, date) => Blanked(rest, date.At));
        return FitsStrike(undated, contract.Strike, figures) ? null : Differs("strike");

        string Differs(string part) => $"\"{text}\" gives another {part} than {contract.Describe()}";
    }

    private static bool HasAdjustedRoot(string text, string root) =>
        text.Contains(root, StringComparison.Ordinal)
        && DescriptionReader.AdjustedRootsIn(text).Any(own => OptionRoot.Stem(own) == root);

    private static string Blanked(string text, TextSpan at) => text[..at.Start] + new string('|', at.Length) + text[at.End..];

    /// <summary>A single letter counts only beside a number, and only where there is no whole word.</summary>
    private static List<OptionRight?> RightsIn(string text) =>
        [.. (RightWord().Matches(text) is { Count: > 0 } words ? words : RightLetter().Matches(text)).Select(RightOf)];

    private static OptionRight? RightOf(Match word) => CellShapes.RightIn(word.Value);

    /// <summary>Contracts once expired on the Saturday, and were described by the Friday.</summary>
    private static bool FitsExpiration(string text, List<SpelledDate> dates, DateOnly expiration)
    {
        if (dates.Count > 0)
        {
            return dates.Exists(date => Math.Abs(date.Value.DaysAfter(expiration)) <= 1);
        }

        var months = Month().Matches(text);
        return months.Count == 0
            || months.Any(m =>
                Dates.MonthNamed(m.Value[..3]) == expiration.Month
                && (!m.Groups["year"].Success || Numbers.ParseInt(m.Groups["year"].Value) == expiration.Year)
            );
    }

    /// <summary>In "DEC 18 40", the 40 may be the strike and not a year. So may the 20 of "20 DEC 2026" be.</summary>
    private static bool TakesInStrike(string text, SpelledDate date, OptionSymbol contract) =>
        date.Value != contract.Expiration
        && char.IsLetter(text[date.Month.Start])
        && (date.Order == DateOrder.DayFirst ? date.Day : date.Year).Of(text) == contract.Strike.Plain();

    /// <summary>A number is taken for a strike if it is marked as one, or stands next to the right or the date.</summary>
    private static bool FitsStrike(string text, decimal strike, NumberReader figures)
    {
        var numbers = Number().Matches(MonthAndYear().Replace(text, m => m.Groups["n"].Value == strike.Plain() ? m.Value : "|"));
        var strikes = numbers.Where(m => m.Groups["mark"].Success || m.Groups["beside"].Success).ToList();
        return strikes.Count == 0
            || strikes.Exists(IsStrike)
            || (!text.Contains('$', StringComparison.Ordinal) && numbers.Any(IsStrike));

        bool IsStrike(Match number) =>
            Array.Exists(figures.Readings(number.Groups["n"].Value), n => n == strike || n == strike * 1000);
    }

    // "Covered Call" and "Put Write" within a name are a fund's strategy.
    [GeneratedRegex(@"(?<![A-Z])(?:(?<![A-Z0-9] covered )calls?|puts?(?![ -]write))(?![A-Z])", Patterns.AnyCase)]
    private static partial Regex RightWord();

    [GeneratedRegex(@"(?<=[0-9] ?)[CP](?![A-Za-z&/.'])|(?<![A-Za-z0-9&/.']|CL |CLASS )[CP](?= ?\$?[0-9])", Patterns.ExactCase)]
    private static partial Regex RightLetter();

    [GeneratedRegex(@"\b(?:exp|expiry|expires|expiring|strike)\b|[0-9] \$[0-9]|\$[0-9.]{1,10} [0-9]", Patterns.AnyCase)]
    private static partial Regex TermLabel();

    // The day and price of a trade, and sizes.
    [GeneratedRegex(
        @"\b(?:as of|on) [0-9/.-]{6,10}|@ ?\$?[0-9.,]{1,12}(?=\z| [A-Z]{3,8}\z)"
            + @"|\([0-9][^()]{0,60}\)|\b[0-9]{1,6} (?:sh(?:are)?s?|contracts?)\b",
        Patterns.AnyCase
    )]
    private static partial Regex Asides();

    [GeneratedRegex(
        "(?<![A-Z])" + CellShapes.MonthName + "(?=[ .'-]{0,2}(?:(?<year>20[0-9]{2})(?![0-9.])|[0-9]))",
        Patterns.AnyCase
    )]
    private static partial Regex Month();

    [GeneratedRegex("(?<![A-Z])" + CellShapes.MonthName + @"[ .'-]{0,2}(?<n>[0-9]{1,4})(?![0-9.])", Patterns.AnyCase)]
    private static partial Regex MonthAndYear();

    /// <example>strike 42.5</example>
    [GeneratedRegex(
        """
            (?:(?<mark>\$\ ?|\bstrike:?\ )|(?<beside>(?<=\|\ ?|\b(?:calls?|puts?|[CP])[\ @]{0,3}))|(?<![A-Z0-9.,/]))
            (?<n>(?>[0-9]{1,8}(?:[.,][0-9]{1,6}){0,2}|\.[0-9]{1,6}))(?![/:%+]|[ABD-OQ-Z])
            (?<beside>(?=\ ?(?:calls?|puts?|[CP])\b|\ (?:exp\ )?\|))?
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex Number();
}
