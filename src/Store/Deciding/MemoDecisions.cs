using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Deciding;

/// <summary>What analysts do to memos.</summary>
internal sealed class MemoDecisions(Session session)
{
    private static readonly TimeSpan Postponement = TimeSpan.FromHours(4);

    public MemoState Decide(Decision decision)
    {
        var state = new MemoStates(session).ById(decision.MemoId)
            ?? throw new UserErrorException($"There is no memo with id {decision.MemoId}.");
        new MemoClaims(session).RefuseIfStale(state, decision.RevisionId, decision.Actor);
        var current = new Revisions(session).ById(state.RevisionId);
        var proposal = Proposal.In(current);
        if (decision.Verdict is Verdict.Confirm or Verdict.Decline && proposal is null)
        {
            throw new UserErrorException("Nothing is proposed for this memo.");
        }

        if (FourEyes.Confirms(decision, proposal))
        {
            Apply(state, current, FourEyes.Confirmed(decision, proposal!));
        }
        else if (new FourEyes(session).NeedsSecondPerson(state, current, decision, () => Apply(state, current, decision)))
        {
            var proposed =
                decision.Verdict == Verdict.Undo
                    ? FourEyes.InPlaceOfUndo(decision, current, Before(state, decision.Actor))
                    : decision;
            Save(state, current, FourEyes.Propose(Draft(current, decision), proposed, proposal), state.Audit);
        }
        else
        {
            Apply(state, current, decision);
        }

        return new MemoStates(session).ById(state.Id)!;
    }

    private void Apply(MemoState state, Revision current, Decision decision)
    {
        var draft = Draft(current, decision);
        if (
            decision is { Verdict: Verdict.Approve or Verdict.Postpone, Terms: { } terms }
            && MemoFields.Changes(current.ReadTerms(), terms).Count > 0
        )
        {
            draft = draft with { ChangedBy = decision.Actor, Terms = MemoJson.Write(terms) };
        }

        var next = decision.Verdict switch
        {
            Verdict.Approve => Approved(draft, decision),
            Verdict.Reject => draft with { Action = RevisionAction.Rejected, Standing = Standing.Rejected, Proposal = null },
            Verdict.Reopen => Reopened(draft),
            Verdict.Postpone => Postponed(state, current, draft),
            Verdict.Decline => new FourEyes(session).Baseline(state.Id) with
            {
                Actor = draft.Actor,
                Action = RevisionAction.Declined,
                Note = draft.Note,
            },
            _ => Before(state, decision.Actor),
        };
        Save(
            state,
            current,
            next,
            AuditAfter(state.Audit, decision.Verdict, next, isChanged: draft.Terms != current.Terms)
        );
    }

    private static Revision Draft(Revision current, Decision decision) =>
        current with
        {
            Actor = decision.Actor,
            Note = string.IsNullOrWhiteSpace(decision.Note) ? null : decision.Note.Trim(),
            ByAnalyst = true,
        };

    private void Save(MemoState state, Revision current, Revision next, AuditOutcome? audit)
    {
        session.Execute(
            "update heads set claimed_by = null, claimed_until = null, audit = @audit, postponed_until = @until, proposed_by = @proposer where id = @Id",
            new
            {
                state.Id,
                audit,
                until = next.Action == RevisionAction.Postponed ? session.In(Postponement) : null,
                proposer = Proposal.In(next)?.Actor,
            }
        );
        new MemoWriter(session).Append(next, next.ReadTerms(), current.ReadTerms());
    }

    /// <summary>A question that the approval leaves open is answered so that no memo goes out of force.</summary>
    private Revision Approved(Revision draft, Decision decision)
    {
        var link = new StoredFamilies(session).Preview(draft.MemoId, draft.ReadTerms(), decision.Rulings);
        var open = link
            .Related.Where(c => c.Relation == Relation.Ambiguous)
            .Select(c => KeyValuePair.Create(c.Key, Relation.Separate));
        var rulings = link.Filed.RulingsWith(open);
        var said = link
            .Related.Where(c => decision.Rulings.ContainsKey(c.Key) || c.Relation == Relation.Ambiguous)
            .Select(c => $"({(c.Relation == Relation.Revises ? "Revises" : "Separate from")} {c.Earlier.Name}.)");
        return draft with
        {
            Action = RevisionAction.Approved,
            Standing = Standing.Approved,
            ChangedBy = null,
            Doubts = "[]",
            Proposal = null,
            Rulings = rulings.Count == 0 ? null : MemoJson.Write(rulings),
            Note = string.Join(' ', said.Prepend(draft.Note)).Trim() is { Length: > 0 } note ? note : null,
        };
    }

    private static Revision Reopened(Revision draft) =>
        draft with
        {
            Action = RevisionAction.Reopened,
            Standing = Standing.Doubted,
            Proposal = null,
            Doubts = MemoJson.Write(
                new[]
                {
                    new CheckResult(
                        FieldPath.Memo,
                        DoubtKind.Reopened,
                        CheckOutcome.Doubt,
                        $"{Actors.Named(draft.Actor)} reopened this memo. {draft.Note}".Trim()
                    ),
                }
            ),
        };

    private static Revision Postponed(MemoState state, Revision current, Revision draft)
    {
        if (draft.Terms != current.Terms && (state.Status != MemoStatus.NeedsReview || current.Proposal is not null))
        {
            throw new UserErrorException(
                "This memo's terms can only be changed by approving them. Your edits stay in this browser."
            );
        }

        // Edits that nobody has approved must not pass because some doubt is lifted later.
        return draft with
        {
            Action = RevisionAction.Postponed,
            Standing = draft.Terms == current.Terms ? draft.Standing : Standing.Doubted,
        };
    }

    private Revision Before(MemoState state, string actor) =>
        new Revisions(session).Of(state.Id) is [.., var previous, var last] && last.Actor == actor
        && last.Action != RevisionAction.Undone
            ? previous with
            {
                Actor = actor,
                Action = RevisionAction.Undone,
                Note = $"Undid: {last.Action.Spelling()}.",
            }
            : throw new UserErrorException("The last step on this memo is not yours to undo.");

    private static AuditOutcome? AuditAfter(AuditOutcome? audit, Verdict verdict, Revision next, bool isChanged) =>
        (audit, verdict) switch
        {
            (null, _) => null,
            (_, Verdict.Undo) when !next.ByAnalyst => AuditOutcome.Due,
            (_, Verdict.Reject) => AuditOutcome.Corrected,
            (_, Verdict.Approve) when isChanged => AuditOutcome.Corrected,
            (AuditOutcome.Due, Verdict.Approve or Verdict.Reopen) => AuditOutcome.Confirmed,
            _ => audit,
        };
}
