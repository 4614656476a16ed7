using System.Text;
using System.Text.RegularExpressions;

namespace MemoPipeline.Tables;

/// <summary>A printed report, whose columns are lined up with spaces. It is cut only where every row of its table has a gap.</summary>
internal static partial class AlignedText
{
    private const int FewestCells = 3;
    private const int LongestLine = 1000;
    private const int NarrowestGap = 2;

    public static TableSource In(byte[] bytes, Encoding encoding)
    {
        var lines = Lines(bytes, encoding).Where(line => !Rule().IsMatch(line.Text));
        var isInked = new bool[LongestLine];
        foreach (var (_, text) in lines.Where(line => IsTableRow(line.Text)))
        {
            for (var i = 0; i < text.Length; i++)
            {
                isInked[i] |= text[i] != ' ';
            }
        }

        var starts = Enumerable.Range(0, LongestLine).Where(i => isInked[i] && FollowsGap(isInked, i)).ToArray();
        return new TableSource(" ", lines.Select(line => new TableRow(line.Number, Cut(line.Text, starts))));
    }

    /// <summary>A total's label and a page's heading run across the columns.</summary>
    private static bool IsTableRow(string line) =>
        line.Length <= LongestLine && Cell().Count(line) >= FewestCells && !TotalOrPage().IsMatch(line);

    private static bool FollowsGap(bool[] isInked, int at) => !isInked.AsSpan(Math.Max(0, at - NarrowestGap)..at).Contains(true);

    /// <summary>A line that a cut would break within a word, such as a title, stays whole.</summary>
    private static string[] Cut(string line, int[] starts)
    {
        int[] edges = [0, .. starts.Skip(1).Select(start => Math.Min(start, line.Length)), line.Length];
        return edges.Any(edge => edge > 0 && edge < line.Length && line[edge - 1] != ' ')
            ? [line.Trim()]
            : [.. edges.Zip(edges.Skip(1), (start, end) => line[start..end].Trim())];
    }

    private static IEnumerable<(int Number, string Text)> Lines(byte[] bytes, Encoding encoding)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), encoding);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            yield return (number, line.TrimStart('\f').TrimEnd());
        }
    }

    [GeneratedRegex(@"\S+(?: \S+)*")]
    private static partial Regex Cell();

    [GeneratedRegex(@"^ *(?:\S+ ){0,3}(?:sub)?totals?\b|\bpage:? +[0-9]", RegexOptions.IgnoreCase)]
    private static partial Regex TotalOrPage();

    [GeneratedRegex(@"^ *[-=_]{3}[-=_ ]*$")]
    private static partial Regex Rule();
}
