using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Listings;

internal sealed record Listing(List<ListedMemo> Entries, List<string> Warnings)
{
    /// <summary>It has exactly as many rows as OCC's export stops at.</summary>
    public bool MayBeCutOff { get; init; }
}

/// <summary>
/// Recognises and reads OCC's listings: the CSV export (also as a spreadsheet saves it), a results page, the feed, and a
/// saved alert.
/// </summary>
internal static partial class ListingReader
{
    /// <summary>The listing, or null if the bytes are none.</summary>
    /// <exception cref="UserErrorException">It is a listing, but is damaged or in a code page that cannot be told.</exception>
    public static Listing? Read(byte[] bytes)
    {
        if (DocumentReader.IsPdf(bytes))
        {
            return null;
        }

        if (bytes.AsSpan().StartsWith("PK"u8))
        {
            return ListingTableReader.Read(bytes, Encoding.UTF8);
        }

        // Outside a page or a feed, titles stand under that word.
        var text = TextDecoder.Decode(bytes).TrimStart();
        var mayBeListing = text.StartsWith('<') || text.Contains("title", StringComparison.OrdinalIgnoreCase);
        return mayBeListing ? ListingEncoding.Read(bytes, encoding => ReadText(bytes, encoding)) : null;
    }

    /// <summary>A title with single spaces, or null for an empty one. The feed escapes entities twice.</summary>
    public static string? CleanTitle(string title) =>
        Blanks().Replace(WebUtility.HtmlDecode(WebUtility.HtmlDecode(title[..Math.Min(title.Length, 2000)])), " ").Trim()
            is { Length: > 0 } clean
            ? clean
            : null;

    /// <summary>A memo number as listings and spreadsheets spell it: 59218, #59218, 59,218, 59218.0 or 5.9218E+04.</summary>
    public static int? ParseNumber(string text) =>
        MemoNumber().Match(text) is { Success: true } m ? Numbers.ParseInt(m.Groups[1].Value + m.Groups[2].Value)
        : Numbers.TryParse(text) is >= 1000 and < 1_000_000 and var number && number % 1 == 0 ? (int)number
        : null;

    private static Listing? ReadText(byte[] bytes, Encoding encoding)
    {
        var text = encoding.GetString(bytes).TrimStart('\ufeff').TrimEnd('\u001a', '\0');
        var top = text.AsSpan().TrimStart();
        if (FeedStart().IsMatch(top))
        {
            return FeedReader.Read(text);
        }

        var listing = top.StartsWith('<') ? ResultsPageReader.Read(text) : ListingTableReader.Read(bytes, encoding);
        return listing is { Entries.Count: > 0 } ? listing : ReadAlert(text) ?? listing;
    }

    /// <summary>OCC's alert, saved from a mail program as text or as a page.</summary>
    private static Listing? ReadAlert(string text)
    {
        if (!AlertReader.MayBeIn(text))
        {
            return null;
        }

        var lines = HtmlReader.IsHtml(text) ? HtmlReader.Read(text).Text.Original : text;
        var entries = AlertReader.Read(lines, sent: null);
        var holdsMemo = MemoDetector.HoldsMemo(new SourceText(AlertReader.WithoutEntries(lines)).Flat);
        return entries.Count > 0 && !holdsMemo ? new Listing(entries, []) : null;
    }

    [GeneratedRegex(@"\A(?:<\?[^>]{0,300}>\s*){0,3}<rss\b")]
    private static partial Regex FeedStart();

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"^\s*['#=""]{0,2}\s?([1-9][0-9]{0,2})[,.'\s]?([0-9]{3})(?:[.,]00?)?""?\s*$")]
    private static partial Regex MemoNumber();
}
