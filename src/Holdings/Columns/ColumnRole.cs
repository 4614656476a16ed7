using System.Text.Json.Serialization;

namespace MemoPipeline.Holdings.Columns;

/// <summary>What a column holds. The spellings are those of <c>--column</c> and <c>--explain</c>.</summary>
internal enum ColumnRole
{
    [JsonStringEnumMemberName("unknown")]
    Unknown,

    [JsonStringEnumMemberName("symbol")]
    Symbol,

    [JsonStringEnumMemberName("description")]
    Description,

    [JsonStringEnumMemberName("root")]
    Root,

    [JsonStringEnumMemberName("underlying")]
    Underlying,

    [JsonStringEnumMemberName("expiration")]
    Expiration,

    [JsonStringEnumMemberName("strike")]
    Strike,

    [JsonStringEnumMemberName("right")]
    Right,

    [JsonStringEnumMemberName("quantity")]
    Quantity,

    [JsonStringEnumMemberName("long")]
    LongQuantity,

    [JsonStringEnumMemberName("short")]
    ShortQuantity,

    [JsonStringEnumMemberName("side")]
    Side,

    [JsonStringEnumMemberName("price")]
    Price,

    [JsonStringEnumMemberName("value")]
    MarketValue,

    [JsonStringEnumMemberName("multiplier")]
    Multiplier,

    /// <summary>The day from which a row is carried. Unless a person asks for that, it only tells lots apart.</summary>
    [JsonStringEnumMemberName("opened")]
    Opened,

    /// <summary>The day of a trade, in a list of them.</summary>
    [JsonStringEnumMemberName("traded")]
    Traded,

    /// <summary>The day of the statement that a row belongs to.</summary>
    [JsonStringEnumMemberName("as-of")]
    AsOf,

    [JsonStringEnumMemberName("account")]
    Account,

    [JsonStringEnumMemberName("class")]
    AssetClass,

    [JsonStringEnumMemberName("currency")]
    Currency,

    [JsonStringEnumMemberName("exchange")]
    Exchange,

    [JsonStringEnumMemberName("status")]
    Status,

    /// <summary>Anything that could be taken for a quantity or a side, and is neither.</summary>
    [JsonStringEnumMemberName("other")]
    Other,

    /// <summary>A person has said that it changes nothing.</summary>
    [JsonStringEnumMemberName("ignore")]
    Ignored,
}
