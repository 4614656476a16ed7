using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Review.Display;

/// <summary>Contracts, and what adjustments do to them, in plain words.</summary>
internal static class ContractText
{
    public static string Sentence(Deliverable item) =>
        item.Kind == DeliverableKind.Security
            ? $"{item.Quantity.Plain()} {item.Name ?? item.Symbol} ({item.Symbol}) {item.SecurityType switch
            {
                SecurityType.Ads => "American depositary shares",
                SecurityType.Common or SecurityType.Ordinary or SecurityType.Preferred => $"{item.SecurityType.Value.Name()} shares",
                SecurityType.Unit or SecurityType.Warrant or SecurityType.Right => $"{item.SecurityType.Value.Name()}s",
                _ => "shares",
            }}"
            : item.Describe();

    /// <summary>What an adjustment does to the contracts of one root.</summary>
    public static string Effect(RootMove move)
    {
        var which =
            move.Adjustment.Series.Count > 0
                ? $"{Plural.Of(move.Adjustment.Series.Count, "series", "series")} of {move.Old}"
                : move.Old;
        var effects = Effects(move.Adjustment).DefaultIfEmpty("contracts and strikes stay as they were");
        return $"{(move.Old == move.New ? $"{which} keeps its symbol" : $"{which} becomes {move.New}")}; {string.Join(", ", effects)}.";
    }

    public static IEnumerable<string> Effects(Adjustment adjustment) =>
        new[]
        {
            adjustment.ContractMultiplier is { } times and not 1 ? $"each contract becomes {times.Plain()}" : null,
            adjustment.StrikeDivisor is { } divisor and not 1 ? $"strikes are divided by {divisor.Plain()}" : null,
            adjustment.StrikeReduction is { } reduction ? $"strikes fall by {reduction.Dollars()}" : null,
            adjustment.Multiplier is { } multiplier and not 100 ? $"the multiplier is {multiplier.Plain()}" : null,
            adjustment.AcceleratedExpiration is { } expiration ? $"later series expire on {expiration.Iso()}" : null,
        }.OfType<string>();

    /// <summary>"Short 2 ABC 2022-01-21 $40.00 calls".</summary>
    public static string Position(decimal quantity, OptionSymbol? contract, string symbol)
    {
        var what = contract is null
            ? symbol
            : $"{contract.Root} {contract.Expiration.Iso()} {contract.Strike.Dollars()} {contract.Right.Name()}{(Math.Abs(quantity) == 1 ? "" : "s")}";
        return $"{(quantity < 0 ? "Short" : "Long")} {DisplayText.Count(Math.Abs(quantity))} {what}";
    }

    public static string Held(PositionLine line) =>
        line.Carried is { } carried
            ? Position(line.Held.Quantity, line.Contract, line.Held.Future ?? carried.Symbol)
            : string.Join(" \u00b7 ", line.Held.Row.Cells.Where(cell => cell.Length > 0));
}
