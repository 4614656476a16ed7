namespace MemoPipeline.Extract.Reading;

/// <summary>The file is sound, but is plainly no memo. It is passed over, and does not count as a failure.</summary>
internal sealed class NoMemoException(string reason) : UserErrorException(reason);

/// <summary>Turns a file's bytes into text, or throws <see cref="UserErrorException"/> with the reason why not.</summary>
internal static class DocumentReader
{
    public static bool IsPdf(ReadOnlySpan<byte> bytes) =>
        bytes[..Math.Min(bytes.Length, 1024)].IndexOf("%PDF-"u8) >= 0 && !bytes.StartsWith("PK"u8);

    /// <summary>Whether the PDF has its end marker. Some tools append bytes after it.</summary>
    public static bool IsWholePdf(ReadOnlySpan<byte> bytes) =>
        IsPdf(bytes) && bytes[Math.Max(0, bytes.Length - 65536)..].LastIndexOf("%%EOF"u8) >= 0;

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
            return IsWholePdf(bytes)
                ? PdfReader.Read(bytes, cancel)
                : throw new UserErrorException("The PDF is cut off: it has no end marker. Download it again.");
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
}
