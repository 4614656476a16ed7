using System.Globalization;
using System.Text.RegularExpressions;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms;

/// <summary>Dates as memos and listings spell them. In figures, the month comes first.</summary>
internal static partial class Dates
{
    /// <summary>Dozens of patterns hold it. Its atomic groups spare each of them the code for backtracking.</summary>
    public const string Pattern = $$"""
        (?x:
          (?>
            {{Month}}[ -]?[0-9]{1,2}(?>(?:st|nd|rd|th)?)(?>\ ?,\ ?|[ -])[0-9]{4}
            |(?<![0-9])(?:
              [0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}
              |[0-9]{1,2}(?>/\ ?[0-9]{1,2}/\ ?|-\ ?[0-9]{1,2}-\ ?)(?:[0-9]{4}|[0-9]{2})
              |[0-9]{1,2}[ -]{{Month}},?(?:\ [0-9]{4}|-[0-9]{4}|-[0-9]{2})
            )
          )(?![0-9])
        )
        """;

    private const string Month =
        "(?>(?i:january|february|march|april|may|june|july|august|september|october|november|december"
        + @"|jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)\.?)";

    private static readonly string[] Months =
    [
        "jan",
        "feb",
        "mar",
        "apr",
        "may",
        "jun",
        "jul",
        "aug",
        "sep",
        "oct",
        "nov",
        "dec",
    ];

    /// <summary>The date, or null if the text is none or the day does not exist.</summary>
    public static DateOnly? Parse(string text)
    {
        text = text.Trim();
        var whole = Anywhere().EnumerateMatches(text);
        if (!whole.MoveNext() || whole.Current.Length != text.Length)
        {
            return null;
        }

        var numbers = new List<int>();
        foreach (var match in Digits().EnumerateMatches(text))
        {
            // A year of four digits such as 0023 must not pass for one of two.
            var digits = text.AsSpan(match.Index, match.Length);
            numbers.Add(digits is ['0', _, _, _] ? 9999 : Numbers.ParseInt(digits));
        }

        var named = numbers.Count < 3 ? MonthNamed(text) : 0;
        var (year, month, day) =
            named > 0 ? (numbers[1], named, numbers[0])
            : numbers[0] > 99 ? (numbers[0], numbers[1], numbers[2])
            : (numbers[2], numbers[0], numbers[1]);
        year +=
            year < 73 ? 2000
            : year < 100 ? 1900
            : 0;
        return year is >= 1900 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    /// <summary>The month that a text names, from 1; or 0.</summary>
    public static int MonthNamed(string text) =>
        Array.FindIndex(Months, name => text.Contains(name, StringComparison.OrdinalIgnoreCase)) + 1;

    public static DateOnly Earlier(DateOnly a, DateOnly b) => a < b ? a : b;

    public static DateOnly Later(DateOnly a, DateOnly b) => a > b ? a : b;

    public static string Iso(this DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    public static int DaysAfter(this DateOnly date, DateOnly other) => date.DayNumber - other.DayNumber;

    public static bool IsWeekend(this DateOnly date) => date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    [GeneratedRegex(Pattern, Patterns.ExactCase, Patterns.Timeout)]
    public static partial Regex Anywhere();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
