using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Store.Deciding;

/// <summary>What accepting or revoking a wording did.</summary>
/// <param name="Moved">How many memos left the queue, or came back to it.</param>
internal sealed record WordingOutcome(WordingRecord Wording, int Moved)
{
    public override string ToString() =>
        Wording.State switch
        {
            WordingState.Accepted when Wording.RevocationBy is not null =>
                "Revoking the wording is proposed, and awaits a second person.",
            WordingState.Accepted => $"The wording is accepted; {Plural.Of(Moved, "memo")} left the queue.",
            WordingState.Proposed => "The wording is proposed as harmless, and awaits a second person.",
            _ => $"The wording is revoked; {Plural.Of(Moved, "memo")} went back to the queue.",
        };
}

/// <summary>
/// Accepting and revoking wordings. A memo keeps its doubts about wordings, and deriving lifts those that are accepted;
/// so nothing is read again, and the cost is that of the memos concerned.
/// </summary>
internal sealed class WordingDecisions(Session session)
{
    public WordingOutcome Accept(string id, string actor)
    {
        var wording = Find(id);
        if (wording.State == WordingState.Accepted)
        {
            return wording.RevocationBy is null
                ? new WordingOutcome(wording, 0)
                : Record(wording with { RevocationBy = null }, actor, "kept");
        }

        if (session.Policy.FourEyes && wording.ProposedBy == actor)
        {
            throw new UserErrorException("You proposed this wording, and a second person must accept it.");
        }

        if (session.Policy.FourEyes && wording.State == WordingState.New)
        {
            return Record(wording with { State = WordingState.Proposed, ProposedBy = actor }, actor, "proposed");
        }

        return Record(
            wording with
            {
                State = WordingState.Accepted,
                DecidedBy = actor,
                DecidedAt = session.Now,
            },
            actor,
            "accepted"
        );
    }

    /// <summary>With four eyes on, it takes two people if it would take any memo's terms out of force.</summary>
    public WordingOutcome Revoke(string id, string actor)
    {
        var wording = Find(id);
        if (wording.State == WordingState.New)
        {
            throw new UserErrorException($"The wording {wording.Id} is not accepted.");
        }

        var revoked = wording with
        {
            State = WordingState.New,
            ProposedBy = null,
            RevocationBy = null,
            DecidedBy = actor,
            DecidedAt = session.Now,
        };
        var isAlone = session.Policy.FourEyes && (wording.RevocationBy ?? actor) == actor;
        return isAlone && session.Trying(() => Record(revoked, actor, "revoked")).Moved > 0
            ? Record(wording with { RevocationBy = actor }, actor, "proposed to revoke")
            : Record(revoked, actor, "revoked");
    }

    private WordingRecord Find(string id) =>
        new StoredWordings(session).ById(id.Trim().ToLowerInvariant())
        ?? throw new UserErrorException($"There is no wording {id}. See: memopipe wording list");

    private WordingOutcome Record(WordingRecord next, string actor, string action)
    {
        session.Execute(
            "update wording_rows set state = @State, proposed_by = @ProposedBy, decided_by = @DecidedBy, decided_at = @DecidedAt, revocation_by = @RevocationBy where wording_id = @Id",
            next
        );
        var step = session.First<long>(
            "insert into wording_steps (wording_id, created_at, actor, action) values (@Id, @Now, @actor, @action) returning id",
            new
            {
                next.Id,
                session.Now,
                actor,
                action,
            }
        );
        session.Execute(
            $"""
            insert into wording_effects (step_id, memo_id, revision_id)
            select @step, h.id, h.revision_id from memo_wordings m join heads h on h.id = m.memo_id where m.wording_id = @Id and h.status <> {MemoStatus.Rejected.Sql()}
            """,
            new { step, next.Id }
        );

        var before = Waiting(next.Id);
        foreach (
            var memoId in session.Query<long>(
                "select memo_id from memo_wordings where wording_id = @Id order by memo_id",
                new { next.Id }
            )
        )
        {
            new FamilyDeriver(session).Derive([FiledMemo.IdKey(memoId)]);
        }

        var after = Waiting(next.Id);
        AuditAtLeastOne([.. before.Except(after)]);
        return new WordingOutcome(new StoredWordings(session).ById(next.Id)!, Math.Abs(before.Count - after.Count));
    }

    private List<long> Waiting(string id) =>
        session.Query<long>(
            $"select m.memo_id from memo_wordings m join heads h on h.id = m.memo_id where m.wording_id = @id and h.status = {MemoStatus.NeedsReview.Sql()} order by 1",
            new { id }
        );

    /// <summary>Cleared memos are drawn for audit like all that skip review. So that no lesson goes unchecked, the last is always drawn.</summary>
    private void AuditAtLeastOne(List<long> cleared)
    {
        if (cleared is [.., var id] && session.Policy.AuditPercent > 0)
        {
            session.Execute(
                $"update heads set audit = {AuditOutcome.Due.Sql()}, queued_at = @Now where id = @id and status = {MemoStatus.AutoApproved.Sql()} and audit is null",
                new { id, session.Now }
            );
        }
    }
}
