using System.Globalization;
using System.Text;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Reading;

/// <summary>Puts spaces back into text that lost them, by cutting it into the format's own words.</summary>
internal static partial class SpaceRestorer
{
    private const int LongestWord = 16;
    private const int FewestUses = 8;

    /// <summary>The format's own words. A larger dictionary would cut names and tickers into words too.</summary>
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Words = new HashSet<string>(
        SentenceModel
            .Shipped.Vocabulary.Words.Where(word =>
                word.Value.Harmless + word.Value.Changing >= FewestUses && word.Key.Length > 1
            )
            .Select(word => word.Key)
            .Concat(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames)
            .Concat([
                "x",
                "disclaimer",
                "background",
                "pricing",
                "cusips",
                "divisor",
                "doubled",
                "maturities",
                "symbols",
                "update",
            ]),
        StringComparer.OrdinalIgnoreCase
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool IsNeeded(string text) =>
        text.Length > 200
        && text.AsSpan().Count(' ') < text.Length / 40
        && text.AsSpan().Count('\n') < text.Length / 20
        && text.Contains("subject", StringComparison.OrdinalIgnoreCase);

    public static MappedText Apply(MappedText text) =>
        text.Replace(BreakInNumber(), "").Replace(Letters(), Cut).Replace(Joint(), " ");

    /// <summary>The cut that leaves the fewest letters outside known words. Unknown letters stay together.</summary>
    private static string Cut(string run)
    {
        // cost[i, 0] ends in a known word at i, cost[i, 1] inside an unknown one.
        var cost = new int[run.Length + 1, 2];
        var from = new (int Position, int State)[run.Length + 1, 2];
        cost[0, 1] = 1000;
        for (var end = 1; end <= run.Length; end++)
        {
            var open = cost[end - 1, 0] + 6;
            (cost[end, 1], from[end, 1]) =
                open < cost[end - 1, 1] ? (open + 3, (end - 1, 0)) : (cost[end - 1, 1] + 3, (end - 1, 1));
            cost[end, 0] = int.MaxValue / 2;
            for (var start = Math.Max(0, end - LongestWord); start < end; start++)
            {
                var state = cost[start, 0] <= cost[start, 1] ? 0 : 1;
                if (cost[start, state] + 2 < cost[end, 0] && IsWord(run.AsSpan(start, end - start)))
                {
                    (cost[end, 0], from[end, 0]) = (cost[start, state] + 2, (start, state));
                }
            }
        }

        var spaced = new StringBuilder(run);
        for (var (at, state) = (run.Length, cost[run.Length, 0] <= cost[run.Length, 1] ? 0 : 1); at > 0;)
        {
            var (before, beforeState) = from[at, state];
            if (before > 0 && (state == 0 || beforeState == 0))
            {
                spaced.Insert(before, ' ');
            }

            (at, state) = (before, beforeState);
        }

        return spaced.ToString();
    }

    // Short words in capitals are more likely part of a symbol.
    private static bool IsWord(ReadOnlySpan<char> word)
    {
        var capitals = word.Length > 1 && !word.ContainsAnyInRange('a', 'z');
        return (capitals ? word.Length > 3 || word is "NEW" or "PER" or "OF" or "OCC" : !word[1..].ContainsAnyInRange('A', 'Z'))
            && Words.Contains(word);
    }

    [GeneratedRegex(@"(?<=[0-9]\.)\n(?=[0-9])|(?<=\b[ei]\.)\n", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex BreakInNumber();

    [GeneratedRegex("[A-Za-z]{4,400}", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Letters();

    /// <example>StrikeDivisor:1</example>
    [GeneratedRegex(
        """
            (?<=[a-z])(?=[A-Z0-9$(])
            |(?<=[0-9])(?=[a-z$(]|[A-Z][a-z]|[A-Z]{4,}:|DATE|SUBJECT|NEW)
            |(?<=[:;)%])(?=[\w$(])
            |(?<=,)(?=[A-Za-z]|[0-9]{4})
            |(?<=[a-z]\.)(?=[A-Z])
            |(?<=[A-Z])(?=[A-Z][a-z]{2}|\()
            |(?<=[A-Z]{2})(?=[a-z]{2})
            |(?<=[A-Z][0-9][CD])(?=DATE|NEW|[A-Z][a-z]|[a-z]{2})
            |(?<=\n-)(?=[A-Z])
            |(?<=[0-9]{2}\.)(?=[A-Z])
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Joint();
}
