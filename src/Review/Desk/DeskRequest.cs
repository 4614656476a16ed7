using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Review.Display;
using MemoPipeline.Store.Memos;
using MemoPipeline.Terms.Checks;
using Microsoft.AspNetCore.Http.Features;

namespace MemoPipeline.Review.Desk;

/// <summary>What the form sends: the terms as typed, and what to do with them.</summary>
/// <param name="Unknown">The pointers of a missing number or date that the analyst confirms as unknown.</param>
/// <param name="Override">Approve in spite of failing checks, for the reason in <paramref name="Note"/>.</param>
internal sealed partial record DeskRequest(
    JsonObject? Terms,
    List<string>? Unknown,
    long Revision = 0,
    Verdict Verdict = Verdict.Postpone,
    string? Note = null,
    bool Override = false
)
{
    private const int LargestForm = 2 * 1024 * 1024;

    /// <summary>Whether the memo revises each of these others or is a separate event, by their keys.</summary>
    public Dictionary<string, Relation>? Rulings { get; init; }

    public static async Task<DeskRequest> ReadAsync(HttpRequest request)
    {
        try
        {
            request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = LargestForm;
            var edit = await JsonSerializer.DeserializeAsync<DeskRequest>(request.Body, MemoJson.Options);
            return
                edit is null
                || edit.Rulings?.ContainsValue(Relation.Ambiguous) == true
                || edit.Note?.Contains('\0', StringComparison.Ordinal) == true
                ? throw new UserErrorException("The form is empty, or is not text.")
                : edit;
        }
        catch (JsonException e)
        {
            throw new UserErrorException($"The form cannot be read: {e.Message}", e);
        }
    }

    /// <summary>The terms, or the first value that is not of its field's type.</summary>
    public (Memo? Memo, CheckResult? Fault) Parse()
    {
        try
        {
            return Terms is null || IsUnsound(Terms) ? (null, Malformed("")) : (Terms.Deserialize<Memo>(MemoJson.Options), null);
        }
        catch (JsonException e)
        {
            return (null, Malformed(Step().Replace(e.Path ?? "$", m => "/" + MemoFields.Step(m.Groups["step"].Value))[1..]));
        }
    }

    private static CheckResult Malformed(string path) =>
        new(
            new FieldPath(path),
            DoubtKind.Malformed,
            CheckOutcome.Failed,
            $"{DisplayText.Path(path)} needs a valid value, such as {MemoFields.Kind(path) switch { "number" or "references" => "59218", var kind when IsDate(kind) => "2026-01-16", _ => "12.5" }}."
        );

    private static bool IsDate(string key) =>
        key.EndsWith("date", StringComparison.OrdinalIgnoreCase)
        || key.EndsWith("expiration", StringComparison.OrdinalIgnoreCase);

    private static bool IsUnsound(JsonNode? node) =>
        node switch
        {
            JsonArray items => items.Any(item => item is null || IsUnsound(item)),
            JsonObject members => members.Any(member => IsUnsound(member.Value)),
            _ => node?.ToString().Contains('\0', StringComparison.Ordinal) == true,
        };

    [GeneratedRegex(@"\.(?<step>[^.\[]+)|\['?(?<step>[^\]']*)'?\]")]
    private static partial Regex Step();
}
