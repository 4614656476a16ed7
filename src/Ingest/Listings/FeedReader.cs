using System.Net;
using System.ServiceModel.Syndication;
using System.Text.RegularExpressions;
using System.Xml;
using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Ingest.Listings;

/// <summary>Reads OCC's RSS feed, in which an item's title is the memo's number and its description the subject.</summary>
internal static partial class FeedReader
{
    public static Listing? Read(string xml)
    {
        try
        {
            using var reader = XmlReader.Create(
                new StringReader(xml.TrimStart()),
                new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit }
            );
            var formatter = new Rss20FeedFormatter { DateTimeParser = ParseTime };
            formatter.ReadFrom(reader);
            var items = formatter.Feed.Items.ToList();
            var entries = items.Select(Entry).OfType<ListedMemo>().ToList();
            return entries.Count > 0 || items.Count == 0 ? new Listing(entries, []) : null;
        }
        catch (XmlException e)
        {
            throw new UserErrorException($"The feed is not valid RSS: {e.Message}", e);
        }
    }

    /// <summary>The date in a feed link. It is OCC's own day, while the item's time can fall on the next.</summary>
    public static DateOnly? ModifiedDate(string link) =>
        Dates.Parse(Modified().Match(WebUtility.UrlDecode(link)).Groups[1].Value);

    private static ListedMemo? Entry(SyndicationItem item) =>
        ListingReader.ParseNumber(item.Title?.Text ?? "") is { } number
            ? new ListedMemo(
                number,
                ModifiedDate(item.Links.FirstOrDefault()?.Uri?.OriginalString ?? "")
                    ?? (item.PublishDate.Year > 1970 ? DateOnly.FromDateTime(item.PublishDate.DateTime) : null),
                null,
                item.Summary is { } summary ? ListingReader.CleanTitle(summary.Text) : null
            )
            : null;

    // An odd date must not cost the item.
    private static bool ParseTime(XmlDateTimeData data, out DateTimeOffset time)
    {
        time = Dates.Parse(Dates.Anywhere().Match(data.DateTimeString).Value) is { } date
            ? new DateTimeOffset(date, default, default)
            : DateTimeOffset.UnixEpoch;
        return true;
    }

    [GeneratedRegex("lastModifiedDate=([0-9/]{8,10})")]
    private static partial Regex Modified();
}
