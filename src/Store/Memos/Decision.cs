using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Store.Memos;

internal enum Verdict
{
    Approve,
    Reject,
    Postpone,
    Reopen,
    Undo,

    /// <summary>Carries out what another person proposed.</summary>
    Confirm,

    /// <summary>Drops a proposal, and leaves the memo as it was before.</summary>
    Decline,
}

/// <param name="RevisionId">The revision that the analyst was looking at.</param>
internal sealed record Decision(
    long MemoId,
    long RevisionId,
    string Actor,
    Verdict Verdict,
    Memo? Terms = null,
    string? Note = null
)
{
    /// <summary>Whether the memo revises each of these others or is a separate event, by their keys.</summary>
    public Dictionary<string, Relation> Rulings { get; init; } = [];

    /// <summary>It approves in spite of a failing check.</summary>
    public bool Overrides { get; init; }
}
