using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Review.Desk;

namespace MemoPipeline.Review.Pages;

/// <summary>The review desk for one memo. The form is drawn by its script, which calls the handlers here.</summary>
internal sealed class MemoModel(Database database) : PageModel
{
    public DeskMemo Case { get; private set; } = null!;
    public List<(Revision Revision, List<FieldChange> Changes)> History { get; private set; } = [];
    public List<WordingStep> Lessons { get; private set; } = [];
    public List<StoredFile> Copies { get; private set; } = [];
    public MemoState? Successor { get; private set; }
    public QueuePlace Place { get; private set; } = null!;

    /// <summary>The memo that this one revises, or may, with its text and what differs from it.</summary>
    public (MemoState Head, string Text, List<FieldChange> Changes)? Revised { get; private set; }

    /// <summary>What a proposal changes, against the terms before it.</summary>
    public List<FieldChange> Proposed { get; private set; } = [];

    public string Actor => User.Identity!.Name!;

    /// <summary>The analyst's filter. A memo that is opened for audit without one goes on in the audit sample.</summary>
    public QueueFilter Filter =>
        QueueView.FilterOf(HttpContext) is var filter && Case.Head.Audit == AuditOutcome.Due
            ? filter with
            {
                Audit = true,
            }
            : filter;

    public IActionResult OnGet(long id) => WithCase(id, session =>
        {
            History = session.RevisionsOf(id).ConvertAll(r => (r, session.ChangesIn(r.Id)));
            (Lessons, Copies, Place) = (session.WordingStepsOn(id), session.FilesOf(id), session.PlaceOf(id, Filter, Actor));
            Successor = Case.Head.SupersededBy is { } newer ? session.HeadOf(newer) : null;
            Proposed = Case.Proposal is null ? [] : MemoFields.Changes(FourEyes.Baseline(session, id).ReadTerms(), Case.Shown);
            if (Case.Head.Revises is { } older && DeskMemo.Load(session, older) is { } other)
            {
                var changes = MemoFields
                    .TermChanges(other.Terms, Case.Shown)
                    .FindAll(c => c.Path is not { Depth: 1, Kind: "number" or "date" or "update" });
                Revised = (other.Head, other.Extraction.Text, changes);
            }

            return Page();
        });

    public IActionResult OnGetState(long id) => WithCase(id, session =>
        {
            // What an analyst has approved without a number or date need not be confirmed again.
            var edit = new DeskRequest(null, Case.IsSettled || Case.Proposal is not null ? ["/number", "/date"] : [])
            {
                Rulings = Case.Proposal?.Rulings ?? [],
            };
            return Json(
                new
                {
                    Revision = Case.Revision.Id,
                    Terms = Case.Shown,
                    Read = Case.Extraction.Memo.Flatten().ToDictionary(f => f.Key.Text, f => f.Value),
                    Case.Extraction.Evidence,
                    Case.Extraction.Text,
                    Pdf = EmbeddedAssets.HasPdfViewer && IsPdf(session)
                        ? Url.Page("/Documents", "Original", new { id = Case.File.Id })
                        : null,
                    edit.Unknown,
                    edit.Rulings,
                    Accepted = Case.Accepted(),
                    Briefing = DeskAssessment.Of(Case, Case.Shown, edit),
                }
            );
        });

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

    public IActionResult OnPostLine(long id, string? line, string? lastSymbol) =>
        WithCase(id, _ => Json(new { Items = DeliverableLineParser.Read(line ?? "", lastSymbol) }));

    public async Task<IActionResult> OnPostCheckAsync(long id)
    {
        var edit = await DeskRequest.ReadAsync(Request);
        var (memo, fault) = edit.Parse();
        return WithCase(id, _ => Json(memo is null ? new DeskAssessment([fault!]) : DeskAssessment.Of(Case, memo, edit)));
    }

    public async Task<IActionResult> OnPostDecideAsync(long id)
    {
        var edit = await DeskRequest.ReadAsync(Request);
        return database.Write(session => Open(session, id, _ => Decide(session, edit)));
    }

    /// <summary>Accepts the wording of one of this memo's doubts, for all memos.</summary>
    public IActionResult OnPostTeach(long id, string? wording) => database.Write(session => Open(session, id, _ =>
            {
                var lesson = session.Accept(wording ?? "", Actor);
                return Json(
                    new
                    {
                        Message = lesson.ToString(),
                        session.HeadOf(id)?.Status,
                        session.PlaceOf(id, Filter, Actor).Next,
                    }
                );
            }));

    private JsonResult Decide(Session session, DeskRequest edit)
    {
        session.RefuseIfStale(Case.Head, edit.Revision, Actor);
        if (Case.IsLive && edit.Verdict is Verdict.Reject or Verdict.Reopen && string.IsNullOrWhiteSpace(edit.Note))
        {
            return Json(
                new { NeedsReason = true, Detail = "This takes terms that are in use out of force, so it needs a reason." },
                StatusCodes.Status422UnprocessableEntity
            );
        }

        var (memo, fault) = edit.Verdict is Verdict.Approve or Verdict.Postpone ? edit.Parse() : (Case.Terms, null);
        var (decision, blocking) = memo is null ? (null, [fault!]) : Case.Prepare(edit, memo, Actor);
        if (decision is null)
        {
            return Json(
                new { Blocking = blocking, CanOverride = blocking.TrueForAll(DeskMemo.CanBeOverridden) },
                StatusCodes.Status422UnprocessableEntity
            );
        }

        var next = session.PlaceOf(Case.Head.Id, Filter, Actor).Next;
        var head = session.Decide(decision);
        var isProposed = head.ProposedBy == Actor && edit.Verdict != Verdict.Postpone;
        var message = edit.Verdict switch
        {
            Verdict.Undo when isProposed => $"{DisplayText.Name(head)} stays as it is until a second person agrees.",
            _ when isProposed => $"{DisplayText.Name(head)} now awaits a second person.",
            Verdict.Confirm or Verdict.Decline =>
                $"The proposal on {DisplayText.Name(head).ToLowerInvariant()} was {DisplayText.Done(edit.Verdict)}.",
            _ => $"{DisplayText.Name(head)} was {DisplayText.Done(edit.Verdict)}.",
        };
        return Json(
            new
            {
                head.Status,
                Revision = head.RevisionId,
                Next = next,
                Message = message,
                IsProposed = isProposed,
            }
        );
    }

    private bool IsPdf(Session session) =>
        Case.Extraction.Evidence.Values.Any(e => e.Page is not null)
        && DocumentReader.IsPdf(OriginalFile.Load(session, Case.File.Parts));

    private static JsonResult Json(object value, int status = StatusCodes.Status200OK) =>
        new(value, MemoJson.Options) { StatusCode = status };

    private IActionResult WithCase(long id, Func<Session, IActionResult> answer) =>
        database.Read(session => Open(session, id, answer));

    private IActionResult Open(Session session, long id, Func<Session, IActionResult> answer)
    {
        Case = DeskMemo.Load(session, id)!;
        return Case is null ? NotFound() : answer(session);
    }
}
