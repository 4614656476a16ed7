using System.Text.RegularExpressions;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Holdings.Positions;

/// <summary>The shares and dollars that a row says its contract delivers.</summary>
/// <param name="Figures">Each with all its readings, and the ticker after it if there is one.</param>
internal sealed partial record StatedDeliverable(string Text, List<(decimal[] Readings, string? Ticker)> Figures)
{
    public static StatedDeliverable? In(List<string> cells, NumberReader numbers)
    {
        var figures = cells
            .SelectMany(cell => Figure().Matches(cell))
            .Select(m => (numbers.Readings(m.Groups["n"].Value), CellShapes.TickerIn(m.Groups["ticker"].Value)))
            .ToList();
        return figures.Count == 0 ? null : new StatedDeliverable(string.Join(", ", cells), figures);
    }

    /// <summary>A row may give the multiplier for the size, the shares of the whole position, or only some of the components.</summary>
    public string? DoubtAgainst(TermsPeriod terms, decimal quantity)
    {
        var items = terms.Deliverables;
        return Figures.TrueForAll(figure => figure.Readings.Length == 0 || figure.Readings.Any(n => Fits(n, figure.Ticker)))
            ? null
            : $"the row says that it delivers \"{Text}\", but {terms.Memos[^1].Name} says {items.Describe()}";

        bool Fits(decimal stated, string? ticker) =>
            stated == 0
            || SizesOf(ticker).Any(size => Numbers.Agree(stated, size, places: 2) || stated == size * Math.Abs(quantity));

        IEnumerable<decimal> SizesOf(string? ticker)
        {
            var named = items.Where(item => ticker is null || Ticker.Comparer.Equals(item.Symbol, ticker)).ToList();
            var ofAll = ticker is null ? new[] { terms.Multiplier, items.Cash() } : [];
            return named
                .Select(item => item.Quantity ?? item.Amount)
                .Concat(ofAll)
                .OfType<decimal>()
                .Concat(named.Shares().Values);
        }
    }

    // A figure begins a component. Any other number is part of a name, and so is a word with more after it.
    /// <example>25 ABC + $12.50</example>
    [GeneratedRegex(
        """
            (?:^|\$\ ?|(?:[+&;]|,\ |\b(?:plus|and))\ ?)(?<n>(?>[0-9](?:[0-9.,]{0,12}[0-9])?))
            (?:\ (?i:sh(?:are)?s?\ (?:of\ )?)?(?!(?:SHS?|ADRS?|ADS|CIL|STOCK|UNITS)\b)(?<ticker>[A-Z]{1,5})(?=\z|\ ?[+&;,]|\ plus|\ and))?
            """,
        Patterns.ExactCase | Patterns.FreeSpacing
    )]
    private static partial Regex Figure();
}
