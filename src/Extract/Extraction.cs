using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract;

/// <summary>Where a value is printed. <paramref name="Start"/> and <paramref name="End"/> count UTF-16 units of the original text.</summary>
internal sealed record Evidence(
    double Confidence,
    string Text,
    int Start,
    int End,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Page = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<PageBox>? Boxes = null
);

/// <summary>The terms read from one document, with every check and each value's evidence.</summary>
/// <param name="Text">The decoded file, or a PDF's words in reading order.</param>
internal sealed record Extraction(
    Memo Memo,
    [property: JsonPropertyName("findings")] List<CheckResult> Checks,
    Dictionary<string, Evidence> Evidence,
    string Text
)
{
    public const int Format = 1;

    /// <summary>Every passage that was not understood, including those that another doubt speaks for.</summary>
    public List<string> Unclear
    {
        get => field ?? [];
        init;
    }

    /// <summary>The sentences that give a fact which no field holds, such as a warrant's exercise price.</summary>
    public List<string> Facts
    {
        get => field ?? [];
        init;
    }

    /// <summary>Which memo of its file this is, from 0.</summary>
    public int Part { get; init; }

    /// <summary>Where <see cref="Text"/> starts in the text of the whole file.</summary>
    public int Offset { get; init; }

    /// <summary>The text is OCR's, or had lost its spaces, so it may differ from another copy's in single letters.</summary>
    [JsonIgnore]
    public bool IsMisread => Checks.Exists(f => f.Code == DoubtKind.Scanned || f.Code == DoubtKind.SpacesLost);

    [JsonIgnore]
    public bool NeedsReview => Checks.Doubts().Any();

    /// <summary>Without the doubts that these accepted wordings lift.</summary>
    public Extraction Given(IReadOnlySet<string> accepted) =>
        this with
        {
            Checks = Checks.FindAll(f => !f.IsLiftedBy(accepted)),
        };

    /// <summary>What <c>extract</c> prints of one memo.</summary>
    public JsonObject ToJson(string file)
    {
        var json = JsonSerializer.SerializeToNode(Memo, MemoJson.Options)!.AsObject();
        json.Insert(0, "format", Format);
        json.Insert(1, "file", file);
        var doubts = Checks
            .Doubts()
            .Select(f => new
            {
                f.Path,
                f.Code,
                f.Message,
                f.Suggestion,
                Start = f.Start + Offset,
                End = f.End + Offset,
                Wording = f.Wording?.Id,
            });
        var evidence = Evidence.ToDictionary(
            e => e.Key,
            e => e.Value with { Start = e.Value.Start + Offset, End = e.Value.End + Offset }
        );
        json["facts"] = JsonSerializer.SerializeToNode(Facts, MemoJson.Options);
        json["review"] = JsonSerializer.SerializeToNode(new { Required = NeedsReview, Reasons = doubts }, MemoJson.Options);
        json["evidence"] = JsonSerializer.SerializeToNode(evidence, MemoJson.Options);
        return json;
    }
}
