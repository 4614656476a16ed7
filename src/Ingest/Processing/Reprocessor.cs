using MemoPipeline.Extract;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Control;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Wordings;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Processing;

/// <summary>What reading a memo again would do to it.</summary>
/// <param name="Doubts">The open doubts that it did not have.</param>
internal sealed record ReprocessResult(MemoState State, List<FieldChange> Changes, string Effect, List<CheckResult> Doubts);

/// <summary>Reads stored memos again with the current model. An analyst's value is never overwritten, and a change to approved terms goes to review.</summary>
internal sealed class Reprocessor(Database database, ModelProvider models, bool apply)
{
    private const int Batch = 50;

    private sealed record LoadedMemo(MemoState State, Revision Revision, byte[] Detail, StoredFile File, byte[] Bytes);

    /// <summary>A new revision, if there is to be one, and the memos of the file that are not on file yet.</summary>
    private sealed record ReprocessPlan(ReprocessResult Result, Revision? Next)
    {
        public Extraction? Extraction { get; init; }
        public List<Extraction> Further { get; init; } = [];
    }

    /// <summary>The memos that change, in order. Each batch is read on all cores.</summary>
    /// <param name="progress">Told how many more memos are done.</param>
    public List<ReprocessResult> Run(IEnumerable<long> memoIds, Action<int>? progress = null)
    {
        var (results, model) = (new List<ReprocessResult>(), models.Current());
        foreach (var ids in memoIds.Chunk(Batch))
        {
            var stored = database.Read(s => ids.Select(id => Load(s, id)).OfType<LoadedMemo>().ToList());
            var read = stored.AsParallel().AsOrdered().Select(memo => (Memo: memo, Plan: Plan(memo, model))).ToList();
            var changing = read.FindAll(r => r.Plan is not null);
            results.AddRange(
                apply && changing.Count > 0
                    ? database.Write(session => changing.ConvertAll(c => Apply(session, c.Memo, c.Plan!, model)))
                    : changing.Select(c => c.Plan!.Result)
            );
            progress?.Invoke(ids.Length);
        }

        return results;
    }

    private static LoadedMemo? Load(Session session, long id)
    {
        if (new MemoStates(session).ById(id) is not { Status: not (MemoStatus.Rejected or MemoStatus.Superseded) } state)
        {
            return null;
        }

        var revision = new Revisions(session).ById(state.RevisionId);
        var (fileId, detail) = new Extractions(session).ById(revision.ExtractionId);
        var file = new FileQueue(session).ById(fileId)!;
        return new LoadedMemo(state, revision, detail, file with { Insisted = true }, OriginalFile.Load(session, file.Parts));
    }

    /// <summary>Null if nothing would change.</summary>
    private ReprocessPlan? Plan(LoadedMemo memo, ActiveModel model)
    {
        var content = FileReader.Read(memo.File, memo.Bytes, model.Extractor);
        if (content.Memos is not { } memos)
        {
            var cause = content.Error ?? content.PassedOver ?? "It is no memo.";
            return new ReprocessPlan(
                new ReprocessResult(memo.State, [], $"left as it is; it cannot be read now: {cause}", []),
                null
            );
        }

        var earlier = new Lazy<Extraction>(() => StoredExtractions.Unpack(memo.Detail));
        var now = memos.Count == 1 ? memos[0] : memos.ElementAtOrDefault(earlier.Value.Part) ?? memos[0];
        StoredExtractions.CheckNumber(now, memo.File);
        var proposal = memo.Revision.ByAnalyst ? ForAnalystsMemo(memo, earlier.Value.Memo, now) : ForUntouchedMemo(memo, now);

        // Release 1.0 read a file of several memos as one, whose text is then the whole file's.
        if (memos.Count > 1 && now.Part == 0 && earlier.Value.Text.Length > memos[1].Offset)
        {
            var result = proposal?.Result ?? new ReprocessResult(memo.State, [], "is as it was", []);
            var further = Plural.Of(memos.Count - 1, "further memo");
            return new ReprocessPlan(
                result with
                {
                    Effect = $"{result.Effect}; its file holds {further}",
                },
                proposal?.Next ?? Unchanged(memo)
            )
            {
                Extraction = now,
                Further = memos[1..],
            };
        }

        return proposal is null ? null : proposal with { Extraction = now };
    }

    private static ReprocessResult Apply(Session session, LoadedMemo memo, ReprocessPlan plan, ActiveModel model)
    {
        if (plan is not { Next: { } next, Extraction: { } extraction })
        {
            return plan.Result;
        }

        if (
            new MemoStates(session).ById(memo.State.Id) is not { } state
            || state.RevisionId != memo.State.RevisionId
            || state.ClaimedUntil.IsAfter(session.Now)
        )
        {
            return plan.Result with { Effect = "left as it is; an analyst has it open" };
        }

        var extractionId = new MemoFiler(session).SaveExtraction(memo.File.Id, StoredExtractions.From(extraction, model.Name));
        new Gate(session).Pass(new Cause(Actors.CommandLine, $"Reprocessing of {state.LogSubject} (model: {model.Name})."), () =>
            new MemoWriter(session).Append(
                next with
                {
                    ExtractionId = extractionId,
                },
                next.ReadTerms(),
                memo.Revision.ReadTerms(),
                extraction.Text
            )
        );
        foreach (var further in plan.Further)
        {
            new FileQueue(session).AddFurtherMemo(
                memo.File.Id,
                new MemoFiler(session)
                    .File(new FileQueue(session).ById(memo.File.Id)!, StoredExtractions.From(further, model.Name))
                    .MemoId
            );
        }

        return plan.Result;
    }

    /// <summary>A notice or an expiry that an earlier release did not read contradicts nothing that it published.</summary>
    private static bool OnlyTellsMore(FieldChange change) =>
        change.Old is null
        && (change.Path.Kind == "expires" || change.Path.ToString().StartsWith("/notices/", StringComparison.Ordinal));

    private ReprocessPlan? ForUntouchedMemo(LoadedMemo memo, Extraction now)
    {
        var (state, before) = (memo.State, memo.Revision.ReadDoubts());
        var changes = MemoFields.TermChanges(memo.Revision.ReadTerms(), now.Memo);
        var ofPublished = state.Status.IsPublished() ? changes.FindAll(change => !OnlyTellsMore(change)) : [];

        // Doubts that no reading raises stay until an analyst decides the memo.
        List<CheckResult> doubts =
        [
            .. before.Where(d =>
                d.Code == DoubtKind.NewVersion || d.Code == DoubtKind.HeldUpload || d.Code == DoubtKind.Reprocessed
            ),
            .. ofPublished.Select(c =>
                Doubt(c, $"Was approved as {c.Old ?? "nothing"}, but is now read as {c.New ?? "nothing"}.", c.Old)
            ),
            .. now.Checks.Doubts(),
        ];
        if (changes.Count == 0 && doubts.Select(KeyOf).ToHashSet().SetEquals(before.Select(KeyOf)))
        {
            return null;
        }

        var open = database.Read(session => new StoredWordings(session).StillOpen(doubts));
        var added = open.ExceptBy(before.Select(KeyOf), KeyOf).Where(d => d.Code != DoubtKind.Reprocessed).ToList();
        var next = Unchanged(memo) with
        {
            Standing = doubts.Count == 0 ? Standing.Proven : Standing.Doubted,
            Terms = MemoJson.Write(now.Memo),
            Doubts = MemoJson.Write(doubts),
        };
        return new ReprocessPlan(new ReprocessResult(state, changes, EffectOn(state, open), added), next);
    }

    /// <summary>The analyst's terms stay. Where the new reading differs in a value that the analyst left as it was read, it is offered as a suggestion.</summary>
    private static ReprocessPlan? ForAnalystsMemo(LoadedMemo memo, Memo earlier, Extraction now)
    {
        var terms = memo.Revision.ReadTerms();
        var edited = MemoFields.Changes(earlier, terms).Select(c => c.Path).ToHashSet();
        var changes = MemoFields.TermChanges(terms, now.Memo).FindAll(c => !edited.Contains(c.Path));
        if (changes.Count == 0)
        {
            return null;
        }

        var doubts = memo
            .Revision.ReadDoubts()
            .Concat(changes.Select(c => Doubt(c, $"Is now read as {c.New ?? "nothing"}.", c.New)));
        var next = Unchanged(memo) with { Standing = Standing.Doubted, Doubts = MemoJson.Write(doubts) };
        return new ReprocessPlan(
            new ReprocessResult(memo.State, changes, "goes to review, with the analyst's terms kept", []),
            next
        );
    }

    private static string EffectOn(MemoState state, List<CheckResult> open) =>
        (IsWaiting: state.Status == MemoStatus.NeedsReview, open.Count) switch
        {
            (true, 0) => "its doubts are resolved",
            (true, _) => $"stays in review, with {Plural.Of(open.Count, "doubt")}",
            (false, 0) => "stays approved",
            _ => "goes to review",
        };

    private static Revision Unchanged(LoadedMemo memo) =>
        memo.Revision with
        {
            Actor = Actors.Pipeline,
            Action = RevisionAction.Reprocessed,
            Note = null,
        };

    private static (FieldPath, DoubtKind, string?) KeyOf(CheckResult doubt) => (doubt.Path, doubt.Code, doubt.Wording?.Id);

    private static CheckResult Doubt(FieldChange change, string message, string? suggestion) =>
        new(change.Path, DoubtKind.Reprocessed, CheckOutcome.Doubt, message, suggestion);
}
