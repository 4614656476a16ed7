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

/// <summary>A memo's present state.</summary>
internal sealed record MemoState
{
    public long Id { get; init; }
    public int? Number { get; init; }
    public int Version { get; init; }
    public long RevisionId { get; init; }
    public string Status { get; init; } = "";
    public long? SupersededBy { get; init; }
    public long? Revises { get; init; }
    public string? MemoDate { get; init; }
    public string? Issuer { get; init; }
    public string Event { get; init; } = "";
    public string? Subject { get; init; }
    public string Roots { get; init; } = "";
    public bool Anticipated { get; init; }
    public bool Cancelled { get; init; }
    public string? EffectiveDate { get; init; }
    public string? QueuedAt { get; init; }
    public string? Audit { get; init; }
    public string? PostponedUntil { get; init; }
    public string? ClaimedBy { get; init; }
    public string? ClaimedUntil { get; init; }

    /// <summary>Whose decision awaits a second person.</summary>
    public string? ProposedBy { get; init; }

    /// <summary>The key of a memo that an analyst, under release 1.0, left standing beside this one.</summary>
    public string? KeptApartFrom { get; init; }
}

/// <summary>One step in a memo's history: its terms and standing after something was done to it.</summary>
internal sealed record Revision
{
    public long Id { get; init; }
    public long MemoId { get; init; }
    public long ExtractionId { get; init; }
    public string CreatedAt { get; init; } = "";
    public string Actor { get; init; } = "";
    public string Action { get; init; } = "";
    public string? Note { get; init; }
    public Standing Standing { get; init; }
    public bool ByAnalyst { get; init; }
    public string? ChangedBy { get; init; }

    /// <summary>A <see cref="Memo"/> as JSON.</summary>
    public string Terms { get; init; } = "";

    /// <summary>A list of <see cref="CheckResult"/> as JSON.</summary>
    public string Doubts { get; init; } = "[]";

    /// <summary>The analyst's choices of <see cref="Relation"/>, by the other memo's key, as JSON.</summary>
    public string? Rulings { get; init; }

    /// <summary>A <see cref="Memos.Proposal"/> as JSON. It changes nothing until a second person confirms it.</summary>
    public string? Proposal { get; init; }

    public static Dictionary<string, Relation> ReadRulings(string? json) =>
        json is null ? [] : MemoJson.Read<Dictionary<string, Relation>>(json);

    public Memo ReadTerms() => MemoJson.Read<Memo>(Terms);

    public List<CheckResult> ReadDoubts() => Doubts == "[]" ? [] : MemoJson.Read<List<CheckResult>>(Doubts);
}
