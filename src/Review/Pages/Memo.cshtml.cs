using MemoPipeline.Extract.Reading;
using MemoPipeline.Review.Desk;
using MemoPipeline.Review.Display;
using MemoPipeline.Review.Hosting;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Review.Pages;

/// <summary>The review desk for one memo. The form is drawn by its script, which calls the handlers here.</summary>
internal sealed class MemoModel(Database database) : PageModel
{
    public DeskMemo DeskMemo { get; private set; } = null!;
    public List<(Revision Revision, List<FieldChange> Changes)> History { get; private set; } = [];
    public List<WordingStep> Lessons { get; private set; } = [];
    public List<MemoNote> Notes { get; private set; } = [];
    public List<string> Editors { get; private set; } = [];
    public List<string> Colleagues { get; private set; } = [];
    public List<StoredFile> Copies { get; private set; } = [];
    public MemoState? Successor { get; private set; }
    public QueuePlace Place { get; private set; } = null!;

    /// <summary>The memo that this one revises, or may, with its text and what differs from it.</summary>
    public (MemoState Head, string Text, List<FieldChange> Changes)? Revised { get; private set; }

    /// <summary>What a proposal or a postponed edit changes, against the terms before it.</summary>
    public List<FieldChange> Proposed { get; private set; } = [];

    public string Actor => User.Identity!.Name!;

    /// <summary>The analyst's filter. A memo that is opened for audit without one goes on in the audit sample.</summary>
    public QueueFilter Filter =>
        QueueView.FilterOf(HttpContext) is var filter && DeskMemo.State.Audit == AuditOutcome.Due
            ? filter with
            {
                Audit = true,
            }
            : filter;

    public IActionResult OnGet(long id) => WithMemo(id, session =>
        {
            History = new Revisions(session).Of(id).ConvertAll(r => (r, new Revisions(session).ChangesIn(r.Id)));
            (Lessons, Copies, Place) = (
                new StoredWordings(session).StepsOn(id),
                new StoredFiles(session).OfMemo(id),
                new ReviewQueue(session).PlaceOf(id, Filter, Actor)
            );
            (Notes, Colleagues) = (new MemoNotes(session).On(id), new MemoNotes(session).Colleagues());
            Editors = new Revisions(session).EditorsOf(id);
            Successor = DeskMemo.State.SupersededBy is { } newer ? new MemoStates(session).ById(newer) : null;
            Proposed = DeskMemo is { Proposal: null, Revision.ChangedBy: null }
                ? []
                : MemoFields.Changes(new Revisions(session).BeforeEdits(id).ReadTerms(), DeskMemo.Shown);
            if (DeskMemo.State.Revises is { } older && DeskMemo.Load(session, older) is { } other)
            {
                var changes = MemoFields
                    .TermChanges(other.Terms, DeskMemo.Shown)
                    .FindAll(c => c.Path is not { Depth: 1, Kind: "number" or "date" or "update" });
                Revised = (other.State, other.Extraction.Text, changes);
            }

            return Page();
        });

    public IActionResult OnGetState(long id) => WithMemo(id, session =>
        {
            // What an analyst has approved without a number or date need not be confirmed again.
            var request = new DeskRequest(null, DeskMemo.IsApproved || DeskMemo.Proposal is not null ? ["/number", "/date"] : [])
            {
                Rulings = DeskMemo.Proposal?.Rulings ?? [],
            };
            return Json(
                new
                {
                    Revision = DeskMemo.Revision.Id,
                    Terms = DeskMemo.Shown,
                    Read = DeskMemo.Extraction.Memo.Flatten().ToDictionary(f => f.Key.Text, f => f.Value),
                    DeskMemo.Extraction.Evidence,
                    DeskMemo.Extraction.Text,
                    Pdf = EmbeddedAssets.HasPdfViewer && IsPdf(session)
                        ? Url.Page("/Documents", "Original", new { id = DeskMemo.File.Id })
                        : null,
                    request.Unknown,
                    request.Rulings,
                    Accepted = DeskMemo.Accepted(),
                    Assessment = DeskAssessment.Of(DeskMemo, DeskMemo.Shown, request),
                }
            );
        });

    public IActionResult OnPostClaim(long id, bool takeOver) =>
        Json(
            new
            {
                Holder = database.Write(s => new MemoClaims(s).Claim(id, Actor, takeOver)) is var holder && holder != Actor
                    ? holder
                    : null,
            }
        );

    public IActionResult OnPostRelease(long id)
    {
        database.Write(s => new MemoClaims(s).Release(id, Actor));
        return new NoContentResult();
    }

    /// <summary>A comment that is typed goes with an assignment.</summary>
    public IActionResult OnPostComment(long id, string? text, bool assign, string? colleague) =>
        assign
            ? Note(
                id,
                notes => notes.Assign(DeskMemo.State, Actor, colleague, text),
                $"It is assigned to {colleague ?? "nobody"}."
            )
            : Note(id, notes => notes.Comment(DeskMemo.State, Actor, text), "Your comment is added.");

    public IActionResult OnPostNeedsCopy(long id, bool needs) =>
        Note(
            id,
            notes => notes.SetNeedsCopy(DeskMemo.State, Actor, needs),
            needs ? "It is on Wanted, and keeps its caution." : "It is back in the queue."
        );

    public IActionResult OnPostLine(long id, string? line, string? lastSymbol) =>
        WithMemo(id, _ => Json(new { Items = DeliverableLineParser.Read(line ?? "", lastSymbol) }));

    public async Task<IActionResult> OnPostCheckAsync(long id)
    {
        var request = await DeskRequest.ReadAsync(Request);
        var (memo, fault) = request.Parse();
        return WithMemo(id, _ => Json(memo is null ? new DeskAssessment([fault!]) : DeskAssessment.Of(DeskMemo, memo, request)));
    }

    public async Task<IActionResult> OnPostDecideAsync(long id)
    {
        var request = await DeskRequest.ReadAsync(Request);
        return database.Write(session => Open(session, id, _ => Decide(session, request)));
    }

    /// <summary>Accepts the wording of one of this memo's doubts, for all memos.</summary>
    public IActionResult OnPostTeach(long id, string? wording, string? reason) => database.Write(session => Open(session, id, _ =>
            {
                var outcome = Teaching.Accept(session, wording, Actor, reason);
                return Json(
                    new
                    {
                        Message = outcome.ToString(),
                        new MemoStates(session).ById(id)?.Status,
                        new ReviewQueue(session).PlaceOf(id, Filter, Actor).Next,
                    }
                );
            }));

    private IActionResult Note(long id, Action<MemoNotes> add, string message) => database.Write(session => Open(session, id, _ =>
            {
                add(new MemoNotes(session));
                return Json(new { message });
            }));

    private JsonResult Decide(Session session, DeskRequest request)
    {
        new MemoClaims(session).RefuseIfStale(DeskMemo.State, request.Revision, Actor);
        if (DeskMemo.Proposal?.Verdict != request.Verdict)
        {
            DeskMemo.Proposal?.RefuseToBePassedOver(new Decision(DeskMemo.State.Id, request.Revision, Actor, request.Verdict));
        }

        if (DeskMemo.WhyReasonIsNeeded(request.Verdict) is { } why && string.IsNullOrWhiteSpace(request.Note))
        {
            return Json(
                new
                {
                    NeedsReason = true,
                    Detail = why,
                    Revives = request.Verdict == Verdict.Reject && DeskMemo.Superseded.Count > 0,
                },
                StatusCodes.Status422UnprocessableEntity
            );
        }

        var (memo, fault) = request.Verdict is Verdict.Approve or Verdict.Postpone ? request.Parse() : (DeskMemo.Terms, null);
        var (decision, blocking) = memo is null ? (null, [fault!]) : DeskMemo.Prepare(request, memo, Actor);
        if (decision is null)
        {
            return Json(
                new { Blocking = blocking, CanOverride = blocking.TrueForAll(DeskMemo.CanBeOverridden) },
                StatusCodes.Status422UnprocessableEntity
            );
        }

        var next = new ReviewQueue(session).PlaceOf(DeskMemo.State.Id, Filter, Actor).Next;
        var superseded = DeskMemo.Superseded;
        var state = new MemoDecisions(session).Decide(decision);
        var revived = superseded
            .Select(memo => new MemoStates(session).ById(memo.Id)!)
            .LastOrDefault(memo => state.Status == MemoStatus.Rejected && memo.Status.IsPublished());
        var isProposed = state.ProposedBy == Actor && request.Verdict != Verdict.Postpone;
        var message = request.Verdict switch
        {
            Verdict.Undo when isProposed => $"{DisplayText.Name(state)} stays as it is until a second person agrees.",
            _ when isProposed => $"{DisplayText.Name(state)} now awaits a second person.",
            Verdict.Approve when state.Status == MemoStatus.Superseded =>
                $"{DisplayText.Name(state)} was approved, but a newer memo has replaced it, so its terms are not in use.",
            Verdict.Confirm or Verdict.Decline =>
                $"The proposal on {DisplayText.Name(state).ToLowerInvariant()} was {DisplayText.Done(request.Verdict)}.",
            _ => $"{DisplayText.Name(state)} was {DisplayText.Done(request.Verdict)}.",
        };
        return Json(
            new
            {
                state.Status,
                Revision = state.RevisionId,
                Next = next,
                Message = revived is null
                    ? message
                    : $"{message} {DisplayText.Name(revived)} is in force again. If the event is off, reject it too.",
                Revived = revived?.Id,
                IsProposed = isProposed,
            }
        );
    }

    private bool IsPdf(Session session) =>
        DeskMemo.Extraction.Evidence.Values.Any(e => e.Page is not null)
        && DocumentReader.IsPdf(OriginalFile.Load(session, DeskMemo.File.Parts));

    private static JsonResult Json(object value, int status = StatusCodes.Status200OK) =>
        new(value, MemoJson.Options) { StatusCode = status };

    private IActionResult WithMemo(long id, Func<Session, IActionResult> answer) =>
        database.Read(session => Open(session, id, answer));

    private IActionResult Open(Session session, long id, Func<Session, IActionResult> answer)
    {
        DeskMemo = DeskMemo.Load(session, id)!;
        return DeskMemo is null || (DeskMemo.State.Restricted && !User.IsInRole(nameof(Role.Analyst)))
            ? NotFound()
            : answer(session);
    }
}
