using System.Text.Json;
using System.Text.Json.Nodes;

namespace MemoPipeline.Training.Evaluating;

/// <summary>One expected value against the extraction. <paramref name="Path"/> points into the extraction, and is null where that has no such item.</summary>
internal sealed record ScoredField(string Kind, string? Path, bool Right, string Detail = "");

/// <summary>Compares an extraction with an expected file. An absent key is not scored; lists are complete, in any order.</summary>
internal static class FieldScorer
{
    public static JsonNode ToJson(Memo memo) => JsonSerializer.SerializeToNode(memo, MemoJson.Options)!;

    public static List<ScoredField> Compare(JsonNode? want, JsonNode? got, string path = "")
    {
        switch (want)
        {
            case JsonObject options when options["anyOf"] is JsonArray any:
                return [Leaf(any.Any(option => Same(option, got, path)), want, got, path)];
            case JsonObject members:
                var found = got as JsonObject ?? [];
                var extra = path.EndsWith("/terms", StringComparison.Ordinal)
                    ? found.Where(m => !members.ContainsKey(m.Key))
                    : [];
                return
                [
                    .. members.SelectMany(m => Compare(m.Value, found[m.Key], $"{path}/{MemoFields.Step(m.Key)}")),
                    .. extra.Select(m => Leaf(false, null, m.Value, $"{path}/{MemoFields.Step(m.Key)}")),
                ];
            case JsonArray items when path.EndsWith("/strikes", StringComparison.Ordinal):
                return
                [
                    new ScoredField(
                        "strikes",
                        path,
                        Rows(items).SequenceEqual(Rows(got as JsonArray ?? [])),
                        "the table differs"
                    ),
                ];
            case JsonArray items:
                return CompareLists(items, got as JsonArray ?? [], path);
            default:
                return [Leaf(Same(want, got, path), want, got, path)];
        }
    }

    private static IEnumerable<(decimal?, decimal?)> Rows(JsonArray table) =>
        table.Select(row => ((decimal?)row?["old"], (decimal?)row?["new"])).Order();

    private static List<ScoredField> CompareLists(JsonArray want, JsonArray got, string path)
    {
        var (fields, missing, extra) = (
            new List<ScoredField>(),
            Enumerable.Range(0, want.Count).ToHashSet(),
            Enumerable.Range(0, got.Count).ToHashSet()
        );
        var pairs = missing
            .SelectMany(i => extra.Select(j => (Want: i, Got: j, Fields: Compare(want[i], got[j], $"{path}/{j}"))))
            .ToList();
        foreach (
            var pair in pairs
                .OrderBy(p => p.Fields.Sum(f => f.Right ? -1 : 1))
                .Where(p => missing.Contains(p.Want) && extra.Contains(p.Got))
        )
        {
            missing.Remove(pair.Want);
            extra.Remove(pair.Got);
            fields.AddRange(pair.Fields);
        }

        fields.AddRange(
            missing
                .SelectMany(i => Compare(want[i], null, $"{path}/{i}"))
                .Select(f => new ScoredField(f.Kind, null, false, $"missing from {path}"))
        );
        fields.AddRange(extra.Select(j => new ScoredField(MemoFields.Kind(path), $"{path}/{j}", false, "extra item")));
        return fields;
    }

    private static ScoredField Leaf(bool right, JsonNode? want, JsonNode? got, string path) =>
        new(
            MemoFields.Kind(path),
            path,
            right,
            right ? "" : $"want {want?.ToJsonString() ?? "null"}, got {got?.ToJsonString() ?? "null"}"
        );

    private static bool Same(JsonNode? want, JsonNode? got, string path) =>
        (want?.GetValueKind(), got?.GetValueKind()) switch
        {
            (JsonValueKind.Number, JsonValueKind.Number) => (decimal)want! == (decimal)got!,
            (JsonValueKind.String, JsonValueKind.String) when MemoFields.Kind(path) is "issuer" or "name" => CompanyNames.Squeeze(
                (string?)want
            ) == CompanyNames.Squeeze((string?)got),
            _ => JsonNode.DeepEquals(want, got),
        };
}
