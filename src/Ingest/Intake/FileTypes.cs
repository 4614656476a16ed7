using MemoPipeline.Extract.Reading;
using MemoPipeline.Holdings.References;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Store.Files;
using MemoPipeline.Tables;

namespace MemoPipeline.Ingest.Intake;

/// <summary>Which files in a folder, zip or e-mail are kept and read. One that is named outright, or uploaded, always is.</summary>
internal static class FileTypes
{
    /// <summary>A page of legible text takes more, in any format; a logo or an icon in an e-mail often takes less.</summary>
    private const int SmallestPictureOfText = 4096;

    /// <summary>Why a file is passed over unopened, if it is.</summary>
    public static string? ReasonNotToOpen(string name)
    {
        // Editors and zip tools leave these beside real files.
        if (Path.GetFileName(name) is ['.', ..] or ['~', '$', ..])
        {
            return "Hidden and temporary files are not read.";
        }

        return IsDocument(name) || MayBeListing(name) || Extension(name) is ".dat" or ".prn" or ".rpt" or ".bin" or ".mht"
            ? null
            : $"Files of the type {Extension(name)} are not read. If it holds a memo, save it as PDF, Word or text.";
    }

    /// <summary>Whether the name alone makes it a document, so that a broken one is kept and listed as failed.</summary>
    public static bool IsDocument(string name) =>
        IsPicture(name)
        || Extension(name)
            is ".pdf"
                or ".txt"
                or ".text"
                or ".md"
                or ".html"
                or ".htm"
                or ".docx"
                or ".rtf"
                or ".zip"
                or ".eml"
                or ".msg";

    /// <summary>The file with its bytes, or without them and with the reason why it is passed over.</summary>
    public static IncomingFile ToIncomingFile(string name, string source, byte[] bytes)
    {
        var reason = ReasonNotToOpen(name) ?? ReasonNotToKeep(name, bytes);
        return reason is null
            ? new IncomingFile(name, source, new OriginalFile(bytes))
            : IncomingFile.PassedOver(name, source, bytes.Length, reason);
    }

    public static string Extension(string name) => Path.GetExtension(name).ToLowerInvariant();

    private static string? ReasonNotToKeep(string name, byte[] bytes)
    {
        if (OcrReader.IsPicture(bytes) && bytes.Length < SmallestPictureOfText)
        {
            return "The picture is too small to hold a memo.";
        }

        var isKept =
            IsDocument(name)
            || DocumentReader.IsDocument(bytes)
            || Containers.KindOf(name, bytes) is not null
            || SettlementsReport.IsReport(bytes)
            || IsListing(name, bytes);
        return isKept || IsUnnamedMemo(name, bytes) ? null : "The file is neither a memo nor one of OCC's listings.";
    }

    private static bool IsPicture(string name) => Extension(name) is ".png" or ".jpg" or ".jpeg" or ".tif" or ".tiff";

    private static bool MayBeListing(string name) => Extension(name) is ".csv" or ".tsv" or ".xlsx" or ".xml" or ".rss" or "";

    private static bool IsUnnamedMemo(string name, byte[] bytes) =>
        Extension(name) == "" && MemoDetector.HoldsMemo(Terms.Text.TextDecoder.Decode(bytes).ReplaceLineEndings(" "));

    private static bool IsListing(string name, byte[] bytes)
    {
        try
        {
            return MayBeListing(name) && ListingReader.Read(bytes) is not null;
        }
        catch (Exception e) when (e is UserErrorException or TableException)
        {
            // It is ours, but broken; taking it gets the cause listed.
            return true;
        }
    }
}
