using MemoPipeline.Extract;
using MemoPipeline.Extract.Scoring;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Training.Evaluating;
using MemoPipeline.Training.Generating;

namespace MemoPipeline.Training.Learning;

/// <summary>A model's faults on held-out memos.</summary>
internal sealed record Faults(int WrongFields, int SilentErrors, int Memos)
{
    public override string ToString() => $"{WrongFields} wrong fields and {SilentErrors} silent errors in {Memos} memos";
}

/// <summary>A candidate model, measured against the current one on memos that neither was trained on.</summary>
internal sealed record Contest(
    ExtractionModel Candidate,
    (Faults Approved, Faults Generated) Before,
    (Faults Approved, Faults Generated) After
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
    public static Contest Run(
        ExtractionModel current,
        IReadOnlyList<Approval> approvals,
        IReadOnlyCollection<WordingKey> wordings,
        double threshold,
        Action<string>? progress = null
    )
    {
        var split = approvals.Index().ToLookup(a => a.Index % 5 == 4, a => a.Item);
        var candidate = Trainer.Train([.. split[false]], progress);
        if (wordings.Count > 0)
        {
            progress?.Invoke("Learning the accepted wordings");
            candidate = candidate with { TaughtSentences = SentenceModelText.Write(SentenceTrainer.Teach(wordings)) };
        }

        return Between(current, candidate, [.. split[true]], threshold);
    }

    public static Contest Between(ExtractionModel current, ExtractionModel candidate, List<Approval> heldOut, double threshold)
    {
        List<Approval> generated =
        [
            .. Enumerable
                .Range(Trainer.FirstHeldOutSeed, GeneratedMemos)
                .Select(seed => MemoGenerator.Clean(seed))
                .Select(m => new Approval(m.Read(), m.Truth)),
        ];
        return new Contest(
            candidate,
            (Measure(current, heldOut), Measure(current, generated)),
            (Measure(candidate, heldOut), Measure(candidate, generated))
        );

        Faults Measure(ExtractionModel model, List<Approval> memos)
        {
            var extractor = new Extractor(model, threshold);
            var results = memos
                .Select(m => (Got: extractor.Extract(m.Source), m.Terms))
                .Select(r =>
                    (
                        Wrong: Scorer
                            .Compare(Scorer.ToJson(r.Terms with { Subject = r.Got.Memo.Subject }), Scorer.ToJson(r.Got.Memo))
                            .Count(f => !f.Right),
                        r.Got.NeedsReview
                    )
                )
                .ToList();
            return new Faults(results.Sum(r => r.Wrong), results.Count(r => r.Wrong > 0 && !r.NeedsReview), memos.Count);
        }
    }
}
