using System.Text.RegularExpressions;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Listings;

/// <summary>Reads OCC's e-mail alert, which gives a memo's number and title and the day on which it was posted.</summary>
internal static partial class AlertReader
{
    /// <param name="lines">The message's text, with its line breaks.</param>
    /// <param name="sent">Stands in for the day of posting where the text gives none.</param>
    public static List<ListedMemo> Read(string lines, DateOnly? sent)
    {
        var text = Unquoted(lines);
        var days = Posted().Matches(text);
        return
        [
            .. from Match entry in Entry().Matches(text)
            let day = days.LastOrDefault(day => day.Index < entry.Index) ?? days.FirstOrDefault()
            let posted = Dates.Parse(day?.Groups["date"].Value ?? "") ?? sent
            let title = ListingReader.CleanTitle(entry.Groups["title"].Value)
            let listed = new ListedMemo(Numbers.ParseInt(entry.Groups["number"].Value), posted, null, title)
            select listed with
            {
                IsAskedFor = true,
            },
        ];
    }

    /// <summary>What else the text says. A title has a memo's labels in it, so an alert would pass for a memo.</summary>
    public static string WithoutEntries(string lines) => Entry().Replace(Unquoted(lines), "\n");

    /// <summary>A quick look, which also works on a page's markup.</summary>
    public static bool MayBeIn(string text) => text.Contains("Title:", StringComparison.OrdinalIgnoreCase);

    private static string Unquoted(string lines) => QuoteMarks().Replace(lines.ReplaceLineEndings("\n"), "");

    [GeneratedRegex(@"^[> \t]+", RegexOptions.Multiline, Patterns.Timeout)]
    private static partial Regex QuoteMarks();

    [GeneratedRegex($@"\bposted\s+(?:on\s+)?(?:[a-z]+day,?\s+)?(?<date>{Dates.Pattern})", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Posted();

    /// <example>Memo#: 70001 Title: Alder Works, Inc. - Distribution</example>
    [GeneratedRegex(
        """
            \bMemo\s{0,2}(?:\#|number)\s{0,2}:\s{0,9}\#?(?<number>[0-9]{4,6})\b
            (?:\s{0,9}<?http\S{1,400})?                    # a link, as a plain-text copy prints it
            \s{0,20}Title\s{0,2}:\s{0,9}
            (?<title>[\s\S]{1,600}?)
            (?=\n\s*\n|\s+Memo\s{0,2}\#|\s+Search\ for\ more|\s+<?https?:|\s*\z)
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Entry();
}
