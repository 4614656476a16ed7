using System.Text.Json.Serialization;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Linear;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Scoring;

/// <summary>Everything that training produces.</summary>
/// <param name="Segments">Which field a label and its value are.</param>
/// <param name="Events">Which event a memo is about.</param>
/// <param name="Confidence">The probability that an extracted value is right.</param>
/// <param name="TaughtLabels">Spellings that analysts have confirmed often enough to raise no doubt.</param>
internal sealed record ExtractionModel(
    LinearModel Segments,
    LinearModel Events,
    LinearModel Confidence,
    Dictionary<string, LabelField> TaughtLabels
)
{
    private const double LeastScore = 0.4;

    private static readonly Lazy<ExtractionModel> Embedded = new(() =>
    {
        using var reader = new StreamReader(typeof(ExtractionModel).Assembly.GetManifestResourceStream("model.json")!);
        return MemoJson.Read<ExtractionModel>(reader.ReadToEnd());
    });

    /// <summary>A sentence model that has learned accepted wordings, as text. Without one, the shipped one is used.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TaughtSentences { get; init; }

    /// <summary>The model in <c>models/</c>, which is built into the program.</summary>
    public static ExtractionModel Shipped => Embedded.Value;

    /// <summary>The labeller of rules alone: it knows the lexicon and nothing else.</summary>
    public static LabelAnswer Lexicon(LabelQuery query) => new(query.Ruled ?? LabelField.None, 1, query.Ruled is not null);

    public LabelAnswer Label(LabelQuery query)
    {
        var scores = Segments.Predict(SegmentFeatures.Of(query));
        if ((query.Ruled ?? (TaughtLabels.TryGetValue(query.Label, out var taught) ? taught : null)) is { } known)
        {
            return new LabelAnswer(known, scores.GetValueOrDefault(known.ToString()), Known: true);
        }

        var best = scores.MaxBy(s => s.Value);
        return new LabelAnswer(
            best.Value >= LeastScore ? Enum.Parse<LabelField>(best.Key) : LabelField.None,
            best.Value,
            Known: false
        );
    }

    public SentenceModel LoadSentences() =>
        TaughtSentences is null ? SentenceModel.Shipped : SentenceModelText.Read(TaughtSentences);

    /// <summary>JSON with one feature a line, so that a change of model reads as a diff.</summary>
    public string ToJson() => MemoJson.Write(this).Replace("],\"", "],\n\"", StringComparison.Ordinal) + "\n";
}
