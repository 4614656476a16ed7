using System.Text;

namespace MemoPipeline.Extract.Reading;

/// <summary>The file is sound, but is plainly no memo. It is passed over, and does not count as a failure.</summary>
internal sealed class NoMemoException(string reason) : UserErrorException(reason);

/// <summary>Turns a file's bytes into text, or throws <see cref="UserErrorException"/> with the reason why not.</summary>
internal static partial class DocumentReader
{
    public static bool IsPdf(ReadOnlySpan<byte> bytes) =>
        bytes[..Math.Min(bytes.Length, 1024)].IndexOf("%PDF-"u8) >= 0 && !bytes.StartsWith("PK"u8);

    public static bool IsWholePdf(ReadOnlySpan<byte> bytes) => IsPdf(bytes) && WhatIsCutOff(bytes) is null;

    /// <summary>Whether the bytes announce a format that memos come in, whatever the file is called.</summary>
    public static bool IsDocument(ReadOnlySpan<byte> bytes) =>
        IsPdf(bytes) || OcrReader.IsPicture(bytes) || WordDocumentReader.IsDocx(bytes) || WordDocumentReader.IsRtf(bytes);

    public static SourceText Read(byte[] bytes, string name, CancellationToken cancel = default)
    {
        if (bytes.Length > DocumentLimits.Bytes)
        {
            throw new UserErrorException(DocumentLimits.TooLarge);
        }

        if (IsPdf(bytes))
        {
            return WhatIsCutOff(bytes) is { } lack
                ? throw new UserErrorException($"The PDF is cut off: {lack}. Download it again.")
                : PdfReader.Read(bytes, cancel);
        }

        if (OcrReader.IsPicture(bytes))
        {
            return PageLayout.ToText(OcrReader.ReadPicture(bytes, cancel));
        }

        if (WordDocumentReader.IsDocx(bytes))
        {
            return WordDocumentReader.ReadDocx(bytes);
        }

        return WordDocumentReader.IsRtf(bytes) ? WordDocumentReader.ReadRtf(bytes) : ReadText(TextDecoder.Decode(bytes), name);
    }

    /// <summary>
    /// Some tools append bytes after the end marker. So does an editor that saves an update, which needs a marker of its own.
    /// </summary>
    private static string? WhatIsCutOff(ReadOnlySpan<byte> pdf)
    {
        var tail = pdf[Math.Max(0, pdf.Length - 65536)..];
        var end = tail.LastIndexOf("%%EOF"u8);
        if (end < 0)
        {
            return "it has no end marker";
        }

        var after = tail[(end + "%%EOF".Length)..].Trim(" \t\r\n\0"u8);
        return !after.IsEmpty && PartOfUpdate().IsMatch(Encoding.Latin1.GetString(after))
            ? "it was changed after it was first saved, and that update has no end marker"
            : null;
    }

    private static SourceText ReadText(string text, string name)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new UserErrorException("The file is empty.");
        }

        var extension = Path.GetExtension(name).ToLowerInvariant();
        if (HtmlReader.IsHtml(text) || extension is ".html" or ".htm")
        {
            return ReadPage(text, namedPdf: extension == ".pdf");
        }

        if (extension == ".pdf")
        {
            throw new UserErrorException("The file is named .pdf but is not a PDF.");
        }

        return TextDecoder.IsBinary(text)
            ? throw new UserErrorException("The file is damaged, or is not a PDF, a picture, a Word file or text.")
            : new SourceText(text);
    }

    private static SourceText ReadPage(string html, bool namedPdf)
    {
        var (page, title) = HtmlReader.Read(html);
        if (MemoDetector.HoldsMemo(page.Flat))
        {
            return page;
        }

        // A page saved under a PDF's name is a download that went wrong, and someone is waiting for that memo.
        var what = $"The file is an HTML page{(string.IsNullOrWhiteSpace(title) ? "" : $" titled {Quotes.Short(title)}")}";
        throw namedPdf
            ? new UserErrorException($"{what}, not a memo. Save the memo's PDF instead.")
            : new NoMemoException($"{what}, with no memo or listing on it.");
    }

    /// <example>4 0 obj</example>
    [GeneratedRegex(
        """
            [0-9]\s+[0-9]{1,5}\s+obj | \b(?:endobj|endstream|xref|startxref|trailer)\b
            |\A(?:%.*[\r\n]+)?(?:[1-9][0-9]*(?:\ [0-9]+(?:\ ob?)?)?|x|xr|xre)\z        # cut within its first line
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex PartOfUpdate();
}
