using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Store.Memos;

/// <summary>The values of <c>memos.status</c>.</summary>
internal static class MemoStatus
{
    public const string AutoApproved = "auto_approved";
    public const string NeedsReview = "needs_review";
    public const string Approved = "approved";
    public const string Rejected = "rejected";
    public const string Superseded = "superseded";

    public static string[] All { get; } = [AutoApproved, NeedsReview, Approved, Rejected, Superseded];

    /// <summary>Whether a memo of this status is in the views of terms.</summary>
    public static bool IsPublished(string? status) => status is AutoApproved or Approved;

    /// <summary>How the ledger takes a memo that is neither rejected nor superseded, once its status is derived.</summary>
    public static Standing StandingOf(string status) => IsPublished(status) ? Standing.Approved : Standing.Doubted;
}

/// <summary>The values of <c>audits.outcome</c>.</summary>
internal static class AuditOutcome
{
    public const string Due = "due";
    public const string Confirmed = "confirmed";
    public const string Corrected = "corrected";
}
