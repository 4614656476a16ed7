using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Checks;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Linear;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Extract.Scoring;
using MemoPipeline.Training.Evaluating;
using MemoPipeline.Training.Generating;

namespace MemoPipeline.Training.Learning;

/// <summary>Builds a model from generated memos and analysts' approvals. With no approvals, it is the shipped model.</summary>
internal static class ModelTrainer
{
    /// <summary>Seeds below this are for training; measurements use those from here on.</summary>
    public const int FirstHeldOutSeed = 20_000;

    private const int ClassifierMemos = 3000;
    private const int ConfidenceMemos = 3000;
    private const float ApprovalWeight = 5;
    private const int ApprovalsToTeachALabel = 2;

    public static ExtractionModel Train(IReadOnlyList<ApprovedMemo> approvals, Action<string>? progress = null)
    {
        progress?.Invoke("Writing memos to learn from");
        var builder = GeneratedExamples(ClassifierMemos);
        var inferred = new List<KeyValuePair<string, LabelField>>();
        foreach (var approval in approvals)
        {
            var labels = ExampleBuilder.InferLabels(approval);
            inferred.AddRange(labels);
            builder.Add(approval.Source, approval.Terms, labels, ApprovalWeight);
        }

        var taught = inferred
            .GroupBy(l => l.Key, l => l.Value)
            .Where(g => g.Count() >= ApprovalsToTeachALabel && g.Distinct().Count() == 1)
            .ToDictionary(g => g.Key, g => g.First());

        progress?.Invoke("Training the segment and event classifiers");
        var events = Task.Run(() => LinearTrainer.Multiclass(builder.Events).Model);
        var segments = LinearTrainer.Multiclass(builder.Segments).Model;
        var model = new ExtractionModel(segments, events.Result, LinearModel.Untrained("right"), taught);

        // Confidence is learned on other memos, so that it sees the classifiers as they are on new text.
        progress?.Invoke("Calibrating confidence");
        var judged = Enumerable
            .Range(ClassifierMemos, ConfidenceMemos)
            .AsParallel()
            .AsOrdered()
            .Select(seed => MemoGenerator.Mixed(seed, LabelSpelling.Varied))
            .SelectMany(memo => Judge(model, memo.Read(), memo.Truth));
        return model with { Confidence = LinearTrainer.Binary([.. judged], "right").Model };
    }

    public static ExampleBuilder GeneratedExamples(int count)
    {
        var builder = new ExampleBuilder();
        foreach (
            var memo in Enumerable
                .Range(0, count)
                .Select(seed => MemoGenerator.Clean(seed, seed % 2 == 0 ? LabelSpelling.Varied : LabelSpelling.Known))
        )
        {
            var labels = memo
                .Sheet.Parts.Where(p => p.Field != LabelField.None)
                .DistinctBy(p => Lexicon.Normalise(p.Label))
                .ToDictionary(p => Lexicon.Normalise(p.Label), p => p.Field);
            builder.Add(memo.Read(), memo.Truth, labels);
        }

        return builder;
    }

    private static List<TrainingExample> Judge(ExtractionModel model, SourceText source, Memo truth)
    {
        var (draft, fields, _) = MemoChecks.Run(MemoAssembler.Assemble(source, model.Label, model.Events), sentences: null);
        var features = new ConfidenceFeatures(draft);
        var verdicts = FieldScorer
            .Compare(FieldScorer.ToJson(truth), FieldScorer.ToJson(draft.Memo))
            .Where(f => f.Path is not null)
            .DistinctBy(f => f.Path)
            .ToDictionary(f => new FieldPath(f.Path!), f => f.Right);
        var wrong = MemoFields.TermChanges(truth, draft.Memo).Select(c => c.Path).ToHashSet();

        // Lists are scored in any order and a strike table as a whole; what the scorer does not reach is compared by place.
        return
        [
            .. fields.Keys.Select(path => new TrainingExample(
                features.Of(path),
                verdicts.GetValueOrDefault(path, !wrong.Contains(path)) || path == FieldPath.Memo.Subject ? "right" : "wrong"
            )),
        ];
    }
}
