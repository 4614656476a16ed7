using MemoPipeline.Ingest.Processing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Ingest.Upkeep;

/// <summary>What reading a memo again would do to it.</summary>
internal sealed record Reprocessed(Head Head, List<FieldChange> Changes, string Effect);

/// <summary>Reads stored memos again with the current model. An analyst's value is never overwritten, and a change to approved terms goes to review.</summary>
internal sealed class Reprocessing(Database database, ModelSource models, bool apply)
{
    private const string Action = "reprocessed";

    /// <summary>Null if nothing would change.</summary>
    public Reprocessed? Run(long memoId)
    {
        var (head, current, (earlier, file)) = database.Read(s =>
        {
            var h = s.HeadOf(memoId)!;
            var r = s.RevisionById(h.RevisionId);
            return (h, r, s.LoadExtraction(r.ExtractionId));
        });
        if (head.Status is MemoStatus.Rejected or MemoStatus.Superseded)
        {
            return null;
        }

        var read = Worker.Read(file, database.Read(s => Original.Load(s, file.Parts)), models.Current());
        if (read.Reading is not { } reading)
        {
            return new Reprocessed(head, [], $"left as it is; it cannot be read now: {read.Error}");
        }

        var terms = current.ReadTerms();
        var (changes, effect, next) = current.ByAnalyst
            ? ForAnalystsMemo(current, terms, earlier.Memo, reading)
            : ForUntouchedMemo(head, current, terms, reading);
        if (next is null)
        {
            return null;
        }

        var saved =
            !apply
            || database.Write(session =>
            {
                var untouched =
                    session.HeadOf(memoId) is { } now
                    && now.RevisionId == head.RevisionId
                    && !now.ClaimedUntil.IsAfter(session.Now);
                if (untouched)
                {
                    session.Append(
                        next with
                        {
                            ExtractionId = session.SaveExtraction(file.Id, reading),
                        },
                        next.ReadTerms(),
                        terms,
                        reading.Text
                    );
                }

                return untouched;
            });
        return new Reprocessed(head, changes, saved ? effect : "left as it is; an analyst has it open");
    }

    private static (List<FieldChange>, string, Revision?) ForUntouchedMemo(
        Head head,
        Revision current,
        Memo terms,
        Reading reading
    )
    {
        var changes = MemoFields.TermChanges(terms, reading.Memo);

        // Doubts that no reading raises stay until an analyst settles them.
        List<Finding> doubts =
        [
            .. current.ReadDoubts().Where(d => d.Code is "new_version" or Action),
            .. MemoStatus.IsPublished(head.Status)
                ? changes.Select(c =>
                    Doubt(c, $"Was approved as {c.Old ?? "nothing"}, but is now read as {c.New ?? "nothing"}.", c.Old)
                )
                : [],
            .. reading.Doubts,
        ];
        var sameDoubts = doubts
            .Select(d => (d.Path, d.Code))
            .ToHashSet()
            .SetEquals(current.ReadDoubts().Select(d => (d.Path, d.Code)));
        var effect =
            doubts.Count == 0 ? "its doubts are resolved"
            : head.Status == MemoStatus.NeedsReview ? $"stays in review, with {doubts.Count} doubts"
            : "goes to review";
        return (
            changes,
            effect,
            changes.Count == 0 && sameDoubts ? null : Filing.RevisionOf(reading with { Doubts = doubts }, head.Id, 0, Action)
        );
    }

    /// <summary>The analyst's terms stay. Where the new reading differs in a value that the analyst left as it was read, it is offered as a suggestion.</summary>
    private static (List<FieldChange>, string, Revision?) ForAnalystsMemo(
        Revision current,
        Memo terms,
        Memo earlier,
        Reading reading
    )
    {
        var edited = MemoFields.Changes(earlier, terms).Select(c => c.Path).ToHashSet();
        var changes = MemoFields.TermChanges(terms, reading.Memo).FindAll(c => !edited.Contains(c.Path));
        var doubts = current.ReadDoubts().Concat(changes.Select(c => Doubt(c, $"Is now read as {c.New ?? "nothing"}.", c.New)));
        return (
            changes,
            "goes to review, with the analyst's terms kept",
            changes.Count == 0
                ? null
                : current with
                {
                    Actor = Revisions.Pipeline,
                    Action = Action,
                    Note = null,
                    Standing = Standing.Doubted,
                    Doubts = MemoJson.Write(doubts),
                }
        );
    }

    private static Finding Doubt(FieldChange change, string message, string? suggestion) =>
        new(change.Path, Action, Outcome.Doubt, message, suggestion);
}
