using System.Text;
using System.Text.RegularExpressions;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Tables;

namespace MemoPipeline.Ingest.Listings;

/// <summary>Reads a listing that is a table: the search page's export, or the feed's items.</summary>
internal static partial class ListingTableReader
{
    public const int ExportLimit = 2500;

    private const int MostWarnings = 20;

    private static readonly string[] PostedNames = ["postdate", "posted", "posteddate", "published"];

    public static Listing? Read(byte[] bytes, Encoding encoding)
    {
        if (Table.Find(bytes, encoding, ["title"], PostedNames, ["number", "memonumber", "description"]) is not { } table)
        {
            return null;
        }

        // In the feed's items, the title is the number and the description is the title.
        var (number, title) = table.Column("number", "memonumber") is >= 0 and var own
            ? (own, table.Column("title"))
            : (table.Column("title"), table.Column("description"));
        var (posted, effective, link) = (
            table.Column(PostedNames),
            table.Column("exeffdate", "effectivedate", "effdate"),
            table.Column("link")
        );
        var dayFirst = DayComesFirst([.. table.Rows.SelectMany(r => new[] { r[posted], r[effective] })]);
        var (entries, warnings) = (new List<ListedMemo>(), new List<string>());
        foreach (var row in table.Rows)
        {
            if (ListingReader.ParseNumber(row[number]) is { } n)
            {
                entries.Add(
                    new ListedMemo(
                        n,
                        FeedReader.ModifiedDate(row[link]) ?? Date(row, posted),
                        Date(row, effective),
                        ListingReader.CleanTitle(row[title]),
                        row[table.Column("occcategories", "categories")]
                    )
                );
            }
            else
            {
                warnings.Add($"Line {row.Line} was passed over: \"{row[number]}\" is not a memo number.");
            }
        }

        var full = entries.Count == ExportLimit;
        warnings =
        [
            .. warnings.Take(MostWarnings),
            .. warnings.Count > MostWarnings
                ? [$"{warnings.Count - MostWarnings} more lines have faults."]
                : Array.Empty<string>(),
        ];
        return entries.Count == 0 && table.Rows.Count > 0
            ? null
            : new Listing(
                entries,
                full
                    ?
                    [
                        .. warnings,
                        "The export has exactly 2,500 rows, where OCC stops, so it may be cut off. Export shorter periods.",
                    ]
                    : warnings
            )
            {
                MayBeCutOff = full,
            };

        DateOnly? Date(TableRow row, int column)
        {
            var date = ParseDate(row[column], dayFirst);
            if (date is null && row[column].Length > 0)
            {
                warnings.Add($"Line {row.Line}: \"{row[column]}\" is not a date, and was left empty.");
            }

            return date;
        }
    }

    /// <summary>OCC puts the month first. A spreadsheet may not, which shows in any day past the twelfth.</summary>
    private static bool DayComesFirst(List<string> dates)
    {
        var figures = dates.Select(d => InFigures().Match(d)).Where(m => m.Success).ToList();
        return !figures.Exists(m => Numbers.ParseInt(m.Groups[2].ValueSpan) > 12)
            && figures.Exists(m => Numbers.ParseInt(m.Groups[1].ValueSpan) > 12 || m.Value.Contains('.'));
    }

    private static DateOnly? ParseDate(string text, bool dayFirst)
    {
        text = TimeOfDay().Replace(text, "");
        return InFigures().Match(text) is { Success: true } m
                ? Dates.Parse($"{m.Groups[dayFirst ? 2 : 1]}/{m.Groups[dayFirst ? 1 : 2]}/{m.Groups[3]}")
            : text.Length == 8 && text.All(char.IsAsciiDigit) ? Dates.Parse($"{text[..4]}-{text[4..6]}-{text[6..]}")
            : Numbers.TryParse(text) is > 20_000 and < 80_000 and var serial
                ? DateOnly.FromDateTime(DateTime.FromOADate((double)serial))
            : Dates.Anywhere().Match(ShortYear().Replace(text, "-20$1")) is { Success: true } named ? Dates.Parse(named.Value)
            : null;
    }

    [GeneratedRegex(@"^([0-9]{1,2})[/.-]([0-9]{1,2})[/.-]([0-9]{4}|[0-9]{2})\b")]
    private static partial Regex InFigures();

    [GeneratedRegex("[T ][0-9]{1,2}:[0-9]{2}.{0,30}$")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex("(?<=^[A-Za-z]{3}-[0-9]{1,2})-([0-9]{2})$")]
    private static partial Regex ShortYear();
}
