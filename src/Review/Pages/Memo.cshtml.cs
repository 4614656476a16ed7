using MemoPipeline.Extract.Reading;
using MemoPipeline.Review.Desk;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Review.Pages;

/// <summary>The review desk for one memo. The form is drawn by its script, which calls the handlers here.</summary>
internal sealed class MemoModel(Database database) : PageModel
{
    public Case Case { get; private set; } = null!;
    public List<(Revision Revision, List<FieldChange> Changes)> History { get; private set; } = [];
    public List<WordingStep> Lessons { get; private set; } = [];
    public List<StoredFile> Copies { get; private set; } = [];
    public Head? Successor { get; private set; }

    /// <summary>The memo that this one revises, and what differs from it.</summary>
    public (Head Head, List<FieldChange> Changes)? Revised { get; private set; }

    private string Actor => User.Identity!.Name!;

    public IActionResult OnGet(long id) => WithCase(id, session =>
        {
            History = session.RevisionsOf(id).ConvertAll(r => (r, session.ChangesIn(r.Id)));
            Lessons = session.WordingStepsOn(id);
            (Copies, Successor) = (session.FilesOf(id), Case.Head.SupersededBy is { } newer ? session.HeadOf(newer) : null);
            if (Case.Head.Revises is { } older && session.HeadOf(older) is { } head)
            {
                Revised = (
                    head,
                    MemoFields
                        .TermChanges(session.RevisionById(head.RevisionId).ReadTerms(), Case.Terms)
                        .FindAll(c => c.Path is not { Depth: 1, Kind: "number" or "date" or "update" })
                );
            }

            return Page();
        });

    public IActionResult OnGetState(long id) => WithCase(id, session => Json(
                new
                {
                    Revision = Case.Revision.Id,
                    Case.Terms,
                    Read = Case.Extraction.Memo.Flatten().ToDictionary(f => f.Key.Text, f => f.Value),
                    Case.Extraction.Evidence,
                    Case.Extraction.Text,
                    Pdf = Assets.HasPdfViewer && IsPdf(session)
                        ? Url.Page("/Documents", "Original", new { id = Case.File.Id })
                        : null,
                    Unknown = AlreadyUnknown(),
                    Findings = Case.Check(Case.Terms, AlreadyUnknown()),
                }
            ));

    public IActionResult OnPostClaim(long id, bool takeOver) =>
        Json(
            new
            {
                Holder = database.Write(s => s.ClaimMemo(id, Actor, takeOver)) is var holder && holder != Actor ? holder : null,
            }
        );

    public IActionResult OnPostRelease(long id)
    {
        database.Write(s => s.ReleaseMemo(id, Actor));
        return new NoContentResult();
    }

    public async Task<IActionResult> OnPostCheckAsync(long id)
    {
        var edit = await Edit.ReadAsync(Request);
        var (memo, fault) = edit.Parse();
        return WithCase(id, _ => Json(new { Findings = memo is null ? [fault!] : Case.Check(memo, edit.Unknown ?? []) }));
    }

    public async Task<IActionResult> OnPostDecideAsync(long id)
    {
        var edit = await Edit.ReadAsync(Request);
        return database.Write<IActionResult>(session =>
        {
            if (Case.Load(session, id) is not { } open)
            {
                return NotFound();
            }

            session.RefuseIfStale(open.Head, edit.Revision, Actor);
            var (decision, blocking) = open.Prepare(edit, Actor);
            if (decision is null)
            {
                return Json(
                    new { Blocking = blocking, CanOverride = !blocking.Exists(f => f.Code == DoubtKind.Malformed) },
                    StatusCodes.Status422UnprocessableEntity
                );
            }

            var head = session.Decide(decision);
            return Json(
                new
                {
                    head.Status,
                    Revision = head.RevisionId,
                    Next = session.NextFor(Actor, id, audit: open.Head.Audit == AuditOutcome.Due),
                }
            );
        });
    }

    /// <summary>Accepts the wording of one of this memo's doubts, for all memos.</summary>
    public IActionResult OnPostTeach(long id, string? wording) =>
        database.Write(session =>
        {
            var lesson = session.Accept(wording ?? "", Actor);
            return Json(new { Message = lesson.ToString(), session.HeadOf(id)?.Status, Next = session.NextFor(Actor, id, audit: false) });
        });

    private bool IsPdf(Session session) =>
        Case.Extraction.Evidence.Values.Any(e => e.Page is not null) && DocumentReader.IsPdf(Original.Load(session, Case.File.Parts));

    private static JsonResult Json(object value, int status = StatusCodes.Status200OK) =>
        new(value, MemoJson.Options) { StatusCode = status };

    /// <summary>What an analyst has approved without a number or date need not be confirmed again.</summary>
    private string[] AlreadyUnknown() => Case.Revision.Action is "approved" or "proposed" ? ["/number", "/date"] : [];

    private IActionResult WithCase(long id, Func<Session, IActionResult> answer) =>
        database.Read(session =>
        {
            if (Case.Load(session, id) is not { } found)
            {
                return NotFound($"There is no memo with id {id}.");
            }

            Case = found;
            return answer(session);
        });
}
