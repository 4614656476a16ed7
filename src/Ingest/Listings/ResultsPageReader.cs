using AngleSharp.Html.Parser;
using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Ingest.Listings;

/// <summary>Reads OCC's search page. "No Results" is on every page, hidden, so only the rows count.</summary>
internal static class ResultsPageReader
{
    public static Listing? Read(string html)
    {
        if (
            !html.Contains("memoContent", StringComparison.OrdinalIgnoreCase)
            && !html.Contains("search-memo", StringComparison.OrdinalIgnoreCase)
        )
        {
            return null;
        }

        using var page = new HtmlParser().ParseDocument(html);
        var (entries, warnings) = (new List<ListedMemo>(), new List<string>());
        foreach (var cells in page.QuerySelectorAll("div.memoContent").Select(row => row.Children))
        {
            if (
                cells is [var number, var posted, var effective, var title, ..]
                && ListingReader.ParseNumber(number.TextContent) is { } n
            )
            {
                entries.Add(
                    new ListedMemo(
                        n,
                        Dates.Parse(posted.TextContent),
                        Dates.Parse(effective.TextContent),
                        ListingReader.CleanTitle((title.QuerySelector("a") ?? title).TextContent),
                        title.QuerySelector("span")?.TextContent
                    )
                );
            }
            else
            {
                warnings.Add($"Row {entries.Count + warnings.Count + 1} of the page has no memo number, and was passed over.");
            }
        }

        return new Listing(entries, warnings);
    }

    /// <summary>The search form's antiforgery token.</summary>
    public static string? Token(string html)
    {
        using var page = new HtmlParser().ParseDocument(html);
        return page.QuerySelector("input[name=_csrf]")?.GetAttribute("value")
            ?? page.QuerySelector("meta[name=_csrf]")?.GetAttribute("content");
    }
}
