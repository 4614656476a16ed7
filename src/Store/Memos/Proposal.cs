using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Store.Memos;

/// <summary>With four eyes on, a decision that waits for a second person. The memo stays as it is meanwhile.</summary>
/// <param name="Terms">Null unless it approves.</param>
internal sealed record Proposal(string Actor, Verdict Verdict, Memo? Terms, Dictionary<string, Relation> Rulings, string? Note)
{
    /// <summary>What is proposed: "to reject this memo".</summary>
    public string Purpose =>
        Verdict switch
        {
            Verdict.Reject => "to reject this memo",
            Verdict.Reopen => "to take this memo out of force and back to review",
            _ => "to approve this memo as shown",
        };

    /// <summary>Release 1.0 put proposed terms in the place of the memo's own.</summary>
    public static Proposal? In(Revision revision) =>
        revision switch
        {
            { Proposal: { } json } => MemoJson.Read<Proposal>(json),
            { Action: RevisionAction.Proposed, ChangedBy: { } actor } => new Proposal(
                actor,
                Verdict.Approve,
                revision.ReadTerms(),
                [],
                revision.Note
            ),
            _ => null,
        };

    public static List<CheckResult> DoubtsOf(Revision revision) =>
        revision.Proposal is not null && In(revision) is { } proposal
            ?
            [
                new(
                    FieldPath.Memo,
                    DoubtKind.SecondApproval,
                    CheckOutcome.Doubt,
                    $"{proposal.Actor} proposes {proposal.Purpose}, and a second person must agree."
                ),
            ]
            : [];
}
