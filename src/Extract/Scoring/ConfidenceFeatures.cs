using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Linear;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Scoring;

/// <summary>What the confidence model sees of one value: the classifier's score, the checks on it, and how well its text was read.</summary>
internal sealed partial class ConfidenceFeatures(MemoDraft draft)
{
    private readonly ILookup<string, CheckResult> checksByPath = draft.Checks.ToLookup(f => f.Path.Text);
    private readonly List<string> damage = [.. DamageOf(draft)];

    public List<Feature> Of(FieldPath path)
    {
        var kind = path.Kind;
        var origin = draft.OriginOf(path);
        var checks = checksByPath[path.Text];
        var passes = checks.Count(f => f.Outcome == CheckOutcome.Passed);
        var support = passes switch
        {
            0 => "alone",
            1 => "once",
            _ => "twice",
        };
        List<Feature> features = [new("kind:" + kind), new("support:" + support), new($"{kind}:{support}")];
        if (passes < checks.Count())
        {
            features.AddRange(checks.Doubts().Select(f => f.Outcome).Distinct().Select(o => new Feature($"{o}:{support}")));
            features.AddRange(checks.Doubts().Select(f => f.Code).Distinct().Select(code => new Feature("code:" + code)));
        }

        features.AddRange(damage.ConvertAll(sign => new Feature($"{sign}:{support}")));
        if (kind == "event")
        {
            features.Add(new("basis:" + draft.EventChoice.Basis));
            features.Add(new("unsure:" + draft.EventChoice.Basis, Unsure(draft.EventChoice.Score)));
        }

        if (origin?.Segment is { } segment)
        {
            features.Add(new("placed:" + segment.Placement));
            features.Add(new(segment.Known ? "unsure:known label" : "unsure:unknown label", Unsure(segment.Score)));
            features.AddRange(segment.Known ? [] : [new Feature("unknown label")]);
        }

        if (draft.Source.IsScanned && origin is not null)
        {
            var least = draft.Source.WordsIn(draft.Source.ToOriginal(origin.At)).Min(w => w.Confidence) ?? 1;
            features.Add(new("scanned:" + support));
            features.Add(new("ocr doubt:" + support, (float)Math.Min(3, 10 * (1 - least))));
        }

        return features;
    }

    private static IEnumerable<string> DamageOf(MemoDraft draft)
    {
        if (Garbled().IsMatch(draft.Text))
        {
            yield return "garbled";
        }

        if (draft.Source.SpacesLost)
        {
            yield return "respaced";
        }

        if (!draft.Layout.Closed)
        {
            yield return "cut";
        }
    }

    private static float Unsure(double probability) => (float)Math.Min(4, -Math.Log(Math.Max(probability, 1e-6)));

    // Signs of another program's OCR: a digit inside a word, a small L among capitals.
    [GeneratedRegex(@"[a-z][0158][a-z]|\b[A-Z]{2,}l[A-Z]", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Garbled();
}
