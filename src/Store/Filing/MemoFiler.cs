using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Control;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Store.Filing;

/// <param name="Joined">It was a copy of a memo on file.</param>
/// <param name="Changes">What it did to published terms or, if it is only proposed, what it would do.</param>
internal sealed record FilingResult(long MemoId, bool Joined, List<PublishedChange> Changes, bool IsProposed);

/// <summary>Files a reading as a new memo, as another copy of one, or as a new version under its number.</summary>
internal sealed class MemoFiler(Session session)
{
    /// <param name="unfinished">The memo that was read from the beginning of this same file, while it was being written.</param>
    public FilingResult File(StoredFile file, MemoReading reading, MemoState? unfinished = null)
    {
        var (gate, cause) = (new Gate(session), Cause.Of(file));
        List<PublishedChange>? held = null;
        if (gate.Watches(cause))
        {
            var (isOnPublished, changes) = gate.Preview(() =>
                Put(file, reading, null, isHeld: false) is (var id, false) && Threatens(id)
            );
            held = isOnPublished || gate.Stops(cause, changes) ? changes : null;
        }

        var filed = (MemoId: 0L, Joined: false);
        var made = gate.Pass(cause, () => filed = Put(file, reading, unfinished, isHeld: held is not null));
        var isProposed = held is not null && !filed.Joined;
        return new FilingResult(filed.MemoId, filed.Joined, isProposed ? held! : made, isProposed);

        bool Threatens(long id)
        {
            var (rules, link) = (
                new FourEyesRules(session),
                new StoredFamilies(session).Preview(id, reading.Memo, new Dictionary<string, Relation>())
            );
            return rules.IsUploadOnPublishedTerms(link) || rules.EndsColleaguesWork(link, cause.Actor);
        }
    }

    /// <param name="isHeld">It is one person's upload that takes two people, so it must change nothing that is on file.</param>
    private (long MemoId, bool Joined) Put(StoredFile file, MemoReading reading, MemoState? unfinished, bool isHeld)
    {
        var extractionId = SaveExtraction(file.Id, reading);
        var others = Candidates(reading.Memo).FindAll(r => r.MemoId != unfinished?.Id);
        if (unfinished is not null && others.Count == 0)
        {
            Reread(unfinished, RevisionOf(reading, unfinished.Id, extractionId), reading, "The file is now whole.");
            return (unfinished.Id, false);
        }

        if (unfinished is not null)
        {
            Discard(unfinished);
        }

        var alike = others.Where(r =>
            r.Terms == reading.TermsJson || MemoFields.TermChanges(r.ReadTerms(), reading.Memo).Count == 0
        );
        if (
            alike.FirstOrDefault(filed =>
                AddsNoDoubt(reading, filed) && !Mends(reading, others.FindLast(r => r.MemoId == filed.MemoId)!)
            ) is
            { } same
        )
        {
            if (!isHeld && others.TrueForAll(r => r.MemoId == same.MemoId))
            {
                TakeIfBetter(new MemoStates(session).ById(same.MemoId)!, reading, extractionId);
                EndWaitForCopy(same.MemoId, reading);
            }

            return (same.MemoId, true);
        }

        if (reading.Memo.Number is { } number && others.Count > 0)
        {
            var differences = MemoFields.TermChanges(others[^1].ReadTerms(), reading.Memo);
            reading = reading with { Doubts = [NewVersion(number, differences, Mends(reading, others[^1])), .. reading.Doubts] };
        }

        var id = session.First<long>(
            $"""
            insert into heads (version, revision_id, status, event, roots, anticipated, is_update, received_at, skipped_review, restricted)
            values (@version, 0, {MemoStatus.NeedsReview.Sql()}, '', '', 0, 0, @Now, 0, @restricted) returning id
            """,
            new
            {
                version = others.Count == 0 ? 1 : new MemoStates(session).NextVersion(reading.Memo.Number),
                session.Now,
                restricted = file.Insisted || (file.SentBy is not null && reading.Memo.Number is null) ? 1 : 0,
            }
        );
        reading = isHeld ? reading with { Doubts = [HeldUploads.DoubtAbout(file), .. reading.Doubts] } : reading;
        new MemoWriter(session).Append(RevisionOf(reading, id, extractionId), reading.Memo, null, reading.Text);
        if (isHeld)
        {
            new HeldUploads(session).Propose(id, file);
        }

        return (id, false);
    }

    public long SaveExtraction(long fileId, MemoReading reading) =>
        session.First<long>(
            "insert into extractions (file_id, created_at, model, detail) values (@fileId, @Now, @Model, @Detail) returning id",
            new
            {
                fileId,
                session.Now,
                reading.Model,
                reading.Detail,
            }
        );

    public static Revision RevisionOf(MemoReading reading, long memoId, long extractionId) =>
        new()
        {
            MemoId = memoId,
            ExtractionId = extractionId,
            Actor = Actors.Pipeline,
            Action = RevisionAction.Extracted,
            Standing = reading.Doubts.Count == 0 ? Standing.Proven : Standing.Doubted,
            Terms = reading.TermsJson,
            Doubts = reading.Doubts.Count == 0 ? "[]" : MemoJson.Write(reading.Doubts),
        };

    /// <summary>A memo that was rejected may have been so for its copy's damage, which this copy does not have.</summary>
    private static bool Mends(MemoReading reading, Revision last) =>
        last.Standing == Standing.Rejected
        && last.ReadDoubts()
            .Exists(old => old.Code.About == DoubtCategory.Copy && !reading.Doubts.Exists(doubt => doubt.Code == old.Code));

    private bool AddsNoDoubt(MemoReading reading, Revision filed) =>
        reading.IsClear || new StoredWordings(session).StillOpen(Compare(reading, filed).OnlyHere).Count == 0;

    private CopyDifference Compare(MemoReading reading, Revision filed) =>
        reading.CompareWith(new Extractions(session).ById(filed.ExtractionId).Detail);

    /// <summary>
    /// A whole copy can prove what a damaged one could not, but its silence lifts no doubt about what the other says.
    /// A copy that adds an accepted wording is taken too, so that revoking the wording sends the memo back.
    /// </summary>
    private void TakeIfBetter(MemoState state, MemoReading reading, long extractionId)
    {
        var current = new Revisions(session).ById(state.RevisionId);
        var doubts = current.ReadDoubts();
        if (
            current.ByAnalyst
            || doubts.Count + reading.Doubts.Count == 0
            || new StoredWordings(session).StillOpen(reading.Doubts).Count > 0
        )
        {
            return;
        }

        var difference = Compare(reading, current);
        var losesNothing = difference.OnlyThere.Count == 0 && doubts.TrueForAll(d => d.Code.About != DoubtCategory.Filing);
        if (losesNothing && (difference.OnlyHere.Count > 0 || new StoredWordings(session).StillOpen(doubts).Count > 0))
        {
            Reread(state, RevisionOf(reading, state.Id, extractionId), reading, "Another copy proved the same terms.");
        }
    }

    private void EndWaitForCopy(long id, MemoReading reading)
    {
        if (!reading.Doubts.Exists(doubt => doubt.Code == DoubtKind.CutShort))
        {
            new MemoWriter(session).EndWaitForCopy(id);
        }
    }

    private void Reread(MemoState state, Revision next, MemoReading reading, string note) =>
        new MemoWriter(session).Append(
            next with
            {
                Note = note,
            },
            reading.Memo,
            new Revisions(session).ById(state.RevisionId).ReadTerms(),
            reading.Text
        );

    private void Discard(MemoState unfinished)
    {
        var current = new Revisions(session).ById(unfinished.RevisionId);
        var rejected = current with
        {
            Action = RevisionAction.Rejected,
            Standing = Standing.Rejected,
            Note = "It was read from a file that was still being written.",
        };
        new MemoWriter(session).Append(rejected, current.ReadTerms(), current.ReadTerms());
    }

    private static string InWords(FieldChange change, string? value) =>
        change.Path.Kind == "event" && Enum.TryParse<MemoEvent>(value, ignoreCase: true, out var kind)
            ? Terms.Text.EventPhrases.An(kind)
            : value ?? "nothing";

    private static CheckResult NewVersion(int number, List<FieldChange> differences, bool mendsRejected)
    {
        var (path, how) = differences is [var example, ..]
            ? (
                example.Path,
                $"with other terms ({differences.Count} differ, such as {InWords(example, example.Old)} against {InWords(example, example.New)} here)"
            )
            : (
                FieldPath.Memo.Event,
                mendsRejected ? "in a damaged copy, which was rejected" : "with the same terms, but without all that is said here"
            );
        return new CheckResult(path, DoubtKind.NewVersion, CheckOutcome.Doubt, $"Memo {number} is already on file {how}.");
    }

    /// <summary>
    /// Every revision of the memos that this could be a copy of, so that a copy also matches terms that an analyst has since corrected.
    /// Memos without a number are found by their roots; one with neither is never taken for a copy.
    /// </summary>
    private List<Revision> Candidates(Memo memo) =>
        (memo.Number is { } number ? FiledMemo.NumberKey(number) : FiledMemo.KeysOf(memo).FirstOrDefault()) is { } key
            ? session
                .Query<Revision>(
                    "select r.* from memo_keys k join revisions r on r.memo_id = k.memo_id where k.memo_key = @key order by r.id",
                    new { key }
                )
                .GroupBy(r => r.MemoId)
                .Where(revisions =>
                    memo.Number is null || revisions.Any(r => session.State<ParsedTerms>().From(r.Terms).Number == memo.Number)
                )
                .SelectMany(revisions => revisions)
                .OrderBy(r => r.Id)
                .ToList()
            : [];
}
