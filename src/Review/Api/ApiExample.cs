using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MemoPipeline.Review.Api;

/// <summary>A request for each route and its reply, on the sample memos. A test holds them against the real replies.</summary>
internal sealed record ApiExample(string Method, string Route, string Request, string? Body, JsonNode Reply)
{
    private static readonly JsonSerializerOptions Indented = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static List<ApiExample> All { get; } = Load();

    public string ReplyText => Reply.ToJsonString(Indented);

    private static List<ApiExample> Load()
    {
        using var json = typeof(ApiExample).Assembly.GetManifestResourceStream("api-examples.json")!;
        return JsonSerializer.Deserialize<List<ApiExample>>(json, MemoJson.Options)!;
    }
}
