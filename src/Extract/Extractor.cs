using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Checks;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Extract.Scoring;
using MemoPipeline.Extract.Statements;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract;

/// <summary>Bytes to checked terms. Thread-safe.</summary>
/// <param name="model">Null for rules alone, which is only of use for measuring what the model adds.</param>
/// <param name="threshold">The least confidence with which a value skips review.</param>
internal sealed class Extractor(ExtractionModel? model, double threshold = Extractor.DefaultThreshold)
{
    public const double DefaultThreshold = 0.9;

    private const int MostLowConfidenceDoubts = 3;

    /// <summary>A PDF may hold a PDF that holds another.</summary>
    private const int DeepestAttachment = 3;

    private readonly Lazy<SentenceModel?> sentences = new(() => model?.LoadSentences());

    public TimeSpan TimeLimit { get; init; } = DocumentLimits.Time;

    /// <summary>
    /// For a command that is about to read memos. Another core loads the shipped models and reads a sample, so that the code is
    /// compiled while this one opens the database or a PDF.
    /// </summary>
    public static void WarmUp() =>
        Task.Run(() =>
        {
            _ = (SentenceModel.Shipped, Grammar.Shipped, new Memo().Flatten());
            using var sample = new StreamReader(typeof(Extractor).Assembly.GetManifestResourceStream("sample.txt")!);
            new Extractor(ExtractionModel.Shipped).Extract(new SourceText(sample.ReadToEnd()));
        });

    /// <summary>The memos in a file: at least one.</summary>
    /// <exception cref="UserErrorException">The document cannot be read, is no memo, or is past a limit.</exception>
    /// <param name="insist">Read it as a memo even if it shows no sign of being one.</param>
    public List<Extraction> ExtractAll(byte[] bytes, string name, bool insist = false)
    {
        // PdfPig cannot be interrupted within a page, so the work runs on another thread, which can be left behind.
        using var limit = new CancellationTokenSource();
        var cancel = limit.Token;
        var work = Task.Run(() => ReadMemos(bytes, name, insist, depth: 0, cancel));
        try
        {
            // Task.Wait would spin first, and take the core from a thread that reads.
            if (((IAsyncResult)work).AsyncWaitHandle.WaitOne(TimeLimit))
            {
                return work.Result;
            }
        }
        catch (AggregateException e) when (e.InnerException is not OutOfMemoryException)
        {
            throw e.InnerException as UserErrorException
                ?? new UserErrorException($"The extractor failed on this document: {e.InnerException!.Message}", e);
        }

        limit.Cancel();
        throw new UserErrorException(
            $"Reading the document took longer than the limit of {TimeLimit.TotalSeconds:0.###} seconds."
        );
    }

    /// <summary>The first memo in a file.</summary>
    public Extraction Extract(byte[] bytes, string name) => ExtractAll(bytes, name)[0];

    /// <summary>Reads a text as one memo.</summary>
    public Extraction Extract(SourceText source, CancellationToken cancel = default)
    {
        var result = MemoChecks.Run(
            MemoAssembler.Assemble(source, model is null ? ExtractionModel.Lexicon : model.Label, model?.Events, cancel),
            sentences.Value
        );
        var (draft, fields) = (result.Draft, result.Fields);
        var features = new ConfidenceFeatures(draft);
        var evidence = new Dictionary<string, Evidence>();
        foreach (var path in fields.Keys)
        {
            cancel.ThrowIfCancellationRequested();
            var confidence = model?.Confidence.Probabilities(features.Of(path))[0] ?? 1;
            evidence[path.Text] = EvidenceAt(
                source,
                source.ToOriginal(draft.OriginOf(path)?.At ?? default),
                Math.Round(confidence, 4)
            );
        }

        DoubtUnsureValues(draft, fields, evidence);
        var checks = DoubtReducer.Reduce([.. draft.Checks.Distinct()]).ConvertAll(check => PointAtEvidence(check, evidence));
        return new Extraction(draft.Memo, checks, evidence, source.Original)
        {
            Unclear = result.Unclear,
            Facts = result.Facts,
            Offset = source.Offset,
        };
    }

    private List<Extraction> ReadMemos(byte[] bytes, string name, bool insist, int depth, CancellationToken cancel)
    {
        var file = DocumentReader.Read(bytes, name, cancel);
        var (attached, faults) = ReadAttachments(file, depth, cancel);
        if (attached.Count > 0 && !MemoDetector.HoldsMemo(file.Flat))
        {
            return InOrder(attached);
        }

        if (!insist && MemoRelevance.IsAboutSomethingElse(file, bytes, cancel))
        {
            throw faults.Count > 0
                ? new UserErrorException(string.Join(' ', faults))
                : new NoMemoException("The text is no memo: it has no header, no terms, and no word of OCC or of options.");
        }

        file.Doubted([
            .. faults,
            .. file.Attachments.Select(part => $"The PDF has the file {Quotes.Short(part.Name)} inside it."),
        ]);
        var own = ReadOwnMemos(file, cancel);
        return attached.Count > 0 ? InOrder([.. own, .. attached]) : own;
    }

    /// <summary>
    /// The memos in the files that a PDF holds, as a portfolio does, and why any of those files could not be read.
    /// </summary>
    private (List<Extraction> Memos, List<string> Faults) ReadAttachments(SourceText pdf, int depth, CancellationToken cancel)
    {
        var (memos, faults, others) = (new List<Extraction>(), new List<string>(), new List<string>());
        foreach (var (name, bytes) in pdf.Attachments)
        {
            try
            {
                memos.AddRange(
                    depth < DeepestAttachment
                        ? ReadMemos(bytes, name, insist: false, depth + 1, cancel)
                        : throw new UserErrorException($"Files inside PDFs are opened {DeepestAttachment} deep at most.")
                );
            }
            catch (UserErrorException e)
            {
                (e is NoMemoException ? others : faults).Add(
                    $"The file {Quotes.Short(name)} inside the PDF was not read. {e.Message}"
                );
            }
        }

        // The pages around a memo may say anything about it.
        var around = $"The memo is a file inside a PDF, whose own pages say {Quotes.Short(pdf.Flat)}. Look at the original.";
        memos.ForEach(memo =>
            memo.Checks.Doubt(FieldPath.Memo, DoubtKind.UnreadInk, string.Join(' ', [around, .. faults, .. others]))
        );

        // A box would point into the pages of the outer PDF.
        return (memos.ConvertAll(WithoutBoxes), faults);

        static Extraction WithoutBoxes(Extraction memo) =>
            memo with
            {
                Evidence = memo.Evidence.ToDictionary(e => e.Key, e => e.Value with { Page = null, Boxes = null }),
            };
    }

    /// <summary>Numbers the memos of several files as if their texts followed one another.</summary>
    private static List<Extraction> InOrder(List<Extraction> memos) =>
        [.. memos.Select((memo, i) => memo with { Part = i, Offset = memos.Take(i).Sum(before => before.Text.Length) })];

    private List<Extraction> ReadOwnMemos(SourceText file, CancellationToken cancel)
    {
        var memos = MemoSplitter.Split(file).Select((part, i) => Extract(part, cancel) with { Part = i }).ToList();
        foreach (var (before, next) in memos.Zip(memos.Skip(1)))
        {
            // A remark between two memos may be about either.
            if (
                before.Unclear is [.., var last]
                && new SourceText(before.Text).Flat.EndsWith(last.TrimEnd(), StringComparison.Ordinal)
            )
            {
                next.Checks.Doubt(FieldPath.Memo, DoubtKind.LeftOver, $"This stands just above the memo: {Quotes.Short(last)}");
            }
        }

        return memos;
    }

    /// <summary>A memo that no teaching can release is in review anyway, and the desk shows each value's confidence.</summary>
    private void DoubtUnsureValues(
        MemoDraft draft,
        OrderedDictionary<FieldPath, string> fields,
        Dictionary<string, Evidence> evidence
    )
    {
        if (draft.Checks.Doubts().Any(f => f.Wording is null))
        {
            return;
        }

        var unsure = fields
            .Select(f => (Path: f.Key, f.Value, evidence[f.Key.Text].Confidence))
            .Where(f => f.Confidence < threshold);
        foreach (var (path, value, confidence) in unsure.OrderBy(f => f.Confidence).Take(MostLowConfidenceDoubts))
        {
            draft.Checks.Doubt(
                path,
                DoubtKind.LowConfidence,
                $"The model is only {Math.Floor(confidence * 100)}% sure of \"{value}\"."
            );
        }
    }

    private static CheckResult PointAtEvidence(CheckResult check, Dictionary<string, Evidence> evidence) =>
        check is { Start: null, Outcome: not CheckOutcome.Passed } && evidence.GetValueOrDefault(check.Path.Text) is { } at
            ? check with
            {
                Start = at.Start,
                End = at.End,
            }
            : check;

    private static Evidence EvidenceAt(SourceText source, TextSpan at, double confidence)
    {
        var evidence = new Evidence(confidence, at.Of(source.Original), at.Start, at.End);
        if (!source.HasPages)
        {
            return evidence;
        }

        var boxes = source
            .WordsIn(at)
            .Select(w => w.Box)
            .GroupBy(b => (b.Page, Math.Round(b.Y)))
            .Select(line => new PageBox(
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
