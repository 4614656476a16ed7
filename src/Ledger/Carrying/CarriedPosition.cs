using System.Text.Json.Serialization;
using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Notes;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Ledger.Carrying;

/// <summary>The values of a position's <c>status</c>.</summary>
internal enum PositionStatus
{
    [JsonStringEnumMemberName("unchanged")]
    Unchanged,

    [JsonStringEnumMemberName("adjusted")]
    Adjusted,

    [JsonStringEnumMemberName("expired")]
    Expired,

    /// <summary>It has a caution, or two readings.</summary>
    [JsonStringEnumMemberName("unsure")]
    Unsure,

    [JsonStringEnumMemberName("not_an_option")]
    NotAnOption,

    [JsonStringEnumMemberName("unreadable")]
    Unreadable,
}

/// <summary>A carried position's lists, each as one text. All contracts that take the same route share it.</summary>
internal sealed record CarrySummary(string Memos, string Note, string? Delivers, string Cautions, string Notices)
{
    public static CarrySummary Of(CarriedPosition carried) =>
        new(
            string.Join(' ', carried.Memos),
            string.Join("; ", carried.Notes),
            carried.Terms?.Deliverables.Describe(),
            string.Join(' ', carried.Cautions.Select(caution => caution.Code).Distinct()),
            string.Join(' ', carried.Notices.Select(notice => notice.Kind.Name()).Distinct())
        );
}

/// <summary>A position after the adjustments between two dates.</summary>
internal sealed record CarriedPosition(string Symbol, decimal Quantity, List<int> Memos, List<string> Notes)
{
    public required PositionStatus Status { get; init; }
    public string? NewOsi => Contract?.Spelling?.IsPaddedOsi == true ? Symbol : Contract?.Osi;

    /// <summary>What a price per share is multiplied by, so that the position's cost stays the same.</summary>
    public decimal PremiumFactor { get; init; }

    /// <summary>What one resulting contract delivers, where a memo says.</summary>
    public string? Delivers => Summary.Delivers;
    public List<Caution> Cautions { get; init; } = [];
    public List<RootNotice> Notices { get; init; } = [];

    [JsonIgnore]
    public CarrySummary Summary
    {
        get => field ??= CarrySummary.Of(this);
        init;
    }

    [JsonIgnore]
    public string Root { get; init; } = "";

    /// <summary>Null for a future.</summary>
    [JsonIgnore]
    public OptionSymbol? Contract { get; init; }

    /// <summary>Null for a future whose maturity is not known.</summary>
    [JsonIgnore]
    public DateOnly? Expiration => Contract?.Expiration ?? Maturity;

    [JsonIgnore]
    public DateOnly? Maturity { private get; init; }

    /// <summary>Those of the notes that say what could not be done exactly.</summary>
    [JsonIgnore]
    public List<string> Inexact { get; init; } = [];

    [JsonIgnore]
    public TermsPeriod? Terms { get; init; }

    [JsonIgnore]
    public List<RootMove> Moves { get; init; } = [];
}
