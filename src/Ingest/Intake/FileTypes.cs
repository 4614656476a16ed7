using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Intake;

/// <summary>Which files in a folder, zip or e-mail are ours. A file that is named outright is always taken.</summary>
internal static class FileTypes
{
    /// <summary>Whether the name alone makes it a document, so that a broken one is kept and listed as failed.</summary>
    public static bool IsAlwaysTaken(string name) =>
        !IsHidden(name) && Extension(name) is ".pdf" or ".txt" or ".text" or ".zip" or ".eml";

    /// <summary>Whether it is worth opening to see.</summary>
    public static bool MayBeTaken(string name) =>
        IsAlwaysTaken(name) || (!IsHidden(name) && (MayBeListing(name) || Extension(name) is ".md" or ""));

    public static bool IsTaken(string name, byte[] bytes) =>
        IsAlwaysTaken(name)
        || (MayBeTaken(name) && (DocumentReader.IsPdf(bytes) || IsListing(name, bytes) || IsMarkdownMemo(name, bytes)));

    public static string Extension(string name) => Path.GetExtension(name).ToLowerInvariant();

    private static bool MayBeListing(string name) =>
        Extension(name) is ".csv" or ".tsv" or ".xlsx" or ".html" or ".htm" or ".xml" or ".rss" or "";

    // Editors and zip tools leave these beside real files.
    private static bool IsHidden(string name) => Path.GetFileName(name) is ['.', ..] or ['~', '$', ..];

    private static bool IsMarkdownMemo(string name, byte[] bytes) =>
        Extension(name) == ".md"
        && TextDecoder.Decode(bytes) is var text
        && (
            text.Contains("subject:", StringComparison.OrdinalIgnoreCase)
            || text.Contains("per contract", StringComparison.OrdinalIgnoreCase)
        );

    private static bool IsListing(string name, byte[] bytes)
    {
        try
        {
            return MayBeListing(name) && ListingReader.Read(bytes) is not null;
        }
        catch (UserErrorException)
        {
            // It is ours, but broken; taking it gets the cause listed.
            return true;
        }
    }
}
