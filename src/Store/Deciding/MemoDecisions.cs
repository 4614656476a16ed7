using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Control;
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

        if (proposal is not null && proposal.IsConfirmedBy(decision))
        {
            new FourEyesRules(session).RequireTwoPeople(proposal.Actor, decision.Actor);
            var confirmed = proposal.Confirmed(decision);
            new Gate(session).Pass(CauseOf(state, confirmed), () => Apply(state, current, confirmed));
        }
        else
        {
            proposal?.RefuseToBePassedOver(decision);
            DecideAlone(state, current, decision);
        }

        return new MemoStates(session).ById(state.Id)!;
    }

    private static Cause CauseOf(MemoState state, Decision decision) =>
        new(decision.Actor, $"Decision to {decision.Verdict.Name()} {state.LogSubject}. {decision.Note}".Trim());

    private void DecideAlone(MemoState state, Revision current, Decision decision)
    {
        var (gate, rules) = (new Gate(session), new FourEyesRules(session));
        var cause = CauseOf(state, decision) with { IsOnePerson = true };
        var needsSecondPerson =
            gate.Watches(cause)
            && decision.Verdict is not (Verdict.Postpone or Verdict.Decline)
            && (
                rules.PublishesOwnWork(state, current, decision)
                || rules.ReversesRejection(current, decision)
                || (decision.Verdict == Verdict.Approve && BearsOnOthers(current, decision, rules))
                || HasEffectForTwo(gate.Preview(() => Apply(state, current, decision)))
            );
        if (!needsSecondPerson)
        {
            gate.Pass(cause, () => Apply(state, current, decision));
            return;
        }

        var proposed =
            decision.Verdict == Verdict.Undo ? InPlaceOfUndo(decision, current, Before(state, decision.Actor)) : decision;
        gate.Pass(cause, () => Save(state, current, Proposal.On(Draft(current, decision), proposed), state.Audit));

        bool HasEffectForTwo(List<PublishedChange> changes) =>
            gate.Stops(cause, changes) || FourEyesRules.PublishesRejected(current, changes);
    }

    private bool BearsOnOthers(Revision current, Decision approval, FourEyesRules rules)
    {
        var link = new StoredFamilies(session).Preview(current.MemoId, current.ReadTerms(), approval.Rulings);
        return rules.EndsColleaguesWork(link, approval.Actor)
            || (FourEyesRules.ContradictsPublishedTerms(link) && current.Standing != Standing.Approved);
    }

    /// <summary>An undo is proposed as what it amounts to: putting back the terms that were published, or sending the memo to review.</summary>
    private static Decision InPlaceOfUndo(Decision undo, Revision current, Revision before) =>
        before.Standing is Standing.Approved or Standing.Proven
        && (before.Terms != current.Terms || current.Standing == Standing.Rejected)
            ? undo with
            {
                Verdict = Verdict.Approve,
                Terms = before.ReadTerms(),
            }
            : undo with
            {
                Verdict = Verdict.Reopen,
            };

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
            Verdict.Decline => new Revisions(session).BeforeProposal(state) with
            {
                Actor = draft.Actor,
                Action = RevisionAction.Declined,
                Note = draft.Note,
            },
            _ => Before(state, decision.Actor),
        };
        Save(state, current, next, AuditAfter(state.Audit, decision.Verdict, next, isChanged: draft.Terms != current.Terms));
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
            "update heads set claimed_by = null, claimed_until = null, audit = @audit, postponed_until = @until where id = @Id",
            new
            {
                state.Id,
                audit,
                until = next.Action == RevisionAction.Postponed ? session.In(Postponement) : null,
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
        new Revisions(session).Of(state.Id) is [.., var previous, var last]
        && last.Actor == actor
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
