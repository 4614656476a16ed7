using MemoPipeline.Extract;
using MemoPipeline.Extract.Scoring;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Training.Evaluating;
using MemoPipeline.Training.Generating;

namespace MemoPipeline.Training.Learning;

/// <summary>A model's faults on held-out memos.</summary>
internal sealed record ModelErrors(int WrongFields, int SilentErrors, int Memos)
{
    public override string ToString() => $"{WrongFields} wrong fields and {SilentErrors} silent errors in {Memos} memos";
}

/// <summary>A candidate model, measured against the current one on memos that neither was trained on.</summary>
internal sealed record ModelComparison(
    ExtractionModel Candidate,
    (ModelErrors Approved, ModelErrors Generated) Before,
    (ModelErrors Approved, ModelErrors Generated) After
)
{
    private const int GeneratedMemos = 400;

    /// <summary>No worse on analysts' approvals, no worse over all, and no more silent errors on either.</summary>
    public bool CandidateWins =>
        After.Approved.WrongFields <= Before.Approved.WrongFields
        && After.Approved.WrongFields + After.Generated.WrongFields <= Before.Approved.WrongFields + Before.Generated.WrongFields
        && After.Approved.SilentErrors <= Before.Approved.SilentErrors
        && After.Generated.SilentErrors <= Before.Generated.SilentErrors;

    public string Summary =>
        $"Held-out approvals: {After.Approved} (current model: {Before.Approved}). Generated: {After.Generated} (current model: {Before.Generated}).";

    /// <param name="approvals">In the order approved. Every fifth is held out, so one that is held out stays so.</param>
    public static ModelComparison Run(
        ExtractionModel current,
        IReadOnlyList<ApprovedMemo> approvals,
        IReadOnlyCollection<WordingKey> wordings,
        double threshold,
        Action<string>? progress = null
    )
    {
        var split = approvals.Index().ToLookup(a => a.Index % 5 == 4, a => a.Item);
        var candidate = ModelTrainer.Train([.. split[false]], progress);
        if (wordings.Count > 0)
        {
            progress?.Invoke("Learning the accepted wordings");
            candidate = candidate with { TaughtSentences = SentenceModelText.Write(SentenceTrainer.Teach(wordings)) };
        }

        return Between(current, candidate, [.. split[true]], threshold);
    }

    public static ModelComparison Between(
        ExtractionModel current,
        ExtractionModel candidate,
        List<ApprovedMemo> heldOut,
        double threshold
    )
    {
        List<ApprovedMemo> generated =
        [
            .. Enumerable
                .Range(ModelTrainer.FirstHeldOutSeed, GeneratedMemos)
                .Select(seed => MemoGenerator.Clean(seed))
                .Select(m => new ApprovedMemo(m.Read(), m.Truth)),
        ];
        return new ModelComparison(
            candidate,
            (Measure(current, heldOut), Measure(current, generated)),
            (Measure(candidate, heldOut), Measure(candidate, generated))
        );

        ModelErrors Measure(ExtractionModel model, List<ApprovedMemo> memos)
        {
            var extractor = new Extractor(model, threshold);
            var results = memos
                .Select(m => (Got: extractor.Extract(m.Source), m.Terms))
                .Select(r =>
                    (
                        Wrong: FieldScorer
                            .Compare(
                                FieldScorer.ToJson(r.Terms with { Subject = r.Got.Memo.Subject }),
                                FieldScorer.ToJson(r.Got.Memo)
                            )
                            .Count(f => !f.Right),
                        r.Got.NeedsReview
                    )
                )
                .ToList();
            return new ModelErrors(results.Sum(r => r.Wrong), results.Count(r => r.Wrong > 0 && !r.NeedsReview), memos.Count);
        }
    }
}
