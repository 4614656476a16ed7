using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Checks;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Extract.Scoring;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract;

/// <summary>Bytes to checked terms. Thread-safe.</summary>
/// <param name="model">Null for rules alone, which is only of use for measuring what the model adds.</param>
/// <param name="threshold">The least confidence with which a value skips review.</param>
internal sealed class Extractor(ExtractionModel? model, double threshold = Extractor.DefaultThreshold)
{
    public const double DefaultThreshold = 0.9;

    private const int MostLowConfidenceDoubts = 8;

    public TimeSpan TimeLimit { get; init; } = Limits.Time;

    /// <exception cref="UserErrorException">The document cannot be read, or is past a limit.</exception>
    public Extraction Extract(byte[] bytes, string name)
    {
        // PdfPig cannot be interrupted within a page, so the work runs on another thread, which can be left behind.
        using var limit = new CancellationTokenSource();
        var cancel = limit.Token;
        var work = Task.Run(() => Extract(DocumentReader.Read(bytes, name, cancel), cancel));
        try
        {
            if (work.Wait(TimeLimit))
            {
                return work.Result;
            }
        }
        catch (AggregateException e)
        {
            throw e.InnerException as UserErrorException
                ?? new UserErrorException($"The extractor failed on this document: {e.InnerException!.Message}", e);
        }

        limit.Cancel();
        throw new UserErrorException(
            $"Reading the document took longer than the limit of {TimeLimit.TotalSeconds:0.###} seconds."
        );
    }

    public Extraction Extract(SourceText source, CancellationToken cancel = default)
    {
        var (draft, fields) = Check(source, model is null ? ExtractionModel.Lexicon : model.Label, model?.Events, cancel);
        var features = new ConfidenceFeatures(draft);
        var evidence = new Dictionary<string, Evidence>();
        foreach (var path in fields.Keys)
        {
            cancel.ThrowIfCancellationRequested();
            var confidence = model?.Confidence.Predict(features.Of(path)).Values.Single() ?? 1;
            evidence[path] = EvidenceAt(
                source,
                source.ToOriginal(draft.OriginOf(path)?.At ?? default),
                Math.Round(confidence, 4)
            );
        }

        var doubted = draft.Findings.Reasons().Select(f => f.Path).ToHashSet();
        foreach (
            var (path, found) in evidence
                .Where(e => e.Value.Confidence < threshold && !doubted.Contains(e.Key))
                .OrderBy(e => e.Value.Confidence)
                .Take(MostLowConfidenceDoubts)
        )
        {
            draft.Findings.Doubt(
                path,
                "low_confidence",
                $"The model is only {Math.Floor(found.Confidence * 100)}% sure of \"{fields[path]}\"."
            );
        }

        var findings = draft
            .Findings.Distinct()
            .Select(f =>
                f is { Start: null, Outcome: not Outcome.Passed } && evidence.GetValueOrDefault(f.Path) is { } at
                    ? f with
                    {
                        Start = at.Start,
                        End = at.End,
                    }
                    : f
            );
        return new Extraction(draft.Memo, [.. findings], evidence, source.Original);
    }

    /// <summary>Assembles and checks a memo: everything but the confidence, which training needs to stop short of.</summary>
    public static (Draft Draft, OrderedDictionary<string, string> Fields) Check(
        SourceText source,
        Labeller labeller,
        LinearModel? events,
        CancellationToken cancel = default
    )
    {
        var draft = MemoAssembler.Assemble(source, labeller, events, cancel);
        var fields = draft.Memo.Flatten();
        draft.Findings.InsertRange(0, TermChecks.Run(draft.Memo));
        DocumentCheck.Run(draft);
        IdentifierCheck.RepeatedNames(draft, fields);
        if (draft.Memo.Adjustments.Count > 0 && !draft.Findings.Exists(f => f.Code == WellFormedCheck.Code))
        {
            var known = new KnownValues(draft);
            ArithmeticCheck.Run(draft);
            RestatementCheck.Run(draft, known);
            IdentifierCheck.Run(draft, known);
            ReversalCheck.Run(draft);
            LeftoverCheck.Run(draft, known);
            ComponentCheck.Run(draft, fields);
            CorroborationCheck.Run(draft, fields);
        }

        return (draft, fields);
    }

    private static Evidence EvidenceAt(SourceText source, Extent at, double confidence)
    {
        var evidence = new Evidence(confidence, at.Of(source.Original), at.Start, at.End);
        if (!source.IsPdf)
        {
            return evidence;
        }

        var boxes = source
            .WordsIn(at)
            .Select(w => w.Box)
            .GroupBy(b => (b.Page, Math.Round(b.Y)))
            .Select(line => new Box(
                line.Key.Page,
                Round(line.Min(b => b.X)),
                Round(line.Min(b => b.Y)),
                Round(line.Max(b => b.X + b.Width) - line.Min(b => b.X)),
                Round(line.Max(b => b.Height))
            ))
            .ToList();
        return evidence with { Page = boxes.FirstOrDefault()?.Page ?? 1, Boxes = boxes };

        static double Round(double points) => Math.Round(points, 1);
    }
}
