using System.Text.Json.Serialization;
using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Store.Memos;

/// <summary>The values of <c>memos.status</c>.</summary>
internal enum MemoStatus
{
    [JsonStringEnumMemberName("auto_approved")]
    AutoApproved,

    [JsonStringEnumMemberName("needs_review")]
    NeedsReview,

    [JsonStringEnumMemberName("approved")]
    Approved,

    [JsonStringEnumMemberName("rejected")]
    Rejected,

    [JsonStringEnumMemberName("superseded")]
    Superseded,
}

internal static class MemoStatuses
{
    /// <summary>The statuses of published memos, as a list in a query.</summary>
    public static string PublishedSql { get; } = $"{MemoStatus.AutoApproved.Sql()}, {MemoStatus.Approved.Sql()}";

    /// <summary>Whether a memo of this status is in the views of terms.</summary>
    public static bool IsPublished(this MemoStatus status) => status is MemoStatus.AutoApproved or MemoStatus.Approved;

    /// <summary>How the ledger takes a memo that is neither rejected nor superseded, once its status is derived.</summary>
    public static Standing ToStanding(this MemoStatus status) => status.IsPublished() ? Standing.Approved : Standing.Doubted;
}
