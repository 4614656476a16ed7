using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms;

internal enum DeliverableKind
{
    Security,
    CashInLieu,
    Cash,
    Undetermined,
}

internal enum SecurityType
{
    Common,
    Ordinary,
    Ads,
    Preferred,
    Fund,
    Unit,
    Warrant,
    Right,
    Other,
}

/// <summary>One component of what a contract delivers. <see cref="Kind"/> says which members apply.</summary>
internal sealed partial record Deliverable
{
    public DeliverableKind Kind { get; init; }
    public decimal? Quantity { get; init; }
    public string? Symbol { get; init; }
    public string? Name { get; init; }
    public SecurityType? SecurityType { get; init; }

    /// <summary>As printed, so it may fail its check digit.</summary>
    public string? Cusip { get; init; }

    /// <summary>This security's share of the strike amount, in percent.</summary>
    public decimal? Allocation { get; init; }
    public decimal? Amount { get; init; }
    public string? Currency { get; init; }
    public string? Text { get; init; }
    public bool Delayed { get; init; }
    public string? Note { get; init; }

    /// <summary>The day on which a right or warrant expires.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateOnly? Expires { get; init; }

    [JsonIgnore]
    public bool IsRightOrWarrant => SecurityType is Terms.SecurityType.Right or Terms.SecurityType.Warrant;

    [JsonIgnore]
    public bool IsForeignCash => Kind == DeliverableKind.Cash && Currency is not (null or Currencies.UsDollar);

    /// <summary>A fee, withholding or other condition on it. A note that only explains delayed settlement is none.</summary>
    [JsonIgnore]
    public string? Condition => Note is not null && !IsOnDelay(Note) ? Note : Text;

    /// <summary>Whether a note says no more than that settlement is delayed, or that cash in lieu stays as fixed.</summary>
    public static bool IsOnDelay(string note) => NoteOnDelay().IsMatch(note);

    public string Describe() =>
        Kind switch
        {
            DeliverableKind.Security => $"{Quantity.Plain()} {Symbol ?? Name}",
            DeliverableKind.CashInLieu => $"cash in lieu of {Quantity?.Plain() ?? "fractional"} {Symbol} (pending)",
            DeliverableKind.Cash when IsForeignCash => $"{Currency} {Amount?.Dollars().TrimStart('$')} cash",
            DeliverableKind.Cash => $"{Amount?.Dollars()} cash",
            _ => $"undetermined ({Text})",
        };

    /// <example>subject to delayed settlement</example>
    [GeneratedRegex(
        """
            ^(?:
              subject\ to\ delayed\ settlement
                (?:\ until\ (?:the\ end\ of\ when[ -]issued\ trading|regular[ -]way\ trading\ begins))?
              |note:\ once\ determined,?\ the\ cash\ in\ lieu\ [a-z ]{0,60}remains\ fixed\ and\ does\ not\ vary[ ]
                [a-z ]{0,40}
            )\.?$
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex NoteOnDelay();
}

internal static class Deliverables
{
    public static List<Deliverable> Securities(this IEnumerable<Deliverable> items) =>
        [.. items.Where(d => d.Kind == DeliverableKind.Security)];

    /// <summary>Whole and fractional shares of each security together.</summary>
    public static Dictionary<string, decimal> Shares(this IEnumerable<Deliverable> items) =>
        items
            .Where(d =>
                d is { Kind: DeliverableKind.Security or DeliverableKind.CashInLieu, Symbol: not null, Quantity: not null }
            )
            .GroupBy(d => d.Symbol!)
            .ToDictionary(g => g.Key, g => g.Sum(d => d.Quantity!.Value));

    public static decimal Cash(this IEnumerable<Deliverable> items) =>
        items.Where(d => d.Kind == DeliverableKind.Cash).Sum(d => d.Amount ?? 0);

    public static bool Any(this IEnumerable<Deliverable> items, DeliverableKind kind) => items.Any(d => d.Kind == kind);

    public static string Describe(this IEnumerable<Deliverable> items) => string.Join(" + ", items.Select(d => d.Describe()));
}
