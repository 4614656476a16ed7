namespace MemoPipeline.Store.Memos;

/// <summary>A memo's present state.</summary>
internal sealed record MemoState
{
    public long Id { get; init; }
    public int? Number { get; init; }
    public int Version { get; init; }
    public long RevisionId { get; init; }
    public MemoStatus Status { get; init; }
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
    public AuditOutcome? Audit { get; init; }
    public string? PostponedUntil { get; init; }
    public string? ClaimedBy { get; init; }
    public string? ClaimedUntil { get; init; }

    /// <summary>Whose decision awaits a second person.</summary>
    public string? ProposedBy { get; init; }

    /// <summary>The key of a memo that an analyst, under release 1.0, left standing beside this one.</summary>
    public string? KeptApartFrom { get; init; }

    /// <summary>How a listing disagrees with it, while it stays published.</summary>
    public string? Dispute { get; init; }

    /// <summary>It may be a client's statement, so viewers do not see it.</summary>
    public bool Restricted { get; init; }

    /// <summary>Its <c>subject</c> in the audit log.</summary>
    public string LogSubject => Number is { } number ? $"memo {number}" : $"memo with id {Id}";

    public string? AssignedTo { get; init; }

    /// <summary>It is cut off, and is on <i>Wanted</i> in place of the queue.</summary>
    public bool NeedsCopy { get; init; }

    /// <summary>It was published before its entry in a listing came or changed.</summary>
    public bool ListedLate { get; init; }
}
