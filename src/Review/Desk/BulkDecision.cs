using MemoPipeline.Review.Display;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Review.Desk;

/// <summary>One decision on several memos. Each is checked as at the desk, and none has a failing check overridden.</summary>
internal static class BulkDecision
{
    /// <summary>Returns what was done, and why the rest were left.</summary>
    public static string Make(
        Database database,
        List<(long Id, long Revision)> memos,
        Verdict verdict,
        string? note,
        string actor
    )
    {
        if (
            verdict is not (Verdict.Approve or Verdict.Reject or Verdict.Postpone)
            || (verdict != Verdict.Postpone && string.IsNullOrWhiteSpace(note))
        )
        {
            throw new UserErrorException("Say why: the reason goes into each memo's history.");
        }

        var (decided, left) = (new List<MemoState>(), new List<(string Name, string Why)>());
        foreach (var (id, revision) in memos)
        {
            try
            {
                decided.Add(
                    database.Write(session => Decide(session, id, new DeskRequest(null, null, revision, verdict, note), actor))
                );
            }
            catch (Exception e) when (e is UserErrorException or StaleDecisionException)
            {
                left.Add((database.Read(session => NameOf(session, id)), e.Message));
            }
        }

        var proposed = decided.Count(state => state.ProposedBy == actor && verdict != Verdict.Postpone);
        var awaiting = proposed == 0 ? "" : $" {Plural.Of(proposed, "memo awaits", "memos await")} a second person.";
        var reasons = left.GroupBy(memo => memo.Why, memo => memo.Name)
            .Select(names => $"{string.Join(", ", names)} {(names.Count() == 1 ? "was" : "were")} left: {names.Key}");
        return string.Join(
            ' ',
            reasons.Prepend(
                $"{Plural.Of(decided.Count - proposed, "memo was", "memos were")} {DisplayText.Done(verdict)}.{awaiting}"
            )
        );
    }

    private static string NameOf(Session session, long id) =>
        new MemoStates(session).ById(id) is var state
        && state is { Number: null }
        && new StoredFiles(session).OfMemo(id) is [var file, ..]
            ? file.Name
            : DisplayText.Name(state);

    private static MemoState Decide(Session session, long id, DeskRequest request, string actor)
    {
        var open = DeskMemo.Load(session, id) ?? throw new UserErrorException("It is not on file.");
        if (open.Proposal is { } proposal)
        {
            throw new UserErrorException($"{proposal.Actor} has a proposal on it, which needs a look of its own.");
        }

        if (new Revisions(session).EditorsOf(id).Find(other => other != actor) is { } editor)
        {
            throw new UserErrorException($"{editor} has edited it, so it needs a look of its own.");
        }

        if (request.Verdict == Verdict.Reject && open.Superseded.Count > 0)
        {
            throw new UserErrorException("It would bring another memo back, so it needs a look of its own.");
        }

        var (decision, blocking) = open.Prepare(request, open.Terms, actor);
        if (decision is not null && request.Verdict == Verdict.Approve && open.Place(open.Terms, request).Threatens.Any())
        {
            throw new UserErrorException("It would take another memo out of force, so it needs a look of its own.");
        }

        return new MemoDecisions(session).Decide(decision ?? throw new UserErrorException(blocking[0].Message));
    }
}
