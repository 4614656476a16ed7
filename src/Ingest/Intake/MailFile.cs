using System.Text;
using System.Text.RegularExpressions;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Intake;

/// <summary>Recognises a saved message or an mbox by its bytes, and cuts an mbox into its messages.</summary>
internal static partial class MailFile
{
    /// <summary>Microsoft 365 puts tens of kilobytes of headers on a message.</summary>
    private const int LongestHeader = 128 * 1024;

    /// <summary>A line that starts a message of an mbox, such as "From a@example.com Mon Mar  2 10:01:36 2026".</summary>
    private const string Separator = @"From\ (?:-?\ *|[^\r\n]*[0-9]:[0-9]{2}[^\r\n]*)\r?\n(?=[!-9;-~]+:)";

    /// <summary>
    /// A memo too may start with "Date:" and "Subject:", so a message must have a header that only programs write.
    /// </summary>
    public static bool IsMessage(ReadOnlySpan<byte> bytes) =>
        HeaderStart().IsMatch(Top(bytes, 200)) && TechnicalHeader().IsMatch(Top(bytes, LongestHeader));

    public static bool IsMbox(ReadOnlySpan<byte> bytes) => MboxStart().IsMatch(Top(bytes, 500));

    /// <summary>
    /// Undoes what an editor may have done: a byte order mark, UTF-16, blank lines on top, or old Macintosh line ends.
    /// </summary>
    public static byte[] AsSent(ReadOnlySpan<byte> bytes)
    {
        var isWide = TextDecoder.Detect(bytes[..Math.Min(bytes.Length, 8)]) is UnicodeEncoding or UTF32Encoding;
        var narrow = isWide ? Encoding.UTF8.GetBytes(TextDecoder.Decode(bytes)) : bytes;
        var sent = narrow[(narrow.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0)..].TrimStart(" \t\r\n"u8).ToArray();
        if (!sent.AsSpan().Contains((byte)'\n'))
        {
            sent.AsSpan().Replace((byte)'\r', (byte)'\n');
        }

        return sent;
    }

    /// <summary>Each message keeps its own bytes, so one that is damaged fails alone.</summary>
    public static IEnumerable<byte[]> MessagesOf(byte[] mbox) =>
        MessageStart()
            .Split(Encoding.Latin1.GetString(AsSent(mbox)))
            .Where(message => !string.IsNullOrWhiteSpace(message))
            .Select(message => Encoding.Latin1.GetBytes(EscapedFrom().Replace(message, "")));

    private static string Top(ReadOnlySpan<byte> bytes, int length) =>
        Encoding.Latin1.GetString(AsSent(bytes[..Math.Min(bytes.Length, length)]));

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9-]*:")]
    private static partial Regex HeaderStart();

    [GeneratedRegex(
        """
            \A(?>(?:[!-9;-~]+:|[\ \t])[^\n]*\n)*?          # other headers, and their further lines
            (?:MIME-Version|Content-Type|Message-ID|Received|Return-Path):
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex TechnicalHeader();

    [GeneratedRegex(@"\A" + Separator, Patterns.FreeSpacing)]
    private static partial Regex MboxStart();

    [GeneratedRegex("^" + Separator, Patterns.FreeSpacing | RegexOptions.Multiline)]
    private static partial Regex MessageStart();

    [GeneratedRegex("^>(?=>*From )", RegexOptions.Multiline)]
    private static partial Regex EscapedFrom();
}
