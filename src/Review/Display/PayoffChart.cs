using MemoPipeline.Ledger.Answering;

namespace MemoPipeline.Review.Display;

/// <summary>A contract's value at exercise against the price of its first security, with the others' prices held. Drawn on 100 by 100.</summary>
/// <param name="Kink">The price at which the line bends, kept within the chart.</param>
internal sealed record PayoffChart(
    string Symbol,
    decimal Price,
    decimal Kink,
    decimal HighestPrice,
    Func<decimal, decimal> ValueAt
)
{
    public decimal HighestValue => Math.Max(1, Math.Max(ValueAt(0), ValueAt(HighestPrice)));

    /// <summary>Null for a deliverable of cash alone.</summary>
    public static PayoffChart? Of(Valuation value, ContractTerms terms, IReadOnlyDictionary<string, decimal> prices)
    {
        if (terms.Deliverables.Shares().FirstOrDefault(s => s.Value > 0) is not { Key: { } symbol, Value: var shares })
        {
            return null;
        }

        var rest = value.DeliverableValue - (shares * prices[symbol]) - value.ExerciseCost;
        var (kink, sign) = (Math.Max(0, -rest / shares), value.Right == OptionRight.Call ? 1 : -1);
        var highest = Math.Ceiling(Math.Max(1, 1.5m * Math.Max(kink, prices[symbol])));
        return new PayoffChart(symbol, prices[symbol], kink, highest, price => Math.Max(0, sign * ((shares * price) + rest)));
    }

    public string X(decimal price) => $"{Math.Round(100 * price / HighestPrice, 2).Plain()}%";

    public string Y(decimal price) => $"{Math.Round(100 - (100 * ValueAt(price) / HighestValue), 2).Plain()}%";
}
