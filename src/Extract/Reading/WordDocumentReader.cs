using System.IO.Compression;
using System.Text;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using RtfPipe;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads a word processor's files: .docx and .rtf.</summary>
internal static class WordDocumentReader
{
    private const int DeepestRtfNesting = 200;

    public static bool IsDocx(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("PK"u8) && bytes[Math.Max(0, bytes.Length - 65536)..].IndexOf("word/document"u8) >= 0;

    public static bool IsRtf(ReadOnlySpan<byte> bytes) => bytes.StartsWith(@"{\rtf"u8);

    public static SourceText ReadDocx(byte[] bytes)
    {
        try
        {
            RequireSoundZip(bytes);
            using var document = WordprocessingDocument.Open(new MemoryStream(bytes), isEditable: false);
            var main = document.MainDocumentPart ?? throw new InvalidDataException("It has no text part.");

            // A watermark lives in a header. Notes and comments go last, where they are judged like any other sentence.
            OpenXmlPart?[] parts =
            [
                .. main.HeaderParts,
                main,
                .. main.FooterParts,
                main.FootnotesPart,
                main.EndnotesPart,
                main.WordprocessingCommentsPart,
            ];
            var (text, unread) = (new StringBuilder(), new List<Located<string>>());
            foreach (var element in parts.SelectMany(part => part?.RootElement?.Descendants() ?? []))
            {
                text.Append(TextOf(element));
                if (UnreadIn(element) is { } note)
                {
                    unread.Add(new(note, new TextSpan(text.Length, text.Length)));
                }
            }

            var whole = text.ToString();
            return new SourceText(whole) { UnreadInk = UnreadContent.ExceptLetterhead(unread, whole) };
        }
        catch (Exception e)
            when (e is InvalidDataException or OpenXmlPackageException or XmlException or FormatException or IOException)
        {
            throw new UserErrorException($"The Word file is damaged or cut off: {e.Message}", e);
        }
    }

    public static SourceText ReadRtf(byte[] bytes)
    {
        RequireBalancedGroups(bytes);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return HtmlReader.Read(Rtf.ToHtml(new MemoryStream(bytes))).Text;
        }
        catch (Exception e) when (e is not (UserErrorException or OutOfMemoryException))
        {
            // The library reports a malformed file through many exception types.
            throw new UserErrorException($"The RTF file is damaged: {e.Message}", e);
        }
    }

    private static string? TextOf(OpenXmlElement element) =>
        element switch
        {
            W.Text run => run.Text,
            W.Paragraph or W.Break or W.CarriageReturn => "\n",
            W.TabChar => " ",
            W.NoBreakHyphen => "-",
            _ => null,
        };

    private static string? UnreadIn(OpenXmlElement element) =>
        element switch
        {
            W.Drawing or W.EmbeddedObject or W.AltChunk => UnreadContent.Unread,
            W.Picture when element.Parent is not AlternateContentFallback => UnreadContent.Unread,
            DocumentFormat.OpenXml.Vml.TextPath { String.Value: { } words } =>
                $"The document has the watermark {Quotes.Short(words)}.",
            W.Strike { Val: null or { Value: true } } or W.DoubleStrike { Val: null or { Value: true } } =>
                UnreadContent.StruckOut,
            W.DeletedRun or W.InsertedRun => UnreadContent.StruckOut,
            W.Vanish { Val: null or { Value: true }, Parent: W.RunProperties } => "Some of the text is hidden.",
            _ => null,
        };

    private static void RequireSoundZip(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Sum(entry => entry.Length) > DocumentLimits.Bytes)
        {
            throw new UserErrorException("The Word file unpacks to more than the limit of 50 MB.");
        }

        foreach (var entry in zip.Entries)
        {
            _ = ZipEntries.Read(entry) ?? throw new InvalidDataException($"{entry.FullName} fails its checksum.");
        }
    }

    private static void RequireBalancedGroups(byte[] rtf)
    {
        var depth = 0;
        for (var i = 0; i < rtf.Length; i += rtf[i] == '\\' ? 2 : 1)
        {
            depth += rtf[i] switch
            {
                (byte)'{' => 1,
                (byte)'}' => -1,
                _ => 0,
            };
            if (depth > DeepestRtfNesting)
            {
                throw new UserErrorException($"The RTF file is nested more than {DeepestRtfNesting} deep.");
            }
        }

        if (depth > 0)
        {
            throw new UserErrorException("The RTF file is cut off.");
        }
    }
}
