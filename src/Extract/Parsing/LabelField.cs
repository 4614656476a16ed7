namespace MemoPipeline.Extract.Parsing;

/// <summary>What a label introduces.</summary>
internal enum LabelField
{
    /// <summary>Not a term: a note, or a fact about the corporate event.</summary>
    None,
    EffectiveDate,
    OptionSymbols,
    FuturesSymbols,
    Underlying,
    Multiplier,
    ContractMultiplier,
    StrikeDivisor,
    StrikePrices,
    Deliverable,
    Allocation,
    Cusips,
    ExistingExpiration,
    NewExpiration,
}
