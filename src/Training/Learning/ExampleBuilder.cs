using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Checks;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Training.Learning;

/// <summary>A memo's text and the terms that an analyst approved for it.</summary>
internal sealed record ApprovedMemo(SourceText Source, Memo Terms);

/// <summary>Turns memos whose terms are known into examples for the segment and event classifiers.</summary>
internal sealed class ExampleBuilder
{
    private const int MostUnknownLabels = 8;

    public List<TrainingExample> Segments { get; } = [];
    public List<TrainingExample> Events { get; } = [];

    /// <summary>Reads the memo with the true field of each unknown label supplied, noting what the classifiers would have seen.</summary>
    public void Add(SourceText source, Memo truth, IReadOnlyDictionary<string, LabelField> labels, float weight = 1)
    {
        var draft = MemoAssembler.Assemble(
            source,
            query =>
            {
                var answer = Answer(query, labels);
                Segments.Add(new TrainingExample(SegmentFeatures.Of(query), answer.Field.ToString(), weight));
                return answer;
            },
            events: null
        );
        Events.Add(new TrainingExample(EventFeatures.Of(draft), truth.Event.ToString(), weight));
    }

    /// <summary>
    /// An analyst corrects values, not labels. What an unknown label means is found by trying each field for it,
    /// and keeping the one, if there is just one, that brings the reading closest to the approved terms.
    /// </summary>
    public static Dictionary<string, LabelField> InferLabels(ApprovedMemo approval)
    {
        var (labels, unknown) = (new Dictionary<string, LabelField>(), new List<string>());
        Distance(labels);

        // Understanding one label can uncover the next, so the list may grow.
        for (var i = 0; i < Math.Min(unknown.Count, MostUnknownLabels); i++)
        {
            var label = unknown[i];
            var best = Enum.GetValues<LabelField>()
                .GroupBy(field => Distance(new(labels) { [label] = field }))
                .MinBy(g => g.Key)!
                .ToList();
            if (best is [var only] && only != LabelField.None)
            {
                labels[label] = only;
            }
        }

        return labels;

        int Distance(Dictionary<string, LabelField> trial)
        {
            var draft = MemoAssembler.Assemble(
                approval.Source,
                query =>
                {
                    if (query.Ruled is null && !unknown.Contains(query.Label))
                    {
                        unknown.Add(query.Label);
                    }

                    return Answer(query, trial);
                },
                events: null
            );
            MemoChecks.Run(draft, SentenceModel.Shipped);

            // A value that the subject supplies anyway changes no term, but reading its label leaves less text over.
            return (10 * MemoFields.TermChanges(draft.Memo, approval.Terms).Count)
                + draft.Checks.Count(f => f.Outcome != Terms.Checks.CheckOutcome.Passed);
        }
    }

    private static LabelAnswer Answer(LabelQuery query, IReadOnlyDictionary<string, LabelField> labels) =>
        new(query.Ruled ?? labels.GetValueOrDefault(query.Label), 1, Known: true);
}
