using MemoPipeline.Extract.Reading;
using MemoPipeline.Holdings.References;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Store.Files;
using MemoPipeline.Tables;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Intake;

/// <summary>Which files in a folder, zip or e-mail are kept and read. One that is named outright, or uploaded, always is.</summary>
internal static class FileTypes
{
    /// <summary>A page of legible text takes more, in any format; a logo or an icon in an e-mail often takes less.</summary>
    public const int SmallestPictureOfText = 4096;

    /// <summary>Why a file is passed over unopened, if it is.</summary>
    public static string? ReasonNotToOpen(string name)
    {
        if (IsHidden(name))
        {
            return "Hidden and temporary files are not read.";
        }

        return IsDocument(name) || MayBeListing(name) || Extension(name) is ".dat" or ".prn" or ".rpt" or ".bin"
            ? null
            : $"Files of the type {Extension(name)} are not read. If it holds a memo, save it as PDF, Word or text.";
    }

    /// <summary>Editors and zip tools leave these beside real files.</summary>
    public static bool IsHidden(string name) => Path.GetFileName(name) is ['.', ..] or ['~', '$', ..];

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
                or ".mht"
                or ".mhtml"
                or ".mbox"
                or ".mbx"
                or ".msg";

    /// <summary>The file with its bytes, or without them and with the reason why it is passed over.</summary>
    public static IncomingFile ToIncomingFile(string name, string source, byte[] bytes)
    {
        var reason = ReasonNotToOpen(name) ?? ReasonNotToKeep(name, bytes);
        return reason is null
            ? new IncomingFile(name, source, new OriginalFile(bytes))
            : IncomingFile.PassedOver(name, source, bytes.Length, reason);
    }

    /// <summary>The same for a file in an e-mail or a zip. If its name belies its bytes, it gains the right extension.</summary>
    public static IncomingFile ByItsBytes(string name, string source, byte[] bytes)
    {
        var known = ExtensionsOf(bytes);
        if (known.Length == 0)
        {
            return ToIncomingFile(name, source, bytes);
        }

        var plain = IsHidden(name) ? "attachment" + name : name;
        return ToIncomingFile(known.Contains(Extension(name)) ? plain : plain + known[0], source, bytes);
    }

    /// <summary>Whether the bytes announce a format other than text.</summary>
    public static bool HasSignature(byte[] bytes) =>
        DocumentReader.IsDocument(bytes)
        || Containers.KindOf(bytes) is ContainerKind.Zip or ContainerKind.Outlook or ContainerKind.Tnef;

    public static bool IsListing(byte[] bytes)
    {
        try
        {
            return ListingReader.Read(bytes) is not null;
        }
        catch (Exception e) when (e is UserErrorException or TableException)
        {
            // It is ours, but broken; taking it gets the cause listed.
            return true;
        }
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
            || (MayBeListing(name) && IsListing(bytes));
        return isKept || IsUnnamedMemo(name, bytes) ? null : "The file is neither a memo nor one of OCC's listings.";
    }

    private static bool IsPicture(string name) => Extension(name) is ".png" or ".jpg" or ".jpeg" or ".tif" or ".tiff";

    private static bool MayBeListing(string name) => Extension(name) is ".csv" or ".tsv" or ".xlsx" or ".xml" or ".rss" or "";

    private static bool IsUnnamedMemo(string name, byte[] bytes) => Extension(name) == "" && HoldsMemo(TextDecoder.Decode(bytes));

    private static bool HoldsMemo(string text) =>
        !TextDecoder.IsBinary(text) && MemoDetector.HoldsMemo(text.ReplaceLineEndings(" "));

    /// <summary>The extensions that suit the bytes, the usual one first. None if they are of no kind that is read.</summary>
    private static string[] ExtensionsOf(byte[] bytes) =>
        Containers.KindOf(bytes) switch
        {
            ContainerKind.Zip => [".zip"],
            ContainerKind.Mail => [".eml", ".mht", ".mhtml"],
            ContainerKind.Mbox => [".mbox", ".mbx", ".eml"],
            ContainerKind.Outlook => [".msg"],
            ContainerKind.Tnef => [".dat"],
            _ when DocumentReader.IsPdf(bytes) => [".pdf"],
            _ when WordDocumentReader.IsDocx(bytes) => [".docx"],
            _ when DocumentReader.IsDocument(bytes) && !OcrReader.IsPicture(bytes) => [".rtf"],
            _ when OcrReader.IsPicture(bytes) => bytes[0] switch
            {
                0x89 => [".png"],
                0xff => [".jpg", ".jpeg"],
                _ => [".tif", ".tiff"],
            },
            _ when Workbook.IsWorkbook(bytes) => IsListing(bytes) ? [".xlsx"] : [],
            _ => ExtensionsOfText(bytes),
        };

    private static string[] ExtensionsOfText(byte[] bytes)
    {
        var text = TextDecoder.Decode(bytes);
        if (HtmlReader.IsHtml(text))
        {
            return HoldsMemo(text) || IsListing(bytes) ? [".html", ".htm"] : [];
        }

        var isRead = HoldsMemo(text) || SettlementsReport.IsReport(bytes);
        return !TextDecoder.IsBinary(text) && IsListing(bytes) ? [".txt", ".csv", ".tsv", ".xml", ".rss", ".html", ".htm"]
            : isRead ? [".txt", ".text", ".md", ".html", ".htm"]
            : [];
    }
}
