using System.Text.RegularExpressions;

namespace MemoPipeline.Terms.Text;

/// <summary>A stretch of text, from <see cref="Start"/> up to but not including <see cref="End"/>.</summary>
internal readonly record struct TextSpan(int Start, int End)
{
    public int Length => End - Start;

    public static implicit operator TextSpan(Capture capture) => new(capture.Index, capture.Index + capture.Length);

    public TextSpan Shift(int offset) => new(Start + offset, End + offset);

    public bool Contains(int position) => position >= Start && position < End;

    public bool Overlaps(TextSpan other) => Start < other.End && other.Start < End;

    public string Of(string text) => text[Start..End];
}

/// <summary>A value and where it is printed.</summary>
internal sealed record Located<T>(T Value, TextSpan At);

internal static class Patterns
{
    /// <summary>Every pattern is bounded so that it runs in linear time; this time-out is the second line of defence.</summary>
    public const int Timeout = 30_000;

    public const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    public const RegexOptions ExactCase = RegexOptions.ExplicitCapture;

    /// <summary>For a long pattern, laid out over lines. A space in it, or in a piece of it, has a backslash before it.</summary>
    public const RegexOptions FreeSpacing = RegexOptions.IgnorePatternWhitespace;

    public static int End(this Capture capture) => capture.Index + capture.Length;

    /// <summary>Matches within one stretch, as if it were the whole text; positions stay those of <paramref name="text"/>.</summary>
    public static Match In(this Regex regex, string text, TextSpan within) =>
        regex.Match(text, within.Start, Math.Max(0, within.Length));

    public static IEnumerable<Match> AllIn(this Regex regex, string text, TextSpan within)
    {
        for (var m = regex.In(text, within); m.Success; m = m.NextMatch())
        {
            yield return m;
        }
    }

    /// <summary>Where the matches are. It spares making their groups.</summary>
    public static List<TextSpan> PlacesIn(this Regex regex, string text, TextSpan within)
    {
        var places = new List<TextSpan>();
        foreach (var match in regex.EnumerateMatches(text.AsSpan(within.Start, Math.Max(0, within.Length))))
        {
            places.Add(new TextSpan(match.Index, match.Index + match.Length).Shift(within.Start));
        }

        return places;
    }

    /// <summary>The groups that took part in a match, for a pattern whose groups are named after the members of an enum.</summary>
    public static IEnumerable<T> GroupsAs<T>(this Match match)
        where T : struct, Enum => match.Groups.Values.Skip(1).Where(g => g.Success).Select(g => Enum.Parse<T>(g.Name));

    public static Located<string>? Text(this Group group) => group.Success ? new(group.Value, group) : null;

    public static Located<decimal>? Number(this Group group) => group.Success ? new(NumberWords.Parse(group.Value), group) : null;

    public static Located<DateOnly>? Date(this Group group) =>
        group.Success && Dates.Parse(group.Value) is { } date ? new(date, group) : null;
}
