namespace MemoPipeline.Holdings.Columns;

/// <summary>What the titles above a row say of its side, as "Options written" does.</summary>
/// <param name="IsSure">False once another title has followed its rows: that may be a part of it, or begin something else.</param>
internal readonly partial record struct TitledSide(int? Side, bool IsSure, bool HasRows)
{
    private const int MostCellsInTitle = 3;

    /// <summary>A title that gives no side, but may have short rows under it, as "Options purchased and written" has.</summary>
    public string? Unclear { get; private init; }

    /// <summary>What holds for the rows below this one.</summary>
    public TitledSide After(TableRow row, bool isTitle)
    {
        if (!isTitle && !MayBeTitle(row))
        {
            var endsIt =
                (Side is not null || Unclear is not null)
                && Array.Exists(row.Cells, cell => CellShapes.SaysTotal(cell) && SideOf(cell) is not null);
            return endsIt ? default : this with { HasRows = true };
        }

        var text = string.Join(", ", row.Cells.Select(cell => cell.Trim()).Where(cell => cell != ""));
        return SideOf(text) switch
        {
            not null when CellShapes.SaysTotal(text) => default,
            { IsSure: true, Side: var side } => new TitledSide(side, IsSure: true, HasRows: false),
            { Side: < 0 } when Side is not < 0 => new TitledSide { Unclear = text },
            { Side: < 0 } => this with { IsSure = false },
            _ => this with { IsSure = IsSure && (!HasRows || KindOfOption().IsMatch(text)) },
        };
    }

    /// <summary>
    /// A title may be the name of a fund or an issuer, so it is read as the words beside a contract are. Before a word for what
    /// is held, "short" and "long" are no part of a name.
    /// </summary>
    public static WordedSide? SideOf(string title)
    {
        var found = WordedSide.In(title, Phrase.AllIn(title, null).ConvertAll(phrase => phrase.InTitle()), null);
        foreach (var words in OfHoldings().Matches(title).AsEnumerable())
        {
            found = WordedSide.Joined(found, new WordedSide(words.Groups["short"].Success ? -1 : 1, words.Value, IsSure: true));
        }

        return BothSides().IsMatch(title) && found is not null ? new WordedSide(-1, title, IsSure: false)
            : found is null && Liabilities().IsMatch(title) ? new WordedSide(-1, title, IsSure: false)
            : found;
    }

    /// <summary>A title may have a date, a page's number or its share of the assets beside it.</summary>
    private static bool MayBeTitle(TableRow row) =>
        !Array.Exists(row.Cells, cell => NumberReader.IsFigure(cell) && !cell.Contains('%', StringComparison.Ordinal))
        && row.Cells.Count(cell => !NumberReader.IsEmpty(cell)) <= MostCellsInTitle
        && !Array.Exists(row.Cells, cell => CellShapes.LooksLikeContract(cell) && !IsDatedTitle(row))
        && Array.Exists(row.Cells, cell => cell.Trim().Length > 3 && SideOf(cell) is not null);

    /// <summary>"Calls written as of 12/31/2025" has a right and a date, and is no contract.</summary>
    private static bool IsDatedTitle(TableRow row) => row.Width == 1 && CellShapes.DayInNote(row[0]) is not null;

    [GeneratedRegex(@"^(?:calls?|puts?)(?: options?)?:?\z", Patterns.AnyCase)]
    private static partial Regex KindOfOption();

    [GeneratedRegex(
        @"\b(?<!(?:[0-9]x|ultra) )(?:(?<short>short)|long) (?:(?:equity|index|stock|listed|flex|otc) )?"
            + @"(?:options?|calls?|puts?|holdings|contracts)\b",
        Patterns.AnyCase
    )]
    private static partial Regex OfHoldings();

    [GeneratedRegex(@"\b(?:long ?(?:and|or|[&/,-]) ?short|short ?(?:and|or|[&/,-]) ?long)\b", Patterns.AnyCase)]
    private static partial Regex BothSides();

    [GeneratedRegex(@"(?<!\bassets (?:and|&) )\bliabilit(?:y|ies)\b", Patterns.AnyCase)]
    private static partial Regex Liabilities();
}
