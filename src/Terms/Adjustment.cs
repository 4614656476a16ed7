using System.Text.Json.Serialization;

namespace MemoPipeline.Terms;

internal enum Product
{
    Option,
    Future,
}

internal enum Settlement
{
    Nscc,
    Cash,
    BrokerToBroker,
}

internal enum OptionRight
{
    Call,
    Put,
}

/// <summary>The terms that one product's roots take on at one date.</summary>
internal sealed record Adjustment
{
    public Product Product { get; init; }
    public DateOnly? EffectiveDate { get; init; }
    public IReadOnlyList<SymbolChange> Symbols
    {
        get => field ?? [];
        init;
    }

    /// <summary>Dollars per point. Not the number of shares delivered.</summary>
    public decimal? Multiplier { get; init; }

    /// <summary>New contracts per old one.</summary>
    public decimal? ContractMultiplier { get; init; }
    public decimal? StrikeDivisor { get; init; }
    public decimal? StrikeReduction { get; init; }
    public IReadOnlyList<Deliverable> Deliverables
    {
        get => field ?? [];
        init;
    }
    public Pricing? Pricing { get; init; }
    public IReadOnlyList<StrikeChange> Strikes
    {
        get => field ?? [];
        init;
    }

    /// <summary>The only series that move; empty when the whole root does.</summary>
    public IReadOnlyList<Series> Series
    {
        get => field ?? [];
        init;
    }
    public Settlement? Settlement { get; init; }
    public DateOnly? AcceleratedExpiration { get; init; }

    [JsonIgnore]
    public bool AltersStrikes => (StrikeDivisor ?? 1) != 1 || StrikeReduction is not null;

    /// <summary>Whether the contracts that one old contract becomes cost as much to exercise as it did.</summary>
    public bool KeepsStrikeAmount(decimal oldMultiplier)
    {
        var (contracts, divisor) = (ContractMultiplier ?? 1, StrikeDivisor ?? 1);
        if (Multiplier is not { } multiplier)
        {
            return contracts == divisor;
        }

        // Where a split leaves a fraction of a share, the multiplier counts the whole ones.
        var due = Numbers.Times(divisor, oldMultiplier);
        var dropsFraction = contracts == 1 && multiplier == decimal.Floor(due) && Deliverables.Any(DeliverableKind.CashInLieu);
        return Numbers.Agree(contracts * multiplier, due, places: 2) || dropsFraction;
    }

    /// <summary>The multiplier that the old contracts had, going by the new one.</summary>
    public decimal? ImpliedOldMultiplier()
    {
        var exact = Multiplier * (ContractMultiplier ?? 1) / (StrikeDivisor ?? 1);
        return exact is { } value && KeepsStrikeAmount(Math.Round(value)) ? Math.Round(value) : exact;
    }

    /// <summary>The strike by arithmetic alone, to the cent.</summary>
    public decimal ComputeStrike(decimal old) =>
        Numbers.Cents((old / (StrikeDivisor > 0 ? StrikeDivisor.Value : 1)) - (StrikeReduction ?? 0));
}

/// <summary><see cref="New"/> equals <see cref="Old"/> when the root stays, and is null while it is to be determined.</summary>
internal sealed record SymbolChange(string Old, string? New);

internal sealed record StrikeChange(decimal Old, decimal New);

internal sealed record Series(OptionRight Right, DateOnly Expiration, decimal Strike);

/// <summary>The printed price formula: a weight for each security, and cash, all per share.</summary>
internal sealed record Pricing
{
    public IReadOnlyDictionary<string, decimal> Terms
    {
        get => field ?? new Dictionary<string, decimal>();
        init;
    }
    public decimal Cash { get; init; }
}
