using System.Text.Json;
using System.Text.Json.Nodes;
using MemoPipeline.Extract;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Training.Evaluating;

/// <param name="MustReview">What the expected file demands, if it does.</param>
internal sealed record ScoredMemo(string File, string Event, List<ScoredField> Fields, Extraction? Extraction, bool? MustReview)
{
    public bool SkipsReview => Extraction is { NeedsReview: false };

    public bool IsSilentError => SkipsReview && (MustReview == true || Fields.Exists(f => !f.Right));
}

internal sealed record Tally(string Name, int Right, int Total);

internal sealed record CalibrationBand(string Range, int Values, double MeanConfidence, double ShareRight);

/// <summary>How an extractor does on a folder of memos with <c>.expected.json</c> files.</summary>
internal sealed record Evaluation(List<ScoredMemo> Memos)
{
    private static readonly double[] BandEdges = [0, 0.5, 0.9, 0.99, 0.999, 1];

    public Tally Fields => Tally("all", Memos.SelectMany(m => m.Fields));

    public IEnumerable<Tally> ByField =>
        Memos
            .SelectMany(m => m.Fields)
            .GroupBy(f => f.Kind)
            .Select(g => Tally(g.Key, g))
            .OrderBy(s => s.Name, StringComparer.Ordinal);

    public IEnumerable<Tally> ByEvent =>
        Memos
            .GroupBy(m => m.Event)
            .Select(g => Tally(g.Key, g.SelectMany(m => m.Fields)))
            .OrderBy(s => s.Name, StringComparer.Ordinal);

    public int SkipReview => Memos.Count(m => m.SkipsReview);

    public Tally CleanSkipReview =>
        new("clean", Memos.Count(m => m is { MustReview: false, SkipsReview: true }), Memos.Count(m => m.MustReview == false));

    public int SilentErrors => Memos.Count(m => m.IsSilentError);

    /// <summary>The scored values that have a confidence, in bands of it.</summary>
    public IEnumerable<CalibrationBand> Calibration =>
        from memo in Memos
        from scored in memo.Fields
        let evidence = memo.Extraction?.Evidence.GetValueOrDefault(scored.Path ?? "?")
        where evidence is not null
        group (evidence.Confidence, scored.Right) by Math.Min(
            BandEdges.Length - 2,
            Array.FindLastIndex(BandEdges, edge => edge <= evidence.Confidence)
        ) into band
        orderby band.Key
        select new CalibrationBand(
            $"{BandEdges[band.Key]} to {BandEdges[band.Key + 1]}",
            band.Count(),
            band.Average(v => v.Confidence),
            band.Average(v => v.Right ? 1.0 : 0)
        );

    public static Evaluation Of(string folder, Extractor extractor)
    {
        if (!Directory.Exists(folder))
        {
            throw new UserErrorException($"There is no folder {folder}.");
        }

        var files = Directory.GetFiles(folder).Where(f => File.Exists(ExpectedPath(f))).Order(StringComparer.Ordinal).ToList();
        return files.Count > 0
            ? new Evaluation([.. files.Select(file => Score(file, extractor))])
            : throw new UserErrorException($"{folder} has no memo with an .expected.json file beside it.");
    }

    private static string ExpectedPath(string file) => Path.ChangeExtension(file, ".expected.json");

    private static ScoredMemo Score(string file, Extractor extractor)
    {
        var want = ReadExpected(ExpectedPath(file));
        var mustReview = (bool?)want["review"]?["required"];
        want.Remove("review");
        Extraction? got;
        try
        {
            got = extractor.Extract(File.ReadAllBytes(file), file);
        }
        catch (UserErrorException)
        {
            got = null;
        }

        var kind = want["event"] is JsonValue named ? named.ToString() : "unlabelled";
        return new ScoredMemo(
            file,
            kind,
            FieldScorer.Compare(want, got is null ? null : FieldScorer.ToJson(got.Memo)),
            got,
            mustReview
        );
    }

    private static JsonObject ReadExpected(string path)
    {
        try
        {
            return JsonNode.Parse(TextDecoder.Decode(File.ReadAllBytes(path))) as JsonObject
                ?? throw new UserErrorException($"{path} is not a JSON object.");
        }
        catch (JsonException e)
        {
            throw new UserErrorException($"{path} is not valid JSON: {e.Message}", e);
        }
    }

    private static Tally Tally(string name, IEnumerable<ScoredField> fields) =>
        new(name, fields.Count(f => f.Right), fields.Count());
}
