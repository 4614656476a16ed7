namespace MemoPipeline.Extract.Parsing;

/// <summary>What a typed parser made of a stretch of text.</summary>
internal abstract record Value(Extent At);

/// <summary><paramref name="Date"/> is null where the memo leaves it open.</summary>
internal sealed record DateValue(Extent At, Located<DateOnly>? Date) : Value(At);

/// <summary>No mentions means "Unchanged".</summary>
internal sealed record SymbolsValue(Extent At, List<SymbolMention> Mentions) : Value(At)
{
    public bool StatesChanges => Mentions.Exists(m => m.New is not null || m.NewUnknown);
}

internal sealed record NumberValue(Extent At, Located<decimal> Number, Extent? Example) : Value(At);

internal sealed record StrikeRule(Located<DateOnly>? Date, Located<decimal>? Divisor, Located<decimal>? Reduction, Extent? Aside);

internal sealed record StrikeRulesValue(Extent At, List<StrikeRule> Rules) : Value(At);

/// <summary>A component with the places of its parts, by their JSON keys.</summary>
internal sealed record Component(Extent At, Deliverable Item, Dictionary<string, Extent> Parts)
{
    /// <summary>Its number in the printed list.</summary>
    public int? Ordinal { get; init; }
}

/// <summary>A deliverable that holds for some roots only, from some date only, or (with neither) for all.</summary>
internal sealed record Basket(List<Located<string>> Roots, Located<DateOnly>? Date, List<Component> Components);

internal sealed record DeliverableValue(Extent At, List<Basket> Baskets) : Value(At);

internal sealed record Keyed<T>(Located<string>? Symbol, Located<T>? Value);

/// <summary>CUSIPs or allocations, each for the symbol printed before it.</summary>
internal sealed record KeyedValue<T>(Extent At, List<Keyed<T>> Entries) : Value(At);

/// <summary>A value that is recognised and carries no term.</summary>
internal sealed record RemarkValue(Extent At) : Value(At);

internal sealed record Formula(
    Extent At,
    List<Located<string>> Roots,
    List<(Located<string> Symbol, Located<decimal> Weight)> Terms,
    Located<decimal>? Cash
) : Value(At);

/// <summary>The formula worked through with prices in place of its symbols.</summary>
internal sealed record WorkedFormula(Extent At, List<decimal> Numbers) : Value(At);

/// <summary>The numbers of a strike table in the order printed. Pairing them needs the divisor.</summary>
internal sealed record StrikeTable(Extent At, List<Located<decimal>> Numbers) : Value(At);

internal sealed record SeriesRow(
    Extent At,
    Located<string> Old,
    Located<string> New,
    Located<OptionRight> Right,
    Located<DateOnly> Expiration,
    Located<decimal> Strike
) : Value(At);

/// <summary>A futures price before and after a split, printed as an example.</summary>
internal sealed record PriceExample(Extent At, decimal Before, decimal After) : Value(At);
