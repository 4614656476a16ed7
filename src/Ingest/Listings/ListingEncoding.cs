using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using MemoPipeline.Terms.Text;
using UtfUnknown;

namespace MemoPipeline.Ingest.Listings;

/// <summary>
/// Finds the code page of a listing that a spreadsheet has saved. OCC's titles are English, with a few dashes, quotes and accents,
/// so the right code page is the one under which they still are. If there is none, the listing is refused, not guessed at.
/// </summary>
internal static partial class ListingEncoding
{
    /// <summary>Japanese, Chinese and Korean for Windows; Japanese for Unix; Cyrillic for Windows.</summary>
    private static readonly int[] OtherCodePages = [932, 936, 949, 950, 51932, 1251];

    /// <summary>The usual stand-in for a byte that makes no sense is a question mark, which would pass for English.</summary>
    private static readonly DecoderFallback Unreadable = new DecoderReplacementFallback("\ufffd");

    private static ReadOnlySpan<byte> NotInWindows1252 => [0x81, 0x8d, 0x8f, 0x90, 0x9d];

    /// <param name="read">Reads the file in one encoding, and gives null if it is no listing.</param>
    public static Listing? Read(byte[] bytes, Func<Encoding, Listing?> read)
    {
        var usual = TextDecoder.Detect(bytes);
        var listing = read(usual);
        var isUnicode =
            usual is UnicodeEncoding or UTF32Encoding || Utf8.IsValid(bytes) || bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble);
        var fitsUsual = usual is UTF8Encoding || !bytes.AsSpan().ContainsAny(NotInWindows1252);
        if (listing is null || isUnicode || (fitsUsual && IsWestern(listing, mayHaveStrayBytes: usual is UTF8Encoding)))
        {
            return listing;
        }

        if (Declared(bytes) is { } declared)
        {
            return read(declared);
        }

        var readings = OtherCodePages
            .Select(page =>
                read(CodePagesEncodingProvider.Instance.GetEncoding(page, EncoderFallback.ExceptionFallback, Unreadable)!)
            )
            .OfType<Listing>()
            .Where(other => IsWestern(other, mayHaveStrayBytes: false))
            .DistinctBy(TextOf)
            .ToList();
        return readings is [var only]
            ? only
            : throw new UserErrorException(
                $"The listing is in a Cyrillic, East Asian or other code page{Guess(bytes)}, so its titles would be garbled. "
                    + "Save it as \"CSV UTF-8\" or as XLSX."
            );
    }

    private static string TextOf(Listing listing) =>
        string.Join('\n', listing.Entries.Select(entry => entry.Title).Concat(listing.Warnings));

    private static bool IsWestern(Listing listing, bool mayHaveStrayBytes)
    {
        var text = TextOf(listing);
        var isMostlySound = mayHaveStrayBytes && text.Count('\ufffd') <= 1;
        return !NotWestern().IsMatch(isMostlySound ? text.Replace('\ufffd', ' ') : text);
    }

    /// <summary>What a feed or a saved page says of itself, unless that is one of the encodings already tried.</summary>
    private static Encoding? Declared(byte[] bytes)
    {
        var name = Declaration().Match(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 2000))).Groups["name"].Value;
        return CodePagesEncodingProvider.Instance.GetEncoding(name);
    }

    /// <summary>The detector sees only the words that are not ASCII, as the rest would drown them.</summary>
    private static string Guess(byte[] bytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var words = Encoding.Latin1.GetString(bytes).Split(' ', ',', '\n').Where(word => !Ascii.IsValid(word));
        var guess = CharsetDetector.DetectFromBytes(Encoding.Latin1.GetBytes(string.Join(' ', words))).Detected;
        return guess?.Encoding?.CodePage is null or 1252 or 28591 or 65001 ? "" : $" (perhaps {guess.EncodingName})";
    }

    /// <example>Alder¡¯s, or ÎÀÎ</example>
    [GeneratedRegex(
        """
                (?![\x00-\x7f\u00c0-\u00ff\u0152\u0153\u0160\u0161\u017d\u017e])                    # neither a Western letter
                (?![\u00a0\u00ab\u00ad\u00b4\u00b7\u00bb\u2010-\u2015\u2018\u2019\u201c\u201d\u2022\u2026])  # nor punctuation
                [^\u00a2\u00a3\u00a5\u00a7\u00a9\u00ae\u00b0\u00bc-\u00be\u20ac\u2122]              # nor a usual sign
                |[\u00c0-\u00ff]{3}                                                                 # three accents in a row
                |(?<![A-Za-z\u00c0-\u00ff])[\u00c0-\u00ff]{2}(?![A-Za-z])                           # or a word of two
            """,
        Patterns.FreeSpacing
    )]
    private static partial Regex NotWestern();

    [GeneratedRegex("""\A\s*<[\s\S]*?\b(?:charset|encoding)\s*=\s*["']?(?<name>[\w-]+)""", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Declaration();
}
