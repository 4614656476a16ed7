using System.Text.Json;
using System.Text.Json.Serialization;

namespace MemoPipeline.Terms;

/// <summary>
/// Where a value stands in a memo's JSON, as a JSON Pointer. Each member is one key, so that
/// <c>Pointer.Memo.Adjustments[0].Multiplier</c> is <c>/adjustments/0/multiplier</c>.
/// </summary>
[JsonConverter(typeof(AsText))]
internal readonly record struct Pointer(string Text)
{
    public static Pointer Memo { get; } = new("");

    public Pointer this[int index] => new($"{Text}/{index}");

    /// <summary>The step to a key that is data, such as a ticker in a formula.</summary>
    public Pointer this[string key] => Child(MemoFields.Step(key));

    // Of the memo
    public Pointer Number => Child("number");
    public Pointer Date => Child("date");
    public Pointer Subject => Child("subject");
    public Pointer Issuer => Child("issuer");
    public Pointer Event => Child("event");
    public Pointer Anticipated => Child("anticipated");
    public Pointer Cancelled => Child("cancelled");
    public Pointer Update => Child("update");
    public Pointer References => Child("references");
    public Pointer RecordDate => Child("recordDate");
    public Pointer PayableDate => Child("payableDate");
    public Pointer ExDate => Child("exDate");
    public Pointer Ratio => Child("ratio");
    public Pointer CashPerShare => Child("cashPerShare");
    public Pointer PriorDeliverables => Child("priorDeliverables");
    public Pointer Adjustments => Child("adjustments");

    // Of an adjustment
    public Pointer EffectiveDate => Child("effectiveDate");
    public Pointer Symbols => Child("symbols");
    public Pointer Old => Child("old");
    public Pointer New => Child("new");
    public Pointer Multiplier => Child("multiplier");
    public Pointer ContractMultiplier => Child("contractMultiplier");
    public Pointer StrikeDivisor => Child("strikeDivisor");
    public Pointer StrikeReduction => Child("strikeReduction");
    public Pointer Deliverables => Child("deliverables");
    public Pointer Pricing => Child("pricing");
    public Pointer Terms => Child("terms");
    public Pointer Cash => Child("cash");
    public Pointer Strikes => Child("strikes");
    public Pointer Series => Child("series");
    public Pointer Right => Child("right");
    public Pointer Expiration => Child("expiration");
    public Pointer Strike => Child("strike");
    public Pointer Settlement => Child("settlement");
    public Pointer AcceleratedExpiration => Child("acceleratedExpiration");

    // Of a component
    public Pointer Quantity => Child("quantity");
    public Pointer Symbol => Child("symbol");
    public Pointer Name => Child("name");
    public Pointer SecurityType => Child("securityType");
    public Pointer Cusip => Child("cusip");
    public Pointer Allocation => Child("allocation");
    public Pointer Amount => Child("amount");
    public Pointer Currency => Child("currency");
    public Pointer Note => Child("note");
    public Pointer FreeText => Child("text");

    /// <summary>The last key, without the positions in lists.</summary>
    public string Kind => MemoFields.Kind(Text);

    /// <summary>The number of steps from the memo.</summary>
    public int Depth => Text.AsSpan().Count('/');

    /// <summary>What this value is part of. The memo is its own parent.</summary>
    public Pointer Parent => new(Text[..Math.Max(0, Text.LastIndexOf('/'))]);

    /// <summary>This pointer, then each of its parents, ending with the memo.</summary>
    public IEnumerable<Pointer> AndParents()
    {
        for (var path = this; path != Memo; path = path.Parent)
        {
            yield return path;
        }

        yield return Memo;
    }

    public bool IsWithin(Pointer parent) =>
        Text.StartsWith(parent.Text, StringComparison.Ordinal)
        && (Text.Length == parent.Text.Length || Text[parent.Text.Length] == '/');

    public override string ToString() => Text;

    private Pointer Child(string key) => new($"{Text}/{key}");

    private sealed class AsText : JsonConverter<Pointer>
    {
        public override Pointer Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            new(reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, Pointer value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Text);
    }
}
