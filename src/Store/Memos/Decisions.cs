namespace MemoPipeline.Store.Memos;

internal enum Verdict
{
    Approve,
    Reject,
    Postpone,
    Reopen,
    Undo,
}

/// <param name="RevisionId">The revision that the analyst was looking at.</param>
internal sealed record Decision(
    long MemoId,
    long RevisionId,
    string Actor,
    Verdict Verdict,
    Memo? Terms = null,
    string? Note = null
);

/// <summary>Someone else changed or holds the memo, so nothing was saved.</summary>
internal sealed class StaleDecisionException(string message) : Exception(message);

/// <summary>What analysts do to memos.</summary>
internal static class Decisions
{
    private static readonly TimeSpan Postponement = TimeSpan.FromHours(4);

    /// <summary>Claims a memo for a while, and returns who holds it: the caller, unless another's claim is live and is not taken over.</summary>
    public static string? ClaimMemo(this Session session, long id, string actor, bool takeOver = false)
    {
        session.Execute(
            "update heads set claimed_by = @actor, claimed_until = @until where id = @id and (claimed_by is null or claimed_by = @actor or claimed_until < @Now or @force = 1)",
            new
            {
                id,
                actor,
                until = session.In(TimeSpan.FromMinutes(session.Rules.ClaimMinutes)),
                session.Now,
                force = takeOver ? 1 : 0,
            }
        );
        return session.HeadOf(id)?.ClaimedBy;
    }

    public static void ReleaseMemo(this Session session, long id, string actor) =>
        session.Execute(
            "update heads set claimed_by = null, claimed_until = null where id = @id and claimed_by = @actor",
            new { id, actor }
        );

    public static void RefuseIfStale(this Session session, Head head, long revisionSeen, string actor)
    {
        if (head.RevisionId != revisionSeen)
        {
            var current = session.RevisionById(head.RevisionId);
            throw new StaleDecisionException(
                $"{current.Actor} changed this memo ({current.Action}) after you opened it. Nothing was saved; what you typed is still on the page."
            );
        }

        if (head.ClaimedBy is { } holder && holder != actor && head.ClaimedUntil.IsAfter(session.Now))
        {
            throw new StaleDecisionException(
                $"{holder} has this memo open. Nothing was saved; take it over to decide it yourself."
            );
        }
    }

    public static Head Decide(this Session session, Decision decision)
    {
        var head = session.HeadOf(decision.MemoId)
            ?? throw new UserErrorException($"There is no memo with id {decision.MemoId}.");
        session.RefuseIfStale(head, decision.RevisionId, decision.Actor);
        var current = session.RevisionById(head.RevisionId);
        var before = current.ReadTerms();
        var terms = decision.Verdict is Verdict.Approve or Verdict.Postpone ? decision.Terms ?? before : before;
        var changed = MemoFields.Changes(before, terms).Count > 0;
        var next = Next(
            session,
            head,
            decision,
            current with
            {
                Actor = decision.Actor,
                Note = string.IsNullOrWhiteSpace(decision.Note) ? null : decision.Note.Trim(),
                ByAnalyst = true,
                ChangedBy = changed ? decision.Actor : current.ChangedBy,
                Terms = changed ? MemoJson.Write(terms) : current.Terms,
            }
        );
        var audit = head.Audit switch
        {
            not null when decision.Verdict == Verdict.Undo && !next.ByAnalyst => AuditOutcome.Due,
            not null when decision.Verdict == Verdict.Reject || (decision.Verdict == Verdict.Approve && changed) =>
                AuditOutcome.Corrected,
            AuditOutcome.Due when decision.Verdict is Verdict.Approve or Verdict.Reopen => AuditOutcome.Confirmed,
            _ => head.Audit,
        };
        session.Execute(
            "update heads set claimed_by = null, claimed_until = null, audit = @audit, postponed_until = @until where id = @Id",
            new
            {
                head.Id,
                audit,
                until = decision.Verdict == Verdict.Postpone ? session.In(Postponement) : null,
            }
        );
        session.Append(next, next.ReadTerms(), before);
        return session.HeadOf(head.Id)!;
    }

    private static Revision Next(Session session, Head head, Decision decision, Revision draft)
    {
        switch (decision.Verdict)
        {
            case Verdict.Approve when session.Rules.FourEyes && draft.ChangedBy == decision.Actor:
                return InDoubt(
                    "proposed",
                    DoubtKind.SecondApproval,
                    $"{decision.Actor} changed the terms, and a second person must approve them."
                );
            case Verdict.Approve:
                return draft with { Action = "approved", Standing = Standing.Approved, ChangedBy = null, Doubts = "[]" };
            case Verdict.Reject:
                return draft with { Action = "rejected", Standing = Standing.Rejected };
            case Verdict.Reopen:
                return InDoubt("reopened", DoubtKind.Reopened, $"{decision.Actor} reopened this memo. {draft.Note}".Trim());
            case Verdict.Postpone
                when draft.Terms != session.RevisionById(head.RevisionId).Terms && head.Status != MemoStatus.NeedsReview:
                return InDoubt("postponed", DoubtKind.Reopened, $"{decision.Actor} began to change the terms.");
            case Verdict.Postpone:
                return draft with { Action = "postponed" };
            default:
                return
                    session.RevisionsOf(head.Id) is [.., var previous, { ByAnalyst: true } last]
                    && last.Actor == decision.Actor
                    && last.Action != "undone"
                    ? previous with
                    {
                        Actor = decision.Actor,
                        Action = "undone",
                        Note = $"Undid: {last.Action}.",
                    }
                    : throw new UserErrorException("The last step on this memo is not yours to undo.");
        }

        Revision InDoubt(string action, DoubtKind code, string message) =>
            draft with
            {
                Action = action,
                Standing = Standing.Doubted,
                Doubts = MemoJson.Write(new[] { new Finding(Pointer.Memo, code, Outcome.Doubt, message) }),
            };
    }
}
