using System.Net;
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

/// <summary>Recognises and reads OCC's listings: the CSV export (also as a spreadsheet saves it), a results page, and the feed.</summary>
internal static partial class ListingReader
{
    /// <summary>The listing, or null if the bytes are none.</summary>
    public static Listing? Read(byte[] bytes)
    {
        if (DocumentReader.IsPdf(bytes))
        {
            return null;
        }

        var top = bytes.AsSpan().StartsWith("PK"u8)
            ? null
            : TextDecoder.Decode(bytes.AsSpan(0, Math.Min(bytes.Length, 8000))).TrimStart();
        return top is null ? ListingTableReader.Read(bytes)
            : FeedStart().IsMatch(top) ? FeedReader.Read(TextDecoder.Decode(bytes))
            : top.StartsWith('<') ? ResultsPageReader.Read(TextDecoder.Decode(bytes))
            : top.Contains("title", StringComparison.OrdinalIgnoreCase)
            || top.Contains("number", StringComparison.OrdinalIgnoreCase)
                ? ListingTableReader.Read(bytes)
            : null;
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

    [GeneratedRegex(@"\A(?:<\?[^>]{0,300}>\s*){0,3}<rss\b")]
    private static partial Regex FeedStart();

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"^\s*['#=""]{0,2}\s?([1-9][0-9]{0,2})[,.'\s]?([0-9]{3})(?:[.,]00?)?""?\s*$")]
    private static partial Regex MemoNumber();
}
