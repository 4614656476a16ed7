using System.IO.Compression;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;

namespace MemoPipeline.Extract.Reading;

/// <summary>Recognises and opens a word processor's files: .docx and .rtf.</summary>
internal static class WordDocumentReader
{
    public static bool IsDocx(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("PK"u8) && bytes[Math.Max(0, bytes.Length - 65536)..].IndexOf("word/document"u8) >= 0;

    public static bool IsRtf(ReadOnlySpan<byte> bytes) => WithoutLead(bytes).StartsWith(@"{\rtf"u8);

    public static SourceText ReadDocx(byte[] bytes)
    {
        try
        {
            RequireSoundZip(bytes);
            using var document = WordprocessingDocument.Open(new MemoryStream(bytes), isEditable: false);
            return DocxReader.Read(document.MainDocumentPart ?? throw new InvalidDataException("It has no text part."));
        }
        catch (Exception e)
            when (e is InvalidDataException or OpenXmlPackageException or XmlException or FormatException or IOException)
        {
            throw new UserErrorException($"The Word file is damaged or cut off: {e.Message}", e);
        }
    }

    public static SourceText ReadRtf(byte[] bytes) =>
        RtfReader.Read(RtfParser.Parse(bytes.AsMemory(bytes.Length - WithoutLead(bytes).Length)));

    /// <summary>An editor may put a byte order mark or an empty line before an RTF file's first brace.</summary>
    private static ReadOnlySpan<byte> WithoutLead(ReadOnlySpan<byte> bytes) =>
        (bytes is [0xef, 0xbb, 0xbf, .. var rest] ? rest : bytes).TrimStart(" \t\r\n"u8);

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
}
