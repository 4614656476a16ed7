using MemoPipeline.Store.Access;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Deciding;

/// <summary>Someone else changed or holds the memo, so nothing was saved.</summary>
internal sealed class StaleDecisionException(string message) : Exception(message);

/// <summary>Keeps two analysts from deciding one memo over each other's heads.</summary>
internal sealed class MemoClaims(Session session)
{
    /// <summary>Claims a memo for a while, and returns who holds it: the caller, unless another's claim is live and is not taken over.</summary>
    public string? Claim(long id, string actor, bool takeOver = false)
    {
        session.Execute(
            "update heads set claimed_by = @actor, claimed_until = @until where id = @id and (claimed_by is null or claimed_by = @actor or claimed_until < @Now or @force = 1)",
            new
            {
                id,
                actor,
                until = session.In(TimeSpan.FromMinutes(session.Policy.ClaimMinutes)),
                session.Now,
                force = takeOver ? 1 : 0,
            }
        );
        return new MemoStates(session).ById(id)?.ClaimedBy;
    }

    public void Release(long id, string actor) =>
        session.Execute(
            "update heads set claimed_by = null, claimed_until = null where id = @id and claimed_by = @actor",
            new { id, actor }
        );

    public void RefuseIfStale(MemoState state, long revisionSeen, string actor)
    {
        if (state.RevisionId != revisionSeen)
        {
            var current = new Revisions(session).ById(state.RevisionId);
            throw new StaleDecisionException(
                $"{Actors.Named(current.Actor)} changed this memo ({current.Action.Spelling()}) after you opened it. Nothing was saved; what you typed is still on the page."
            );
        }

        if (state.ClaimedBy is { } holder && holder != actor && state.ClaimedUntil.IsAfter(session.Now))
        {
            throw new StaleDecisionException(
                $"{holder} has this memo open. Nothing was saved; take it over to decide it yourself."
            );
        }
    }
}
