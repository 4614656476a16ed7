namespace MemoPipeline.Extract.Parsing;

/// <summary>What a typed parser made of a stretch of text.</summary>
internal abstract record ParsedValue(TextSpan At);

/// <summary><paramref name="Date"/> is null where the memo leaves it open.</summary>
internal sealed record DateValue(TextSpan At, Located<DateOnly>? Date) : ParsedValue(At);

/// <summary>No mentions means "Unchanged".</summary>
internal sealed record SymbolsValue(TextSpan At, List<SymbolMention> Mentions) : ParsedValue(At)
{
    public bool StatesChanges => Mentions.Exists(m => m.New is not null || m.NewUnknown);
}

internal sealed record NumberValue(TextSpan At, Located<decimal> Number, TextSpan? Example) : ParsedValue(At);

internal sealed record StrikeRule(
    Located<DateOnly>? Date,
    Located<decimal>? Divisor,
    Located<decimal>? Reduction,
    TextSpan? Aside
);

internal sealed record StrikeRulesValue(TextSpan At, List<StrikeRule> Rules) : ParsedValue(At);

/// <summary>A component with the places of its parts, by their JSON keys.</summary>
internal sealed record ParsedComponent(TextSpan At, Deliverable Item, Dictionary<string, TextSpan> Parts)
{
    /// <summary>Its number in the printed list.</summary>
    public int? Ordinal { get; init; }
}

/// <summary>A deliverable that holds for some roots only, from some date only, or (with neither) for all.</summary>
internal sealed record ParsedBasket(List<Located<string>> Roots, Located<DateOnly>? Date, List<ParsedComponent> Components);

internal sealed record DeliverableValue(TextSpan At, List<ParsedBasket> Baskets) : ParsedValue(At);

internal sealed record KeyedEntry<T>(Located<string>? Symbol, Located<T>? Value);

/// <summary>CUSIPs or allocations, each for the symbol printed before it.</summary>
internal sealed record KeyedValue<T>(TextSpan At, List<KeyedEntry<T>> Entries) : ParsedValue(At);

/// <summary>A value that is recognised and carries no term.</summary>
internal sealed record RemarkValue(TextSpan At) : ParsedValue(At);

internal sealed record Formula(
    TextSpan At,
    List<Located<string>> Roots,
    List<(Located<string> Symbol, Located<decimal> Weight)> Terms,
    Located<decimal>? Cash
) : ParsedValue(At);

/// <summary>The formula worked through with prices in place of its symbols.</summary>
internal sealed record WorkedFormula(TextSpan At, List<decimal> Numbers) : ParsedValue(At);

/// <summary>The numbers of a strike table in the order printed. Pairing them needs the divisor.</summary>
internal sealed record StrikeTable(TextSpan At, List<Located<decimal>> Numbers) : ParsedValue(At);

internal sealed record SeriesRow(
    TextSpan At,
    Located<string> Old,
    Located<string> New,
    Located<OptionRight> Right,
    Located<DateOnly> Expiration,
    Located<decimal> Strike
) : ParsedValue(At);

/// <summary>A futures price before and after a split, printed as an example.</summary>
internal sealed record PriceExample(TextSpan At, decimal Before, decimal After) : ParsedValue(At);
