using System.Text.Json.Serialization;

namespace MemoPipeline.Store.Memos;

/// <summary>What the change feed says happened to a memo's published terms.</summary>
internal enum FeedChange
{
    [JsonStringEnumMemberName("added")]
    Added,

    /// <summary>They changed, or were published again.</summary>
    [JsonStringEnumMemberName("corrected")]
    Corrected,

    /// <summary>The memo was rejected or went back to review.</summary>
    [JsonStringEnumMemberName("withdrawn")]
    Withdrawn,

    /// <summary>Another memo took its place.</summary>
    [JsonStringEnumMemberName("superseded")]
    Superseded,
}
