using System.Text.RegularExpressions;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Holdings.Positions;

internal enum StatedUnit
{
    Shares,
    Dollars,

    /// <summary>Brokers give the shares, or the multiplier, for a contract's size.</summary>
    Size,
}

/// <param name="Readings">Every number that the figure can be.</param>
internal sealed record StatedFigure(StatedUnit Unit, decimal[] Readings, string? Ticker = null);

/// <summary>The shares and dollars that a row says its contract delivers. Only the ledger can tell whether they are right.</summary>
internal sealed partial record StatedDeliverable(string Text, List<StatedFigure> Figures)
{
    private const string Number = "(?>[0-9](?:[0-9.,]{0,12}[0-9])?)";
    private const string Symbol = @"(?!(?:SHS?|SHARES|ADRS?|ADS|CIL|CASH|USD|STOCK|UNITS)\b)(?>" + Ticker.Pattern + ")";
    private const string Separator = @"(?:\ ?[+&;,/]\ ?|\ (?:plus|and)\ )";

    /// <summary>What speaks against it if the root delivers 100 shares of its own ticker.</summary>
    public string? DoubtIfStandard { get; init; }

    /// <param name="bare">What a first figure counts, if it has no ticker.</param>
    public static IEnumerable<StatedFigure> FiguresIn(string text, StatedUnit bare, NumberReader numbers)
    {
        var listed = Numbering().Replace(text, m => m.Index == 0 ? "" : " + ");
        var components = TickerFirst().Matches(listed) is [{ Index: 0 }, ..] found ? found : FigureFirst().Matches(listed);
        foreach (var m in components.Concat(Dollars().Matches(listed)))
        {
            var ticker = m.Groups["ticker"].Text()?.Value;
            var unit =
                m.Groups["dollars"].Success ? StatedUnit.Dollars
                : ticker is not null ? StatedUnit.Shares
                : m.Index == 0 ? bare
                : StatedUnit.Size;
            yield return new StatedFigure(unit, numbers.Readings(m.Groups["n"].Value), ticker);
        }
    }

    /// <summary>A row may give the figures of the whole position, or only some of the components.</summary>
    public string? DoubtAgainst(TermsPeriod terms, decimal quantity)
    {
        return Figures.TrueForAll(Fits)
            ? null
            : $"the row says that it delivers \"{Text}\", but {terms.Memos[^1].Name} says {terms.Deliverables.Describe()}";

        bool Fits(StatedFigure figure) =>
            figure.Readings is [] or [0]
            || DueFor(figure, terms)
                .Any(due => figure.Readings.Any(n => Numbers.Agree(n, due, places: 2) || n == due * Math.Abs(quantity)));
    }

    private static IEnumerable<decimal> DueFor(StatedFigure figure, TermsPeriod terms)
    {
        var named = terms
            .Deliverables.Where(item => figure.Ticker is null || Ticker.Comparer.Equals(item.Symbol, figure.Ticker))
            .ToList();
        var shares = named.Select(item => item.Quantity).OfType<decimal>().Concat(named.Shares().Values);
        var dollars = named.Select(item => item.Amount).OfType<decimal>().Append(named.Cash());
        return figure.Unit switch
        {
            StatedUnit.Shares => shares,
            StatedUnit.Dollars => dollars,
            _ => shares.Concat(dollars).Append(terms.Multiplier ?? ValueProof.UsualMultiplier),
        };
    }

    [GeneratedRegex(@"(?:^| )[1-9]\) ")]
    private static partial Regex Numbering();

    // A figure begins a component. Any other number is part of a name, and so is a word with more after it.
    /// <example>25 ABC + 10 XYZ</example>
    [GeneratedRegex(
        $$"""
            (?:^|{{Separator}}(?<![0-9],)|\G\ )(?<n>{{Number}})(?!\ ?(?i:usd|cash)\b)
            (?:\ ?(?i:sh(?:are)?s?\ (?:of\ )?)?(?<ticker>{{Symbol}})(?=\z|{{Separator}}|\ [0-9$])|(?![A-Z]))
            """,
        Patterns.ExactCase | Patterns.FreeSpacing
    )]
    private static partial Regex FigureFirst();

    [GeneratedRegex(@"(?<![A-Za-z0-9])(?<ticker>" + Symbol + ")[:= ]{1,3}(?<n>" + Number + ")", Patterns.ExactCase)]
    private static partial Regex TickerFirst();

    [GeneratedRegex(
        @"(?<dollars>\$|\bUSD) ?(?<n>" + Number + ")|(?<![$0-9.,])(?<n>" + Number + @") ?(?<dollars>usd|cash)\b",
        Patterns.AnyCase
    )]
    private static partial Regex Dollars();
}
