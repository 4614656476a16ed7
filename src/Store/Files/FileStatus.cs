namespace MemoPipeline.Store.Files;

/// <summary>The values of <c>documents.status</c>.</summary>
internal static class FileStatus
{
    public const string Pending = "pending";
    public const string Extracted = "extracted";
    public const string Listing = "listing";

    /// <summary>OCC's settlements report, or a security master.</summary>
    public const string Reference = "reference";

    /// <summary>A zip or an e-mail, whose contents are documents of their own.</summary>
    public const string Unpacked = "unpacked";
    public const string Failed = "failed";

    /// <summary>It failed, and an analyst has taken it off the list.</summary>
    public const string Dismissed = "dismissed";

    /// <summary>It was passed over as no memo or listing.</summary>
    public const string Ignored = "ignored";

    /// <summary>It was the beginning of a file that has since arrived whole.</summary>
    public const string Replaced = "replaced";

    public static string[] All { get; } =
    [Pending, Extracted, Listing, Reference, Unpacked, Failed, Dismissed, Ignored, Replaced];
}
