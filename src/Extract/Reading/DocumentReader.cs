using System.Net;

namespace MemoPipeline.Extract.Reading;

/// <summary>Turns a file's bytes into text, or throws <see cref="UserErrorException"/> with the reason why not.</summary>
internal static partial class DocumentReader
{
    public static bool IsPdf(ReadOnlySpan<byte> bytes) => bytes[..Math.Min(bytes.Length, 1024)].IndexOf("%PDF-"u8) >= 0;

    /// <summary>Whether the PDF has its end marker. Some tools append bytes after it.</summary>
    public static bool IsWholePdf(ReadOnlySpan<byte> bytes) =>
        IsPdf(bytes) && bytes[Math.Max(0, bytes.Length - 65536)..].LastIndexOf("%%EOF"u8) >= 0;

    public static bool IsHtml(string text) => HtmlStart().IsMatch(text.AsSpan(0, Math.Min(text.Length, 1000)));

    public static SourceText Read(byte[] bytes, string name, CancellationToken cancel = default)
    {
        if (bytes.Length > Limits.Bytes)
        {
            throw new UserErrorException(Limits.TooLarge);
        }

        if (IsPdf(bytes))
        {
            return IsWholePdf(bytes)
                ? PdfReader.Read(bytes, cancel)
                : throw new UserErrorException("The PDF is cut off: it has no end marker. Download it again.");
        }

        var text = TextDecoder.Decode(bytes);
        var problem =
            string.IsNullOrWhiteSpace(text) ? "The file is empty."
            : IsHtml(text) ? $"The file is an HTML page{Title(text)}, not a memo. Save the memo's PDF instead."
            : name.EndsWith(".pdf", StringComparison.OrdinalIgnoreCase) ? "The file is named .pdf but is not a PDF."
            : TextDecoder.IsBinary(text) ? "The file is neither a PDF nor text."
            : null;
        return problem is null ? new SourceText(text) : throw new UserErrorException(problem);
    }

    private static string Title(string html) =>
        HtmlTitle().Match(html) is { Success: true } m
            ? $" titled \"{WebUtility.HtmlDecode(m.Groups["title"].Value).Trim()}\""
            : "";

    [GeneratedRegex(
        @"\A\s*(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*<(?:!doctype html|html|head|body)\b",
        Patterns.AnyCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex HtmlStart();

    [GeneratedRegex("<title>(?<title>[^<]{1,100})", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex HtmlTitle();
}
