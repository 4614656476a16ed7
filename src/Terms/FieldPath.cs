using System.Text.Json;
using System.Text.Json.Serialization;

namespace MemoPipeline.Terms;

/// <summary>
/// Where a value stands in a memo's JSON, as a JSON Pointer. Each member is one key, so that
/// <c>Pointer.Memo.Adjustments[0].Multiplier</c> is <c>/adjustments/0/multiplier</c>.
/// </summary>
[JsonConverter(typeof(FieldPathConverter))]
internal readonly record struct FieldPath(string Text)
{
    public static FieldPath Memo { get; } = new("");

    public FieldPath this[int index] => new($"{Text}/{index}");

    /// <summary>The step to a key that is data, such as a ticker in a formula.</summary>
    public FieldPath this[string key] => Child(MemoFields.Step(key));

    // Of the memo
    public FieldPath Number => Child("number");
    public FieldPath Date => Child("date");
    public FieldPath Subject => Child("subject");
    public FieldPath Issuer => Child("issuer");
    public FieldPath Event => Child("event");
    public FieldPath Anticipated => Child("anticipated");
    public FieldPath Cancelled => Child("cancelled");
    public FieldPath Update => Child("update");
    public FieldPath Citations => Child("references");
    public FieldPath RecordDate => Child("recordDate");
    public FieldPath PayableDate => Child("payableDate");
    public FieldPath ExDate => Child("exDate");
    public FieldPath Ratio => Child("ratio");
    public FieldPath CashPerShare => Child("cashPerShare");
    public FieldPath PriorDeliverables => Child("priorDeliverables");
    public FieldPath Adjustments => Child("adjustments");

    // Of an adjustment
    public FieldPath EffectiveDate => Child("effectiveDate");
    public FieldPath Symbols => Child("symbols");
    public FieldPath Old => Child("old");
    public FieldPath New => Child("new");
    public FieldPath Multiplier => Child("multiplier");
    public FieldPath ContractMultiplier => Child("contractMultiplier");
    public FieldPath StrikeDivisor => Child("strikeDivisor");
    public FieldPath StrikeReduction => Child("strikeReduction");
    public FieldPath Deliverables => Child("deliverables");
    public FieldPath Pricing => Child("pricing");
    public FieldPath Terms => Child("terms");
    public FieldPath Cash => Child("cash");
    public FieldPath Strikes => Child("strikes");
    public FieldPath Series => Child("series");
    public FieldPath Right => Child("right");
    public FieldPath Expiration => Child("expiration");
    public FieldPath Strike => Child("strike");
    public FieldPath Settlement => Child("settlement");
    public FieldPath AcceleratedExpiration => Child("acceleratedExpiration");

    // Of a component
    public FieldPath Quantity => Child("quantity");
    public FieldPath Symbol => Child("symbol");
    public FieldPath Name => Child("name");
    public FieldPath SecurityType => Child("securityType");
    public FieldPath Cusip => Child("cusip");
    public FieldPath Allocation => Child("allocation");
    public FieldPath Amount => Child("amount");
    public FieldPath Currency => Child("currency");
    public FieldPath Note => Child("note");
    public FieldPath Expires => Child("expires");
    public FieldPath FreeText => Child("text");

    /// <summary>The last key, without the positions in lists.</summary>
    public string Kind => MemoFields.Kind(Text);

    /// <summary>The number of steps from the memo.</summary>
    public int Depth => Text.AsSpan().Count('/');

    /// <summary>What this value is part of. The memo is its own parent.</summary>
    public FieldPath Parent => new(Text[..Math.Max(0, Text.LastIndexOf('/'))]);

    /// <summary>This pointer, then each of its parents, ending with the memo.</summary>
    public IEnumerable<FieldPath> AndParents()
    {
        for (var path = this; path != Memo; path = path.Parent)
        {
            yield return path;
        }

        yield return Memo;
    }

    public bool IsWithin(FieldPath parent) =>
        Text.StartsWith(parent.Text, StringComparison.Ordinal)
        && (Text.Length == parent.Text.Length || Text[parent.Text.Length] == '/');

    public override string ToString() => Text;

    private FieldPath Child(string key) => new($"{Text}/{key}");

    private sealed class FieldPathConverter : JsonConverter<FieldPath>
    {
        public override FieldPath Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            new(reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, FieldPath value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Text);
    }
}
