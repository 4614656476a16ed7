using System.Text.Json.Serialization;

namespace MemoPipeline.Store.Files;

/// <summary>The values of <c>documents.status</c>.</summary>
internal enum FileStatus
{
    [JsonStringEnumMemberName("pending")]
    Pending,

    [JsonStringEnumMemberName("extracted")]
    Extracted,

    [JsonStringEnumMemberName("listing")]
    Listing,

    /// <summary>OCC's settlements report, or a security master.</summary>
    [JsonStringEnumMemberName("reference")]
    Reference,

    /// <summary>A zip or an e-mail, whose contents are documents of their own.</summary>
    [JsonStringEnumMemberName("unpacked")]
    Unpacked,

    [JsonStringEnumMemberName("failed")]
    Failed,

    /// <summary>It failed, and an analyst has taken it off the list.</summary>
    [JsonStringEnumMemberName("dismissed")]
    Dismissed,

    /// <summary>It was passed over as no memo or listing.</summary>
    [JsonStringEnumMemberName("ignored")]
    Ignored,

    /// <summary>It was the beginning of a file that has since arrived whole.</summary>
    [JsonStringEnumMemberName("replaced")]
    Replaced,
}
