namespace MemoPipeline.Holdings.Columns;

/// <summary>What the titles above a row say of its side, as "Options written" does.</summary>
/// <param name="IsSure">False once another title has followed its rows: that may be a part of it, or begin something else.</param>
internal readonly partial record struct TitledSide(int? Side, bool IsSure, bool HasRows)
{
    private const int MostCellsInTitle = 3;

    /// <summary>What holds for the rows below this one.</summary>
    public TitledSide After(TableRow row, bool isTitle)
    {
        if (!isTitle && !MayBeTitle(row))
        {
            var endsIt =
                Side is not null
                && Array.Exists(row.Cells, cell => CellShapes.SaysTotal(cell) && SideWords.OfTitle(cell) is not null);
            return endsIt ? default : this with { HasRows = true };
        }

        var text = string.Join(' ', row.Cells).Trim();
        if (SideWords.OfTitle(text) is { } side)
        {
            return CellShapes.SaysTotal(text) ? default : new TitledSide(side, IsSure: true, HasRows: false);
        }

        return this with
        {
            IsSure = IsSure && (!HasRows || KindOfOption().IsMatch(text)),
        };
    }

    /// <summary>A title may have a date or a page's number beside it.</summary>
    private static bool MayBeTitle(TableRow row) =>
        !Array.Exists(row.Cells, NumberReader.IsFigure)
        && row.Cells.Count(cell => !NumberReader.IsEmpty(cell)) <= MostCellsInTitle
        && !Array.Exists(row.Cells, CellShapes.LooksLikeContract)
        && Array.Exists(row.Cells, cell => SideWords.OfTitle(cell) is not null);

    [GeneratedRegex(@"^(?:calls?|puts?)(?: options?)?:?\z", Patterns.AnyCase)]
    private static partial Regex KindOfOption();
}
