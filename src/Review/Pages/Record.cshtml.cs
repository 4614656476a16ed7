using MemoPipeline.Review.Desk;
using MemoPipeline.Review.Display;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using MemoPipeline.Store.Recording;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Review.Pages;

/// <summary>A memo's whole story, on a sheet for an auditor.</summary>
internal sealed class RecordModel(Database database) : PageModel
{
    internal sealed record RecordStep(string At, string Actor, string What, List<FieldChange> Changes);

    public DeskMemo Memo { get; private set; } = null!;
    public List<StoredFile> Files { get; private set; } = [];
    public List<string> Doubts { get; private set; } = [];
    public List<RecordStep> Steps { get; private set; } = [];

    public IActionResult OnGet(long id) =>
        database.Read<IActionResult>(session =>
        {
            if (DeskMemo.Load(session, id) is not { } memo || (memo.State.Restricted && !User.IsInRole(nameof(Role.Analyst))))
            {
                return NotFound();
            }

            var revisions = new Revisions(session).Of(id);
            (Memo, Files) = (memo, new StoredFiles(session).OfMemo(id));
            Doubts =
            [
                .. revisions
                    .SelectMany(r => r.ReadDoubts())
                    .Select(d => d.Message)
                    .Union(new ReviewQueue(session).LastDoubtsOf(id)),
            ];
            var decisions = revisions.Select(r => new RecordStep(
                r.CreatedAt,
                r.Actor,
                $"{EventPhrases.Capitalised(DisplayText.Action(r))}. {DisplayText.Note(r.Note)}",
                new Revisions(session).ChangesIn(r.Id)
            ));
            var wordings = new StoredWordings(session)
                .StepsOn(id)
                .Select(s => new RecordStep(
                    s.CreatedAt,
                    s.Actor,
                    $"{EventPhrases.Capitalised(s.Action)} the wording \u201c{s.Wording}\u201d.",
                    []
                ));
            var logged = new AuditLog(session)
                .OfMemo(id)
                .Select(e => new RecordStep(
                    e.At,
                    e.Actor,
                    $"{DisplayText.Plain(e.Action)} (row {e.Id} of the audit log). {e.Detail}",
                    []
                ));
            var notes = new MemoNotes(session)
                .On(id)
                .Select(n => new RecordStep(n.CreatedAt, n.Actor, $"{EventPhrases.Capitalised(n.Action)}: {n.Note}", []));
            Steps = [.. decisions.Concat(notes).Concat(wordings).Concat(logged).OrderBy(step => step.At, StringComparer.Ordinal)];
            return Page();
        });
}
