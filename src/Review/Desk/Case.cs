using MemoPipeline.Extract;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Review.Desk;

/// <summary>One memo as the desk works on it, for the length of one transaction.</summary>
internal sealed record Case(
    Head Head,
    Revision Revision,
    Extraction Extraction,
    StoredFile File,
    List<Doubt> Doubts,
    Func<int, bool> IsNumberTaken
)
{
    public Memo Terms { get; } = Revision.ReadTerms();

    public static Case? Load(Session session, long id)
    {
        if (session.HeadOf(id) is not { } head)
        {
            return null;
        }

        var revision = session.RevisionById(head.RevisionId);
        var (extraction, file) = session.LoadExtraction(revision.ExtractionId);
        return new Case(
            head,
            revision,
            extraction.Given(session.AcceptedAmong(extraction.Findings)),
            file,
            [.. session.DoubtsOf(id)[id]],
            number => number != head.Number && session.NextVersion(number) > 1
        );
    }

    /// <summary>
    /// The checks on terms as edited. Those on the terms run again; those against the memo's wording cannot, and hold
    /// only while the value that they are about is as it was read.
    /// </summary>
    public List<Finding> Check(Memo edited, IReadOnlyCollection<string> unknown)
    {
        var changed = MemoFields
            .Changes(Extraction.Memo, edited)
            .SelectMany(c => c.Path.AndParents())
            .Where(path => path != Pointer.Memo)
            .ToHashSet();
        var rerun = TermChecks.Run(Extraction.Memo).Select(f => (f.Path, f.Code, f.Message)).ToHashSet();
        var read = Extraction.Findings.Select(f => (f.Path, f.Code, f.Message)).ToHashSet();
        var settled = Head.Status == MemoStatus.Approved;
        List<Finding> clash =
            edited.Number is { } number && IsNumberTaken(number)
                ?
                [
                    new(
                        Pointer.Memo.Number,
                        DoubtKind.NumberTaken,
                        Outcome.Failed,
                        $"Memo {number} is already on file. Approving this one under that number replaces it."
                    ),
                ]
                : [];
        return
        [
            .. clash,
            .. TermChecks
                .Run(edited)
                .Select(f =>
                    f.Code == DoubtKind.Missing
                    && f.Path is { Depth: 1, Kind: "number" or "date" }
                    && unknown.Contains(f.Path.Text)
                        ? f with
                        {
                            Outcome = Outcome.Passed,
                            Message = "Confirmed as unknown.",
                        }
                        : f
                ),
            .. Extraction.Findings.Where(f =>
                !rerun.Contains((f.Path, f.Code, f.Message))
                && !changed.Contains(f.Path)
                && (f.Outcome == Outcome.Passed || !settled)
            ),
            .. Doubts
                .Where(d => !read.Contains((d.Path, d.Code, d.Message)))
                .Select(d => new Finding(d.Path, d.Code, Outcome.Doubt, d.Message, d.Suggestion)),
        ];
    }

    /// <summary>The decision to record, or the findings that stand in its way.</summary>
    public (Decision? Decision, List<Finding> Blocking) Prepare(Edit edit, string actor)
    {
        var decision = new Decision(Head.Id, edit.Revision, actor, edit.Verdict, Note: edit.Note);
        if (edit.Verdict is not (Verdict.Approve or Verdict.Postpone))
        {
            return (decision, []);
        }

        var (memo, fault) = edit.Parse();
        var findings = memo is null ? [fault!] : Check(memo, edit.Unknown ?? []);
        var failures = findings.FindAll(f =>
            f.Outcome == Outcome.Failed && (edit.Verdict == Verdict.Approve || f.Code == DoubtKind.Malformed)
        );
        var overridden =
            edit.Override && !string.IsNullOrWhiteSpace(edit.Note) && !failures.Exists(f => f.Code == DoubtKind.Malformed);
        if (failures.Count > 0 && !overridden)
        {
            return (null, failures);
        }

        var confirmed = findings
            .Where(f => f.Code == DoubtKind.Missing && f.Outcome == Outcome.Passed)
            .Select(f => f.Path.Kind)
            .ToList();
        string?[] notes =
        [
            edit.Note?.Trim(),
            failures.Count > 0 ? $"(Overrode: {string.Join(", ", failures.Select(f => f.Code).Distinct())}.)" : null,
            confirmed.Count > 0 ? $"(Confirmed unknown: {string.Join(", ", confirmed)}.)" : null,
        ];
        return (decision with { Terms = memo, Note = string.Join(' ', notes.Where(n => !string.IsNullOrEmpty(n))) }, []);
    }
}
