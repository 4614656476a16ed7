using System.Text.Json;
using MemoPipeline.Holdings.Formats;
using MemoPipeline.Ledger.References;

namespace MemoPipeline.Holdings.References;

/// <summary>Reads what contracts deliver out of a broker's or a vendor's JSON, wherever in it they stand.</summary>
internal sealed class DeliverablesJson
{
    private static readonly string[] ListNames = ["optiondeliverableslist", "optiondeliverables", "deliverables"];
    private static readonly string[] RootNames = ["rootsymbol", "optionroot", "root"];
    private static readonly string[] SymbolNames = ["symbol", "underlying", "ticker"];
    private static readonly string[] TypeNames = ["assettype", "deliverabletype", "type"];
    private static readonly string[] AmountNames = ["deliverableunits", "amount", "quantity", "units"];

    private readonly Dictionary<string, ReferenceEntry> entries = [];

    /// <summary>The field that gave the deliverables, which tells one vendor's files from another's.</summary>
    private string? shape;
    private DateOnly? quoted;
    private DateOnly? firstExpiration;

    public static bool IsJson(byte[] bytes) => JsonFile.IsJson(PositionSource.StartOf(bytes));

    /// <param name="asOf">In place of the day of its quotes.</param>
    /// <param name="today">For a file without quotes, unless one of its contracts expired earlier.</param>
    public static ReferenceFile Read(byte[] bytes, string name, DateOnly? asOf, DateOnly today)
    {
        var reader = new DeliverablesJson();
        JsonFile.Read(bytes).ForEach(reader.Visit);
        if (reader.entries.Count == 0)
        {
            throw new UserErrorException("The JSON has no contract with its deliverables, or with its shares per contract.");
        }

        var day = asOf ?? reader.quoted ?? Dates.Earlier(today, reader.firstExpiration ?? today);
        return new ReferenceFile(ReferenceKind.Partial + reader.shape, name, day, [.. reader.entries.Values]);
    }

    /// <summary>Vendors write one name as optionRoot, option_root and option-root.</summary>
    private static Dictionary<string, JsonElement> FieldsOf(JsonElement record) =>
        record
            .EnumerateObject()
            .DistinctBy(field => CompanyNames.Squeeze(field.Name))
            .ToDictionary(field => CompanyNames.Squeeze(field.Name), field => field.Value);

    private static string? Text(Dictionary<string, JsonElement> fields, params string[] names) =>
        names
            .Where(fields.ContainsKey)
            .Select(name => JsonFile.CellOf(fields[name])?.Trim())
            .FirstOrDefault(text => text is { Length: > 0 });

    private static decimal? Figure(Dictionary<string, JsonElement> fields, params string[] names) =>
        Text(fields, names) is { } text
            ? Numbers.Parse((Numbers.TryParse(text) ?? throw Fault($"\"{text}\" is not a number")).Plain())
            : null;

    private static List<Dictionary<string, JsonElement>> Listed(Dictionary<string, JsonElement> fields, string name) =>
        fields.GetValueOrDefault(name) is { ValueKind: JsonValueKind.Array } list
            ? [.. list.EnumerateArray().Where(item => item.ValueKind == JsonValueKind.Object).Select(FieldsOf)]
            : [];

    private static Deliverable ComponentOf(Dictionary<string, JsonElement> item)
    {
        var (symbol, type, amount) = (
            Text(item, SymbolNames)?.ToUpperInvariant(),
            Text(item, TypeNames)?.ToUpperInvariant(),
            Figure(item, AmountNames)
        );
        if (type is "CASH" or "CURRENCY" || (type is null && symbol is "USD" or ['$', ..]))
        {
            var currency = Text(item, "currencytype", "currency") ?? symbol;
            return new Deliverable
            {
                Kind = DeliverableKind.Cash,
                Amount = amount,
                Currency = CodeWords.MeaningOf(currency ?? "") == CodeMeaning.OtherCurrency ? currency : null,
                Delayed = amount is null or 0 || Text(item, "delayedsettlement") == "true",
            };
        }

        return new Deliverable
        {
            Symbol = symbol ?? throw Fault("A deliverable has no symbol"),
            Quantity = amount ?? throw Fault($"The deliverable {symbol} has no quantity"),
            Allocation = Figure(item, "allocationpercentage", "percent") is > 0 and var percent ? percent : null,
        };
    }

    private static UserErrorException Fault(string cause) => new($"{cause}. Nothing was compared.");

    private void Visit(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            value.EnumerateArray().ToList().ForEach(Visit);
        }
        else if (value.ValueKind == JsonValueKind.Object && !Take(FieldsOf(value)))
        {
            value.EnumerateObject().ToList().ForEach(field => Visit(field.Value));
        }
    }

    /// <summary>False for an object that does not say what a contract delivers.</summary>
    private bool Take(Dictionary<string, JsonElement> fields)
    {
        var listName = Array.Find(ListNames, name => Listed(fields, name).Count > 0);
        var items = Listed(fields, listName ?? "additionalunderlyings");
        var components = items.ConvertAll(ComponentOf);
        if (listName is null)
        {
            if (Text(fields, "underlyingticker") is not { } ticker || Figure(fields, "sharespercontract") is not { } shares)
            {
                return false;
            }

            components.Insert(0, new Deliverable { Symbol = ticker, Quantity = shares });
        }

        var readings = fields
            .Values.Select(JsonFile.CellOf)
            .OfType<string>()
            .SelectMany(text => SymbolReader.Readings(text))
            .ToList();
        var contracts = SymbolConventions.None.Choose(
            readings.FindAll(r => r.Spelling!.Date.IsCompact) is { Count: > 0 } compact ? compact : readings,
            null
        );
        var named = items.Prepend(fields).Select(record => Text(record, RootNames)).FirstOrDefault(root => root is not null);
        var root = named is null
            ? contracts.Select(c => c.Root).Distinct().ToList() is [var only]
                ? only
                : null
            : SymbolReader.RootAlone(named);
        Add(
            new ReferenceEntry(
                root ?? throw Fault($"No clear root is given for the deliverable {components.Describe()}"),
                components
            )
        );
        shape ??= listName is null ? "shares per contract" : $"{listName} of {Array.Find(TypeNames, items[0].ContainsKey)}";
        NoteDays(fields, contracts);
        return true;
    }

    private void Add(ReferenceEntry entry)
    {
        if (entries.TryGetValue(entry.Root, out var known) && !known.Deliverables.ToHashSet().SetEquals(entry.Deliverables))
        {
            throw Fault($"The file has {entry.Root} delivering both {known.Describe()} and {entry.Describe()}");
        }

        entries.TryAdd(entry.Root, entry);
    }

    private void NoteDays(Dictionary<string, JsonElement> fields, List<OptionSymbol> contracts)
    {
        // In milliseconds since 1970, and from 2001 to 2286. New York's day begins four or five hours after Greenwich's.
        if (
            long.TryParse(Text(fields, "quotetimeinlong", "quotetime"), out var time)
            && time is > 1_000_000_000_000 and < 10_000_000_000_000
        )
        {
            var day = DateOnly.FromDateTime(DateTimeOffset.FromUnixTimeMilliseconds(time).UtcDateTime.AddHours(-5));
            quoted = Dates.Later(day, quoted ?? day);
        }

        if (contracts is [{ Expiration: var expiration }, ..])
        {
            firstExpiration = Dates.Earlier(expiration, firstExpiration ?? expiration);
        }
    }
}
