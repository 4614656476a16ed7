using MemoPipeline.Extract;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using MemoPipeline.Store.Wordings;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Review.Desk;

/// <summary>One memo as the desk works on it, for the length of one transaction.</summary>
internal sealed record DeskMemo(Session Session, MemoState State, Revision Revision, Extraction Extraction, StoredFile File)
{
    public Memo Terms { get; } = Revision.ReadTerms();
    public Proposal? Proposal { get; } = Proposal.In(Revision);

    /// <summary>What the form opens with.</summary>
    public Memo Shown => Proposal?.Terms ?? Terms;

    public bool IsLive => State.Status.IsPublished();

    /// <summary>An analyst has approved it, whatever became of it since.</summary>
    public bool IsApproved => Revision.Standing == Standing.Approved;

    public static DeskMemo? Load(Session session, long id)
    {
        if (new MemoStates(session).ById(id) is not { } state)
        {
            return null;
        }

        var revision = new Revisions(session).ById(state.RevisionId);
        var (extraction, file) = StoredExtractions.Load(session, revision.ExtractionId);
        return new DeskMemo(
            session,
            state,
            revision,
            extraction.Given(new StoredWordings(session).AcceptedAmong(extraction.Checks)),
            file
        );
    }

    /// <summary>The place that it would have among the other memos.</summary>
    public LinkedMemo Place(Memo edited, DeskRequest request) =>
        new StoredFamilies(Session).Preview(State.Id, edited, request.Rulings ?? []);

    /// <summary>The checks on terms as edited: those on the terms themselves, against the memo's wording, and against other memos.</summary>
    public List<CheckResult> Check(Memo edited, DeskRequest request)
    {
        var onTerms = TermChecks
            .Run(edited)
            .Select(f =>
                IsConfirmedUnknown(f, request) ? f with { Outcome = CheckOutcome.Passed, Message = "Confirmed as unknown." } : f
            )
            .ToList();
        var onFile = onTerms.Exists(f => f.Code == DoubtKind.Malformed) ? [] : Place(edited, request).Doubts;
        var onWording = OnWording(edited).Where(f => f.Outcome == CheckOutcome.Passed || !IsApproved);
        return Suggestions.KeepSound(edited, [.. NumberClash(edited), .. onTerms, .. onWording, .. onFile, .. OnFiling()]);
    }

    /// <summary>The doubts about its wording that an analyst approved it in spite of.</summary>
    public IEnumerable<CheckResult> Accepted() => IsApproved ? OnWording(Terms).Doubts().DistinctBy(f => f.Message) : [];

    /// <summary>The memos that come back if this one is rejected.</summary>
    public List<MemoState> Superseded => field ??= new MemoStates(Session).SupersededBy(State.Id);

    public string? WhyReasonIsNeeded(Verdict verdict) =>
        verdict switch
        {
            Verdict.Reject when Superseded.Count > 0 =>
                $"This takes terms out of force, and brings back {string.Join(" and ", Superseded.Select(memo => memo.LogSubject))}.",
            Verdict.Reject or Verdict.Reopen when IsLive =>
                "This takes terms that are in use out of force, so it needs a reason.",
            Verdict.Approve when State.Status == MemoStatus.Rejected => "This memo was rejected, so approving it needs a reason.",
            _ => null,
        };

    /// <summary>The decision to record, or the doubts that stand in its way.</summary>
    public (Decision? Decision, List<CheckResult> Blocking) Prepare(DeskRequest request, Memo edited, string actor)
    {
        var decision = new Decision(State.Id, request.Revision, actor, request.Verdict, Note: request.Note)
        {
            Rulings = request.Rulings ?? [],
        };
        // Nobody has looked at the checks of an upload, so confirming one is held to them as approving is.
        if (request.Verdict == Verdict.Confirm && IsProposedByUpload())
        {
            var (approval, blocking) = Prepare(request with { Verdict = Verdict.Approve }, Shown, actor);
            return (approval is null ? null : approval with { Verdict = Verdict.Confirm }, blocking);
        }

        if (request.Verdict is not (Verdict.Approve or Verdict.Postpone))
        {
            return (decision, []);
        }

        var checks = Check(edited, request);
        var failures = checks.FindAll(f =>
            request.Verdict == Verdict.Approve
                ? f.Outcome == CheckOutcome.Failed || !CanBeOverridden(f)
                : f.Code == DoubtKind.Malformed
        );
        var isOverridden = request.Override && !string.IsNullOrWhiteSpace(request.Note) && failures.TrueForAll(CanBeOverridden);
        if (failures.Count > 0 && !isOverridden)
        {
            return (null, [.. failures.OrderBy(CanBeOverridden)]);
        }

        var confirmed = checks
            .Where(f => f.Code == DoubtKind.Missing && f.Outcome == CheckOutcome.Passed)
            .Select(f => f.Path.Kind)
            .ToList();
        string?[] notes =
        [
            request.Note?.Trim(),
            failures.Count > 0 ? $"(Overrode: {string.Join(", ", failures.Select(f => f.Code).Distinct())}.)" : null,
            confirmed.Count > 0 ? $"(Confirmed unknown: {string.Join(", ", confirmed)}.)" : null,
        ];
        return (
            decision with
            {
                Terms = edited,
                Overrides = failures.Count > 0,
                Note = string.Join(' ', notes.Where(n => !string.IsNullOrEmpty(n))),
            },
            []
        );
    }

    /// <summary>A value must be storable, and whether the memo revises another must be answered.</summary>
    public static bool CanBeOverridden(CheckResult failure) =>
        failure.Code != DoubtKind.Malformed && failure.Code != DoubtKind.AmbiguousLink;

    private static bool IsConfirmedUnknown(CheckResult check, DeskRequest request) =>
        check.Code == DoubtKind.Missing
        && check.Path is { Depth: 1, Kind: "number" or "date" }
        && request.Unknown?.Contains(check.Path.Text) == true;

    /// <summary>A held upload's first proposal is made for its sender. Any later one was made at the desk.</summary>
    private bool IsProposedByUpload() =>
        Proposal?.Verdict == Verdict.Approve
        && Revision.ReadDoubts().Exists(d => d.Code == DoubtKind.HeldUpload)
        && new Revisions(Session).Of(State.Id).Count(r => r.Action == RevisionAction.Proposed) == 1;

    private List<CheckResult> NumberClash(Memo edited) =>
        edited.Number is { } number && number != State.Number && new MemoStates(Session).NextVersion(number) > 1
            ?
            [
                new(
                    FieldPath.Memo.Number,
                    DoubtKind.NumberTaken,
                    CheckOutcome.Failed,
                    $"Memo {number} is already on file. Approving this one under that number replaces it."
                ),
            ]
            : [];

    /// <summary>These cannot be run again, so they hold only while their value is as it was read. No edit unsays a condition, though.</summary>
    private IEnumerable<CheckResult> OnWording(Memo edited)
    {
        var changed = MemoFields
            .Changes(Extraction.Memo, edited)
            .SelectMany(c => c.Path.AndParents())
            .Where(path => path != FieldPath.Memo)
            .ToHashSet();
        var rerun = TermChecks.Run(Extraction.Memo).Select(f => (f.Path, f.Code, f.Message)).ToHashSet();
        return Extraction.Checks.Where(f =>
            !rerun.Contains((f.Path, f.Code, f.Message))
            && (!changed.Contains(f.Path) || (f.Code == DoubtKind.Condition && f.Outcome == CheckOutcome.Doubt))
        );
    }

    /// <summary>The stored doubts that neither a reading nor the place among other memos gives.</summary>
    private IEnumerable<CheckResult> OnFiling()
    {
        var read = Extraction.Checks.Select(f => (f.Path, f.Code, f.Message)).ToHashSet();
        DoubtKind[] shownOtherwise = [DoubtKind.AmbiguousLink, DoubtKind.ChainMismatch, DoubtKind.SecondApproval];
        return new ReviewQueue(Session)
            .DoubtsOf(State.Id)[State.Id]
            .Where(d => !read.Contains((d.Path, d.Code, d.Message)) && !shownOtherwise.Contains(d.Code))
            .Select(d => new CheckResult(d.Path, d.Code, CheckOutcome.Doubt, d.Message, d.Suggestion));
    }
}
