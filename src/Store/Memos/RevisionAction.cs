using System.Text.Json.Serialization;

namespace MemoPipeline.Store.Memos;

/// <summary>What a revision did. The values of <c>history.action</c>.</summary>
internal enum RevisionAction
{
    [JsonStringEnumMemberName("extracted")]
    Extracted,

    [JsonStringEnumMemberName("reprocessed")]
    Reprocessed,

    [JsonStringEnumMemberName("approved")]
    Approved,

    [JsonStringEnumMemberName("rejected")]
    Rejected,

    [JsonStringEnumMemberName("reopened")]
    Reopened,

    [JsonStringEnumMemberName("postponed")]
    Postponed,

    /// <summary>With four eyes on, a decision now awaits a second person.</summary>
    [JsonStringEnumMemberName("proposed")]
    Proposed,

    /// <summary>A proposal was dropped.</summary>
    [JsonStringEnumMemberName("declined")]
    Declined,

    [JsonStringEnumMemberName("undone")]
    Undone,
}
