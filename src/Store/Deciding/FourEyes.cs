using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Deciding;

/// <summary>Which decisions one person may not make alone, and how a second person completes them.</summary>
internal sealed class FourEyes(Session session)
{
    /// <summary>Whatever publishes one's own edits, overrides a check, or changes or removes published terms.</summary>
    /// <param name="apply">Makes the decision, so that its effect on all memos can be seen. That is taken back.</param>
    public bool NeedsSecondPerson(MemoState state, Revision current, Decision decision, Action apply)
    {
        if (!session.Policy.FourEyes || decision.Verdict is Verdict.Postpone or Verdict.Decline)
        {
            return false;
        }

        var edits = decision.Terms is { } terms && MemoFields.Changes(current.ReadTerms(), terms).Count > 0;
        var isOwnWork = edits || current.ChangedBy == decision.Actor || decision.Overrides || state.ProposedBy == decision.Actor;
        if (decision.Verdict == Verdict.Approve && isOwnWork)
        {
            return true;
        }

        var lastState = session.First<long>("select max(id) from states");
        return session.Trying(() =>
        {
            apply();
            var changes = session.Query<FeedChange>(
                "select change from states where id > @lastState and change is not null",
                new { lastState }
            );
            return changes.Exists(change =>
                change is FeedChange.Withdrawn or FeedChange.Superseded
                || (change == FeedChange.Corrected && state.Status.IsPublished())
            );
        });
    }

    /// <summary>Someone else confirms a proposal outright, or by making the very same decision.</summary>
    public static bool Confirms(Decision decision, Proposal? proposal)
    {
        if (proposal is null || decision.Actor == proposal.Actor)
        {
            return decision.Verdict == Verdict.Confirm
                ? throw new UserErrorException("You proposed this, and a second person must confirm it.")
                : false;
        }

        var sameTerms =
            decision.Terms is null || proposal.Terms is null || MemoFields.Changes(proposal.Terms, decision.Terms).Count == 0;
        var sameRulings = decision.Rulings.All(proposal.Rulings.Contains);
        return decision.Verdict == Verdict.Confirm || (decision.Verdict == proposal.Verdict && sameTerms && sameRulings);
    }

    public static Decision Confirmed(Decision decision, Proposal proposal) =>
        decision with
        {
            Verdict = proposal.Verdict,
            Terms = proposal.Terms,
            Rulings = proposal.Rulings,
            Note = $"{decision.Note} (Proposed by {proposal.Actor}.) {proposal.Note}".Trim(),
        };

    /// <summary>An undo is proposed as what it amounts to: putting back the terms that were corrected, or taking the memo out of force.</summary>
    public static Decision InPlaceOfUndo(Decision undo, Revision current, Revision before) =>
        before.Standing is Standing.Approved or Standing.Proven && before.Terms != current.Terms
            ? undo with
            {
                Verdict = Verdict.Approve,
                Terms = before.ReadTerms(),
            }
            : undo with
            {
                Verdict = Verdict.Reopen,
            };

    public static Revision Propose(Revision draft, Decision decision, Proposal? earlier)
    {
        var terms = decision.Verdict == Verdict.Approve ? decision.Terms ?? earlier?.Terms ?? draft.ReadTerms() : null;
        var proposal = new Proposal(decision.Actor, decision.Verdict, terms, decision.Rulings, draft.Note);
        return draft with { Action = RevisionAction.Proposed, Proposal = MemoJson.Write(proposal) };
    }

    /// <summary>The memo as it was before the edits and proposals that still lack a second person.</summary>
    public Revision Baseline(long memoId) =>
        new Revisions(session).Of(memoId).Last(r => r is { Proposal: null, ChangedBy: null });
}
