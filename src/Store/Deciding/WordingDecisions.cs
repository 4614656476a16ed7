using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Control;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Recording;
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

/// <summary>What accepting a wording would do.</summary>
/// <param name="NeedsReason">It may bear on the event or its terms.</param>
internal sealed record WordingPreview(string Sentence, List<string> Clears, List<string> TakesOut, bool NeedsReason)
{
    private const int MostNamed = 8;

    public List<string> Lines =>
        [
            $"\u201c{Sentence}\u201d",
            .. NeedsReason ? ["This sentence may bear on the event or its terms."] : Array.Empty<string>(),
            Clears.Count == 0
                ? "No memo leaves the queue now."
                : $"It publishes {Plural.Of(Clears.Count, "memo")} now: {Named(Clears)}.",
            .. TakesOut.Count > 0 ? [$"That takes {Named(TakesOut)} out of force."] : Array.Empty<string>(),
            $"Later memos with these words will skip review. The first {StoredWordings.AuditedAtFirst} that it clears are audited.",
        ];

    private static string Named(List<string> memos) =>
        string.Join(", ", memos.Take(MostNamed)) + (memos.Count > MostNamed ? " and others" : "");
}

/// <summary>
/// Accepting and revoking wordings. A memo keeps its doubts about wordings, and deriving lifts those that are accepted;
/// so nothing is read again, and the cost is that of the memos concerned.
/// </summary>
internal sealed class WordingDecisions(Session session)
{
    /// <summary>What accepting a wording would do. Nothing is changed.</summary>
    public WordingPreview Preview(string id)
    {
        var (wording, stored) = (Find(id), new StoredWordings(session));
        var changes = new Gate(session)
            .Preview(() => Apply(wording with { State = WordingState.Accepted }, Actors.Pipeline, "accepted"))
            .Changes;
        return new WordingPreview(
            stored.ExamplesOf(wording.Id, 1).FirstOrDefault()?.Doubt.Passage ?? wording.Wording,
            [.. changes.Where(change => !change.WasPublished).Select(change => change.State.LogSubject)],
            [.. changes.Where(change => change.WasPublished).Select(change => change.State.LogSubject)],
            stored.IsSuspect(wording.Id)
        );
    }

    public WordingOutcome Accept(string id, string actor, string? reason = null)
    {
        var wording = Find(id);
        if (wording.State == WordingState.Accepted)
        {
            return wording.RevocationBy is null
                ? new WordingOutcome(wording, 0)
                : Record(wording with { RevocationBy = null }, actor, "kept", reason);
        }

        if (session.Policy.FourEyes && wording.State == WordingState.New)
        {
            return Record(wording with { State = WordingState.Proposed, ProposedBy = actor }, actor, "proposed", reason);
        }

        if (session.Policy.FourEyes)
        {
            new FourEyesRules(session).RequireTwoPeople(wording.ProposedBy!, actor);
        }

        session.Execute("update wording_rows set audited = 0 where wording_id = @Id", new { wording.Id });
        var accepted = wording with { State = WordingState.Accepted, DecidedBy = actor, DecidedAt = session.Now };
        return Record(accepted, actor, "accepted", reason);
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
        var isAlone = wording.RevocationBy is null || new FourEyesRules(session).MayBeOnePerson(wording.RevocationBy, actor);
        var (gate, cause) = (new Gate(session), new Cause(actor, "") { IsOnePerson = isAlone });
        return gate.Watches(cause) && gate.Stops(cause, gate.Preview(() => Apply(revoked, actor, "revoked")).Changes)
            ? Record(wording with { RevocationBy = wording.RevocationBy ?? actor }, actor, "proposed to revoke", null)
            : Record(revoked, actor, "revoked", null);
    }

    private WordingRecord Find(string id) =>
        new StoredWordings(session).ById(id.Trim().ToLowerInvariant())
        ?? throw new UserErrorException($"There is no wording {id}. See: memopipe wording list");

    private WordingOutcome Record(WordingRecord next, string actor, string action, string? reason)
    {
        var why = string.IsNullOrWhiteSpace(reason) ? "" : $" Reason: {reason.Trim()}";
        var text = new StoredWordings(session).ExamplesOf(next.Id, 1, forViewer: true).Count > 0 ? $": {next.Wording}" : "";
        new AuditLog(session).Add(actor, AuditAction.WordingDecided, $"wording {next.Id}", $"{action}{text}.{why}");
        WordingOutcome outcome = null!;
        new Gate(session).Pass(new Cause(actor, $"The wording {next.Id} was {action}.{why}"), () =>
            outcome = Apply(next, actor, action)
        );
        return outcome;
    }

    private WordingOutcome Apply(WordingRecord next, string actor, string action)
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

        return new WordingOutcome(new StoredWordings(session).ById(next.Id)!, Math.Abs(before.Count - after.Count));
    }

    private List<long> Waiting(string id) =>
        session.Query<long>(
            $"select m.memo_id from memo_wordings m join heads h on h.id = m.memo_id where m.wording_id = @id and h.status = {MemoStatus.NeedsReview.Sql()} order by 1",
            new { id }
        );
}
