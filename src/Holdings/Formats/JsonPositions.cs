using System.Text.Json;

namespace MemoPipeline.Holdings.Formats;

/// <summary>
/// Gives the lists of objects in a broker's JSON as tables, each titled by its path. It knows no broker: a list is kept if
/// its fields name contracts, and its columns are then told as any table's are.
/// </summary>
internal sealed class JsonPositions
{
    private readonly Dictionary<string, List<Dictionary<string, string>>> lists = [];

    public static List<TableRow> Rows(byte[] bytes)
    {
        var (reader, values) = (new JsonPositions(), JsonFile.Read(bytes));
        values.ForEach(value => reader.Visit(value, "", [], isListed: values.Count > 1));

        // Some brokers give a lone position as an object, and not as a list of one.
        if (!reader.lists.Values.Any(list => list.Exists(NamesContract)) && values is [{ ValueKind: JsonValueKind.Object } only])
        {
            reader.lists[""] = [FieldsOf(only, "").DistinctBy(field => field.Key).ToDictionary()];
        }

        var kept = reader.lists.Where(list => list.Value.Exists(NamesContract)).ToList();
        kept = kept.Count > 0 ? kept : [.. reader.lists.Where(list => list.Value.Exists(HasQuantity))];
        var rows = new List<TableRow>();
        foreach (var (path, records) in kept)
        {
            var fields = records.SelectMany(record => record.Keys).Distinct().ToList();
            var names = fields.ToLookup(NameOf);
            var header = fields.Select(field => names[NameOf(field)].Count() == 1 ? NameOf(field) : field);
            rows.Add(new TableRow(0, [ColumnHeadings.WordsOf(path)]) { Kind = RowKind.Title });
            rows.Add(new TableRow(0, [.. header]) { Kind = RowKind.Header });
            rows.AddRange(
                records.Select(
                    (record, i) =>
                        new TableRow(i + 1, [.. fields.Select(field => record.GetValueOrDefault(field, ""))])
                        {
                            Kind = RowKind.Record,
                        }
                )
            );
        }

        return rows.Count > 0
            ? rows
            : throw new UserErrorException("The JSON has no positions: none of its objects names a contract, or has a quantity.");
    }

    private static string NameOf(string path) => path[(path.LastIndexOf('.') + 1)..];

    private static ColumnRole RoleOf(string path) => ColumnHeadings.RoleOf(NameOf(path));

    private static bool NamesContract(Dictionary<string, string> record) =>
        record.Values.Any(CellShapes.IsContract)
        || record.Any(field => field.Value.Trim('0', '.') != "" && RoleOf(field.Key) == ColumnRole.Strike)
        || record.Values.Any(value => CodeWords.OfSymbol(value) != CodeMeaning.Unknown);

    private static bool HasQuantity(Dictionary<string, string> record) =>
        record.Keys.Any(field => RoleOf(field) is ColumnRole.Quantity or ColumnRole.LongQuantity);

    /// <summary>An object whose values are all objects of one shape is a list, keyed by a symbol or a number.</summary>
    private static bool IsKeyedList(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
        && value.EnumerateObject().Any()
        && value
            .EnumerateObject()
            .All(entry => entry.Value.ValueKind == JsonValueKind.Object && entry.Name.Any(char.IsAsciiDigit));

    /// <summary>The single values of an object and of the objects within it, by their paths.</summary>
    private static IEnumerable<KeyValuePair<string, string>> FieldsOf(JsonElement record, string prefix) =>
        record
            .EnumerateObject()
            .SelectMany(field =>
                field.Value.ValueKind switch
                {
                    JsonValueKind.Object when !IsKeyedList(field.Value) => FieldsOf(field.Value, $"{prefix}{field.Name}."),
                    JsonValueKind.Object or JsonValueKind.Array => [],
                    _ => [KeyValuePair.Create(prefix + field.Name, JsonFile.CellOf(field.Value)!)],
                }
            );

    /// <param name="inherited">The account or status that an enclosing object gives to all within it.</param>
    private void Visit(JsonElement value, string path, List<KeyValuePair<string, string>> inherited, bool isListed)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            value.EnumerateArray().ToList().ForEach(item => Visit(item, path, inherited, isListed: true));
        }
        else if (IsKeyedList(value))
        {
            value
                .EnumerateObject()
                .ToList()
                .ForEach(entry => Visit(entry.Value, path, [new("key", entry.Name), .. inherited], isListed: true));
        }
        else if (value.ValueKind == JsonValueKind.Object)
        {
            VisitObject(value, path, inherited, isListed);
        }
    }

    private void VisitObject(JsonElement value, string path, List<KeyValuePair<string, string>> inherited, bool isListed)
    {
        if (isListed)
        {
            var record = FieldsOf(value, "").UnionBy(inherited, field => field.Key).ToDictionary();
            lists.TryAdd(path, []);
            lists[path].Add(record);

            // The lists within a position are its lots or its deliverables.
            if (NamesContract(record) && HasQuantity(record))
            {
                return;
            }
        }

        var handedDown = value
            .EnumerateObject()
            .Where(field => RoleOf(field.Name) == ColumnRole.Account || (isListed && RoleOf(field.Name) == ColumnRole.Status))
            .Select(field => KeyValuePair.Create(field.Name, JsonFile.CellOf(field.Value) ?? ""))
            .Where(field => field.Value != "")
            .Concat(inherited)
            .ToList();
        foreach (var field in value.EnumerateObject())
        {
            Visit(field.Value, $"{path}.{field.Name}", handedDown, isListed: false);
        }
    }
}
