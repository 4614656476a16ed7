using System.Globalization;
using System.Text.RegularExpressions;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms.Symbols;

internal enum DateOrder
{
    YearFirst,
    MonthFirst,
    DayFirst,
}

/// <summary>One reading of a date as brokers write it, with the places of its parts.</summary>
internal sealed partial record SpelledDate(DateOnly Value, TextSpan Year, TextSpan Month, TextSpan Day)
{
    private const string MonthName =
        @"(?<m>jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?<m>uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?";
    private const string YearLast = "(?<y>20[0-9]{2}|[0-9]{2})";

    public TextSpan At => new(Math.Min(Year.Start, Math.Min(Month.Start, Day.Start)), Math.Max(Year.End, Day.End));

    public DateOrder Order =>
        At.Start == Year.Start ? DateOrder.YearFirst
        : At.Start == Day.Start ? DateOrder.DayFirst
        : DateOrder.MonthFirst;

    /// <summary>
    /// What dates that must be in the same order have in common: six digits, eight, or figures with marks between.
    /// </summary>
    public string? Form { get; private init; }

    /// <summary>It is only digits.</summary>
    public bool IsCompact => Form is "six" or "eight";

    /// <summary>Every date that can start at a position.</summary>
    public static IEnumerable<SpelledDate> ReadingsAt(string text, int start)
    {
        var m = Pattern().Match(text, start);
        TextSpan Group(string name) => m.Groups[name] is var g ? new(g.Captures[0].Index, g.End()) : default;
        TextSpan Digits(int from, int count) => new(start + from, start + from + count);
        (TextSpan Year, TextSpan Month, TextSpan Day, string? Form)[] ways = m switch
        {
            { Success: false } => [],
            _ when m.Groups["six"].Success =>
            [
                (Digits(0, 2), Digits(2, 2), Digits(4, 2), "six"),
                (Digits(4, 2), Digits(0, 2), Digits(2, 2), "six"),
            ],
            _ when m.Groups["eight"].Success =>
            [
                (Digits(0, 4), Digits(4, 2), Digits(6, 2), "eight"),
                (Digits(4, 4), Digits(0, 2), Digits(2, 2), "eight"),
            ],
            _ when m.Groups["a"].Success =>
            [
                (Group("y"), Group("a"), Group("b"), "figures"),
                (Group("y"), Group("b"), Group("a"), "figures"),
            ],
            _ => [(Group("y"), Group("m"), Group("d"), null)],
        };
        var dates = ways.Select(way => Of(text, way.Year, way.Month, way.Day, way.Form)).OfType<SpelledDate>().ToList();

        // 05/05 is the same day either way, and shows no order.
        return dates is [var one, var other] && one.Value == other.Value
            ? [one with { Form = one.IsCompact ? one.Form : null }]
            : dates;
    }

    /// <summary>Six digits as OSI has them.</summary>
    public static SpelledDate? YearFirstAt(string text, int start) =>
        Of(text, new TextSpan(start, start + 2), new TextSpan(start + 2, start + 4), new TextSpan(start + 4, start + 6), "six");

    /// <summary>The readings of a cell that holds a date, perhaps with a time of day after it.</summary>
    public static List<SpelledDate> ReadingsOf(string cell)
    {
        var start = Weekday().Match(cell).Length;
        return [.. ReadingsAt(cell, start).Where(date => AfterDate().IsMatch(cell.AsSpan(date.At.End)))];
    }

    /// <summary>The texts that put another date in the place of this one, with the same widths and letter case.</summary>
    public IEnumerable<(TextSpan At, string Text)> Respell(string text, DateOnly date)
    {
        var isPadded = Day.Length == 2 && (text[Day.Start] == '0' || Month.Length != 1);
        yield return (Year, date.ToString(Year.Length == 4 ? "yyyy" : "yy", CultureInfo.InvariantCulture));
        yield return (Day, date.Day.ToString(isPadded ? "00" : "0", CultureInfo.InvariantCulture));
        if (char.IsAsciiDigit(text[Month.Start]))
        {
            yield return (Month, date.Month.ToString(Month.Length == 2 && isPadded ? "00" : "0", CultureInfo.InvariantCulture));
            yield break;
        }

        var name = date.ToString(Month.Length > 3 ? "MMMM" : "MMM", CultureInfo.InvariantCulture);
        yield return (Month, char.IsUpper(text[Month.End - 1]) ? name.ToUpperInvariant() : name);
    }

    private static SpelledDate? Of(string text, TextSpan year, TextSpan month, TextSpan day, string? form)
    {
        var (y, d) = (Number(year) + (year.Length == 2 ? 2000 : 0), Number(day));
        var m = char.IsAsciiDigit(text[month.Start]) ? Number(month) : Dates.MonthNamed(text.Substring(month.Start, 3));
        var exists = y is >= 1973 and < 2100 && m is >= 1 and <= 12 && d >= 1 && d <= DateTime.DaysInMonth(y, m);
        return exists ? new SpelledDate(new DateOnly(y, m, d), year, month, day) { Form = form } : null;

        int Number(TextSpan at) => Numbers.ParseInt(text.AsSpan(at.Start, at.Length));
    }

    /// <example>Jan 16 '26</example>
    [GeneratedRegex(
        $$"""
            \G(?:
              (?<eight>[0-9]{8})
              |(?<six>[0-9]{6})
              |(?<y>[0-9]{4})[-/.](?<m>[0-9]{1,2})[-/.](?<d>[0-9]{1,2})
              |(?<a>[0-9]{1,2})(?<mark>[-/.])(?<b>[0-9]{1,2})\k<mark>{{YearLast}}
              |(?<d>[0-9]{1,2})[ /-]?{{MonthName}}\.?,?[ /-]?['\u2019]?{{YearLast}}
              |{{MonthName}}\.?[ /-]?(?<d>[0-9]{1,2})(?:st|nd|rd|th)?(?:,?\ ?['\u2019]|,\ ?|[ /-]){{YearLast}}
            )(?![0-9]|\.[0-9])
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex Pattern();

    [GeneratedRegex("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? ", Patterns.AnyCase)]
    private static partial Regex Weekday();

    [GeneratedRegex(@"^(?:(?:[T ;]|, )[0-9]{1,2}:?[0-9]{2}.{0,30}| \(.{1,30}\))?\z", Patterns.AnyCase)]
    private static partial Regex AfterDate();
}
