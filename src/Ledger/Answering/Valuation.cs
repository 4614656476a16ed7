using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Notes;

namespace MemoPipeline.Ledger.Answering;

/// <summary>What exercising one contract costs and yields, in dollars. The JSON of <c>value</c>.</summary>
/// <param name="BreakEven">The price at which exercise neither gains nor loses; null unless one security is delivered.</param>
/// <param name="Estimated">Cash is pending, or the multiplier is not stated.</param>
internal sealed record Valuation(
    string Root,
    OptionRight Right,
    decimal Strike,
    decimal ExerciseCost,
    decimal DeliverableValue,
    decimal IntrinsicValue,
    decimal? BreakEven,
    bool Estimated,
    List<string> Warnings
)
{
    private const decimal StandardMultiplier = 100;

    /// <summary>The day of the terms: the one asked, or the contract's expiration if that is earlier.</summary>
    public DateOnly AsOf { get; init; }
    public List<Caution> Cautions { get; init; } = [];
    public List<RootNotice> Notices { get; init; } = [];

    public static Valuation Of(
        OptionRight right,
        decimal strike,
        ContractTerms terms,
        IReadOnlyDictionary<string, decimal> prices
    )
    {
        var shares = terms.Deliverables.Shares();
        RefuseWhatCannotBePriced(terms, prices);

        // Memos on cash mergers leave the multiplier unsaid, since it stays; only on a standard root is it known what it was.
        var multiplier = terms.Multiplier
            ?? (
                OptionRoot.IsAdjusted(terms.Root)
                    ? throw new UserErrorException($"No memo on file gives the multiplier of {terms.Root}.")
                    : StandardMultiplier
            );
        var (cost, cash) = (strike * multiplier, terms.Deliverables.Cash());
        var value = cash + shares.Sum(s => s.Value * prices[s.Key]);
        var pending = terms.Deliverables.Any(d =>
            d.Kind == DeliverableKind.CashInLieu || (d.Kind == DeliverableKind.Cash && d.Delayed)
        );
        return new Valuation(
            terms.Root,
            right,
            strike,
            Numbers.Cents(cost),
            Numbers.Cents(value),
            Numbers.Cents(Math.Max(0, right == OptionRight.Call ? value - cost : cost - value)),
            shares.Count == 1 && shares.Values.Single() is > 0 and var count ? Numbers.Cents((cost - cash) / count) : null,
            pending || terms.Multiplier is null,
            [.. terms.Warnings, .. Assumptions(terms, prices)]
        )
        {
            AsOf = terms.AsOf,
            Cautions = terms.Cautions,
            Notices = terms.Notices,
        };
    }

    /// <summary>Reads prices given as <c>SYMBOL=PRICE</c>.</summary>
    public static Dictionary<string, decimal> ParsePrices(IEnumerable<string> pairs)
    {
        var prices = new Dictionary<string, decimal>(Ticker.Comparer);
        foreach (var pair in pairs)
        {
            var parts = pair.Split('=', StringSplitOptions.TrimEntries);
            if (
                parts is not [{ Length: > 0 } symbol, var text]
                || Numbers.TryParse(text.TrimStart('$')) is not (>= 0 and var price)
            )
            {
                throw new UserErrorException($"\"{pair}\" is not a price. Write it as SYMBOL=12.50.");
            }

            if (!prices.TryAdd(symbol, price) && prices[symbol] != price)
            {
                throw new UserErrorException($"{symbol} is given two prices.");
            }
        }

        return prices;
    }

    /// <summary>A value without one of the components would be wrong, so there is none.</summary>
    private static void RefuseWhatCannotBePriced(ContractTerms terms, IReadOnlyDictionary<string, decimal> prices)
    {
        var items = terms.Deliverables;
        if (items.Any(d => d.Kind == DeliverableKind.Undetermined || (d.Quantity ?? d.Amount) is null))
        {
            throw new UserErrorException($"{terms.Root} cannot be valued: part of its deliverable is undetermined.");
        }

        if (items.FirstOrDefault(d => d.IsForeignCash) is { } foreign)
        {
            throw new UserErrorException($"{terms.Root} cannot be valued in US dollars: it delivers {foreign.Describe()}.");
        }

        if (items.FirstOrDefault(d => d.Kind != DeliverableKind.Cash && d.Symbol is null) is { } unnamed)
        {
            throw new UserErrorException(
                $"{terms.Root} cannot be valued: its memo gives no ticker for {unnamed.Describe().Trim()}."
            );
        }

        if (items.Shares().Keys.Where(symbol => !prices.ContainsKey(symbol)).ToList() is [var first, ..] unpriced)
        {
            var example = first.Contains(' ', StringComparison.Ordinal) ? $"\"{first}=12.50\"" : $"{first}=12.50";
            throw new UserErrorException(
                $"{terms.Root} delivers {items.Describe()}. Give a price for {string.Join(" and ", unpriced)}, as in {example}."
            );
        }
    }

    private static IEnumerable<string> Assumptions(ContractTerms terms, IReadOnlyDictionary<string, decimal> prices)
    {
        if (terms.Multiplier is null)
        {
            yield return "The memo does not state the multiplier; a standard root's 100 was used.";
        }

        foreach (var unused in prices.Keys.Except(terms.Deliverables.Shares().Keys, Ticker.Comparer))
        {
            yield return $"The price of {unused} was not used: {terms.Root} does not deliver it on {terms.AsOf.Iso()}.";
        }
    }
}
