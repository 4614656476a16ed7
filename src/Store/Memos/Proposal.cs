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
            Verdict.Reopen => "to send this memo back to review, and out of force",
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

    /// <summary>The revision that proposes a decision in place of making it.</summary>
    public static Revision On(Revision draft, Decision decision)
    {
        var terms = decision.Verdict == Verdict.Approve ? decision.Terms ?? In(draft)?.Terms ?? draft.ReadTerms() : null;
        var proposal = new Proposal(decision.Actor, decision.Verdict, terms, decision.Rulings, draft.Note);
        return draft with { Action = RevisionAction.Proposed, Proposal = MemoJson.Write(proposal) };
    }

    /// <summary>Outright, or by someone else making the very same decision.</summary>
    public bool IsConfirmedBy(Decision decision)
    {
        var sameTerms = decision.Terms is null || Terms is null || MemoFields.Changes(Terms, decision.Terms).Count == 0;
        var sameRulings = decision.Rulings.All(r => Rulings.GetValueOrDefault(r.Key, r.Value) == r.Value);
        if (decision.Verdict == Verdict.Confirm && !sameRulings)
        {
            throw new UserErrorException(
                $"You and {Actor} differ on whether this memo revises another. Decline the proposal, and then decide."
            );
        }

        var isSame = decision.Verdict == Verdict && sameTerms && sameRulings;
        return decision.Verdict == Verdict.Confirm || (isSame && decision.Actor != Actor);
    }

    public Decision Confirmed(Decision decision) =>
        decision with
        {
            Verdict = Verdict,
            Terms = Terms,
            Rulings = Rulings.Concat(decision.Rulings).DistinctBy(ruling => ruling.Key).ToDictionary(),
            Note = $"{decision.Note} (Proposed by {Actor}.) {Note}".Trim(),
        };

    /// <summary>A colleague may build on proposed terms, but any other decision would make the proposal vanish unanswered.</summary>
    public void RefuseToBePassedOver(Decision decision)
    {
        var buildsOnIt = decision.Verdict == Verdict.Approve && Verdict == Verdict.Approve;
        if (decision.Actor != Actor && !buildsOnIt && decision.Verdict is Verdict.Approve or Verdict.Reject or Verdict.Reopen)
        {
            throw new UserErrorException($"{Actor} proposes {Purpose}. Confirm or decline that first.");
        }
    }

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
