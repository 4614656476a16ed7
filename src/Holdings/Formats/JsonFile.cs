using System.Text;
using System.Text.Json;

namespace MemoPipeline.Holdings.Formats;

/// <summary>Reads JSON, or JSON Lines, in any encoding.</summary>
internal static partial class JsonFile
{
    public static bool IsJson(string start) => Opening().IsMatch(start);

    /// <summary>One value, or one for each line.</summary>
    public static List<JsonElement> Read(byte[] bytes)
    {
        var options = new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(TextDecoder.Decode(bytes)), options);
        var values = new List<JsonElement>();
        try
        {
            while (reader.Read())
            {
                values.Add(JsonElement.ParseValue(ref reader));
            }
        }
        catch (JsonException e)
        {
            throw new UserErrorException($"The JSON cannot be read at line {e.LineNumber + 1}. Is the file cut short?", e);
        }

        return values;
    }

    /// <summary>A single value as a table's cell. Null for an object or a list.</summary>
    public static string? CellOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object or JsonValueKind.Array => null,
            JsonValueKind.Number when value.TryGetDecimal(out var number) => TableRow.CellOf(number),
            JsonValueKind.String => value.GetString(),
            JsonValueKind.Null => "",
            _ => value.GetRawText(),
        };

    [GeneratedRegex("""^(?:\{\s*["}]|\[\s*[\[{\]])""")]
    private static partial Regex Opening();
}
