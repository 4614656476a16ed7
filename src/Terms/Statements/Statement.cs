using System.Text.RegularExpressions;

namespace MemoPipeline.Terms.Statements;

/// <summary>What a sentence, or a part of one, says about the terms. <c>corpus/statements</c> has the ways to say each.</summary>
internal sealed record Statement(StatementKind Kind, bool IsNegated, ILookup<Slot, Mention> Slots)
{
    private static readonly StatementKind[] Adjusting =
    [
        StatementKind.Changes,
        StatementKind.Rises,
        StatementKind.Falls,
        StatementKind.Becomes,
        StatementKind.Converts,
        StatementKind.Distributes,
        StatementKind.Pays,
        StatementKind.CashOnly,
        StatementKind.Worthless,
        StatementKind.Consolidates,
        StatementKind.BrokerToBroker,
    ];

    /// <summary>It could be true only in a memo that adjusts contracts.</summary>
    public bool ImpliesTerms => IsNegated ? Kind == StatementKind.Includes : Adjusting.Contains(Kind);

    public bool Has(Slot slot) => Slots.Contains(slot);

    public decimal? FigureIn(Slot slot) =>
        Slots[slot].Select(mention => mention.Figure).FirstOrDefault(figure => figure is not null);

    public List<string> SymbolsIn(Slot slot) => [.. Slots[slot].SelectMany(mention => mention.Symbols)];
}

/// <summary>The words that fill one slot of a statement, and what they stand for.</summary>
internal sealed record Mention(string Text)
{
    public decimal? Figure { get; init; }
    public DateOnly? Date { get; init; }

    /// <summary>The roots and tickers, as printed.</summary>
    public List<string> Symbols { get; init; } = [];

    /// <summary>What kind of component it would be.</summary>
    public DeliverableKind Kind { get; init; }

    /// <summary>The tickers in the new deliverable that fit its ticker, name and class: all of them, for a bare "shares".</summary>
    public List<string> Delivered { get; init; } = [];

    /// <summary>It fits a security that the contracts were on before the event.</summary>
    public bool MayBeUnderlying { get; init; }
}

/// <summary>One thing that a statement says, held against the terms.</summary>
/// <param name="Says">As a clause, with what a denial would add in square brackets: "strikes are[ not] divided".</param>
/// <param name="Actual">What the terms have, as a clause.</param>
/// <param name="Field">The value that it corroborates, if it agrees.</param>
internal sealed partial record Comparison(bool Agrees, string Says, string Actual, FieldPath? Field = null)
{
    public string Message => $"This says that {Denial().Replace(Says, "")}, but {Actual}";

    public Comparison Denied() => this with { Agrees = !Agrees, Says = Denial().Replace(Says, "$1"), Field = null };

    [GeneratedRegex(@"\[([^\]]*)\]")]
    private static partial Regex Denial();
}
