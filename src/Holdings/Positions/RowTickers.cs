namespace MemoPipeline.Holdings.Positions;

/// <summary>The tickers that stand alone in a row, and the one of them that is likeliest its root.</summary>
/// <param name="Doubt">That they disagree. It matters only where no symbol in the row gives the root.</param>
internal sealed record RowTickers(List<string> All, string? Root, bool IsHeadedAsRoot, string? Doubt)
{
    private static readonly RowTickers None = new([], null, false, null);

    public static RowTickers In(TableRow row, ContractColumns columns, FileSection section)
    {
        if (columns.Tickers.Count == 0)
        {
            return None;
        }

        var tickers = columns
            .Tickers.Select(i => (Role: section.RoleAt(i), Root: CellShapes.TickerIn(row[i].ToUpperInvariant())!))
            .Where(ticker => ticker.Root is not null)
            .ToList();
        var all = tickers.ConvertAll(ticker => ticker.Root);
        if (tickers is [(ColumnRole.Root, var named), ..])
        {
            return new RowTickers(all, named, IsHeadedAsRoot: true, null);
        }

        // A root is spelled from its underlying. Any other word beside that is a fund's own ticker, or a placeholder.
        var adjusted = tickers.Find(ticker => OptionRoot.IsAdjusted(ticker.Root));
        var likeliest = adjusted.Root ?? all.FirstOrDefault();
        var underlying = tickers.Find(ticker => ticker.Role == ColumnRole.Underlying).Root;
        if (underlying is null || OptionRoot.Stem(likeliest!).StartsWith(OptionRoot.Stem(underlying), StringComparison.Ordinal))
        {
            return new RowTickers(all, likeliest, false, null);
        }

        // After a merger, an adjusted root is often not spelled from its underlying.
        return adjusted.Role == ColumnRole.Symbol
            ? new RowTickers(all, likeliest, false, null)
            : new RowTickers(all, underlying, false, $"the row names both {underlying} and {likeliest}");
    }
}
