using System.Text.Json;

namespace MemoPipeline.Terms;

internal sealed record FieldChange(FieldPath Path, string? Old, string? New);

/// <summary>A memo as a flat list of values by JSON Pointer, for comparing two readings of it.</summary>
internal static class MemoFields
{
    /// <summary>Every value that is not null. Numbers lose their trailing zeros, so that 3.00 equals 3.</summary>
    public static OrderedDictionary<FieldPath, string> Flatten(this Memo memo)
    {
        var fields = new OrderedDictionary<FieldPath, string>();
        var json = new Utf8JsonReader(JsonSerializer.SerializeToUtf8Bytes(memo, MemoJson.Options));
        json.Read();
        Walk(ref json, FieldPath.Memo, fields);
        return fields;
    }

    public static List<FieldChange> Changes(Memo before, Memo after)
    {
        var (old, now) = (before.Flatten(), after.Flatten());
        return
        [
            .. old
                .Keys.Union(now.Keys)
                .Select(path => new FieldChange(path, old.GetValueOrDefault(path), now.GetValueOrDefault(path)))
                .Where(change => change.Old != change.New),
        ];
    }

    /// <summary>The changes that matter: two copies of a memo may differ in the letter case and punctuation of names, and in the subject's layout.</summary>
    public static List<FieldChange> TermChanges(Memo before, Memo after) =>
        [
            .. Changes(before, after)
                .Where(c =>
                    c.Path != FieldPath.Memo.Subject
                    && !(IsWording(c.Path) && CompanyNames.Squeeze(c.Old) == CompanyNames.Squeeze(c.New))
                ),
        ];

    /// <summary>The last named step of a pointer: <c>cusip</c>, <c>references</c>. A formula's symbols all give <c>weight</c>.</summary>
    public static string Kind(string path)
    {
        if (path.Contains("/pricing/terms/", StringComparison.Ordinal))
        {
            return "weight";
        }

        var named = path.AsSpan().TrimEnd("/0123456789");
        return path.Contains("/strikes/", StringComparison.Ordinal)
            ? "strikes"
            : named[(named.LastIndexOf('/') + 1)..].ToString();
    }

    /// <summary>A dictionary key as one step of a pointer.</summary>
    public static string Step(string key) =>
        key.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal);

    private static bool IsWording(FieldPath path) => path.Kind is "issuer" or "name" or "note" or "text";

    /// <summary>Reads the value at whose first token the reader stands.</summary>
    private static void Walk(ref Utf8JsonReader json, FieldPath path, OrderedDictionary<FieldPath, string> fields)
    {
        switch (json.TokenType)
        {
            case JsonTokenType.StartObject:
                while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
                {
                    var name = json.GetString()!;
                    if (json.Read() && json.TokenType != JsonTokenType.Null)
                    {
                        Walk(ref json, path[name], fields);
                    }
                }

                break;
            case JsonTokenType.StartArray:
                for (var index = 0; json.Read() && json.TokenType != JsonTokenType.EndArray; index++)
                {
                    Walk(ref json, path[index], fields);
                }

                break;
            case JsonTokenType.Number:
                fields[path] = json.GetDecimal().Plain();
                break;
            case JsonTokenType.String:
                fields[path] = json.GetString()!;
                break;
            case JsonTokenType.True or JsonTokenType.False:
                fields[path] = json.GetBoolean() ? "true" : "false";
                break;
        }
    }
}
