using System.Text.Json;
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
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<Box>? Boxes = null
);

/// <summary>The terms read from one document, with every check and each value's evidence.</summary>
/// <param name="Text">The decoded file, or a PDF's words in reading order.</param>
internal sealed record Extraction(Memo Memo, List<Finding> Findings, Dictionary<string, Evidence> Evidence, string Text)
{
    public const int Format = 1;

    [JsonIgnore]
    public bool NeedsReview => Findings.Reasons().Any();

    /// <summary>The line that <c>extract</c> prints.</summary>
    public string ToJson(string file)
    {
        var json = JsonSerializer.SerializeToNode(Memo, MemoJson.Options)!.AsObject();
        json.Insert(0, "format", Format);
        json.Insert(1, "file", file);
        var reasons = Findings
            .Reasons()
            .Select(f => new
            {
                f.Path,
                f.Code,
                f.Message,
                f.Suggestion,
                f.Start,
                f.End,
            });
        json["review"] = JsonSerializer.SerializeToNode(new { Required = NeedsReview, Reasons = reasons }, MemoJson.Options);
        json["evidence"] = JsonSerializer.SerializeToNode(Evidence, MemoJson.Options);
        return json.ToJsonString(MemoJson.Options);
    }
}
