namespace MemoPipeline.Holdings.Columns;

/// <summary>A row in its place.</summary>
/// <param name="TitleDay">The date in the nearest title above that has one.</param>
internal readonly record struct PlacedRow(
    TableRow Row,
    FileSection Section,
    TitledSide Titled,
    DateOnly? TitleDay,
    bool IsHeader
)
{
    /// <summary>What the title above says of the contracts, as "FLEX options" does.</summary>
    public ContractMark? TitleMark { get; init; }
}

/// <summary>Cuts a file into sections at its header rows. Every walk through it gives the same sections.</summary>
internal sealed partial class SectionFinder(IEnumerable<TableRow> rows, ColumnChoices choices)
{
    private readonly Dictionary<string, FileSection> sections = [];

    public IEnumerable<FileSection> Sections => sections.Values;

    public IEnumerable<PlacedRow> Walk()
    {
        var (section, title, followsGap, hasRows) = (SectionUnder([], ""), "", true, false);
        var (titled, titleDay, mark) = (default(TitledSide), default(DateOnly?), default(ContractMark));
        foreach (var row in rows)
        {
            if (row.Kind != RowKind.Unmarked)
            {
                title = row.Kind == RowKind.Title ? row[0] : title;
                section = row.Kind == RowKind.Header ? SectionUnder(row.Cells, title) : section;
                titled = row.Kind == RowKind.Title ? default(TitledSide).After(row, isTitle: true) : titled;
                yield return new PlacedRow(row, section, titled, null, IsHeader: row.Kind != RowKind.Record);
                continue;
            }

            // Each sheet of a workbook starts afresh.
            if (row.Line == 1)
            {
                (section, title, titled, mark) = (SectionUnder([], ""), "", default, null);
            }

            if (row.IsBlank)
            {
                followsGap = true;
                continue;
            }

            var words = WordsIn(row);
            var isHeader = words >= 2 && IsHeader(row, words, section, followsGap && hasRows);
            section = isHeader ? SectionUnder(row.Cells, title) : section;
            title = !isHeader && IsTitle(row, words) ? string.Join(' ', row.Cells).Trim() : title;
            titled = isHeader && section.IsRecognised ? titled : titled.After(row, IsTitle(row, words));
            mark = !isHeader && IsTitle(row, words) ? MarkUnder(title, mark) : mark;
            titleDay = row.Width == 1 ? CellShapes.DayInNote(row[0]) ?? titleDay : titleDay;
            (followsGap, hasRows) = (false, !isHeader);
            yield return new PlacedRow(row, section, titled, titleDay, isHeader) { TitleMark = mark };
        }
    }

    /// <summary>A mark reaches past titles that divide its rows, until one names other holdings or totals them.</summary>
    private static ContractMark? MarkUnder(string title, ContractMark? above) =>
        CellShapes.SaysTotal(title)
            ? null
            : ContractMark.OfLabel(title) ?? (OtherHoldings().IsMatch(title) ? null : above);

    /// <summary>How many cells the row has, if all are words; else 0.</summary>
    private static int WordsIn(TableRow row)
    {
        if (Array.Exists(row.Cells, NumberReader.IsFigure))
        {
            return 0;
        }

        var filled = Array.FindAll(row.Cells, cell => !NumberReader.IsEmpty(cell));
        return Array.TrueForAll(filled, cell =>
            (cell is "#" or "%" || cell.Any(char.IsLetter)) && !CellShapes.LooksLikeContract(cell)
        )
            ? filled.Length
            : 0;
    }

    private static bool IsTitle(TableRow row, int words) =>
        words == 1 && CellShapes.TickerIn(string.Concat(row.Cells).Trim()) is null;

    private static bool IsHeader(TableRow row, int words, FileSection current, bool followsGap)
    {
        if (row.Cells.Select(ColumnHeadings.RoleOf).Where(ColumnHeadings.IsTelling).Distinct().Count() >= 2 || row[1] == "Header")
        {
            return true;
        }

        var headings = current.Header.Count(cell => cell.Length > 0);
        return current.IsRecognised ? followsGap && words > 2 : words >= headings;
    }

    private FileSection SectionUnder(string[] header, string title)
    {
        // Some statements name the section at the start of every row.
        var isActivity = header is [var tag, "Header", ..]
            ? !Holdings().IsMatch(tag)
            : (Activity().IsMatch(title) && !Holdings().IsMatch(title)) || Array.Exists(header, TradeHeading().IsMatch);
        var key = $"{isActivity}\n{string.Join('\n', header).TrimEnd()}";
        return sections.TryGetValue(key, out var known) ? known : sections[key] = new FileSection(header, isActivity, choices);
    }

    [GeneratedRegex(
        @"^(?:trans(?:action)?|order|exec(?:ution)?|activity) ?(?:type|code|date|time|id)|^commissions?\b",
        Patterns.AnyCase
    )]
    private static partial Regex TradeHeading();

    [GeneratedRegex(@"(?<!^(?:call|put) )\b(?:options|contracts|positions|holdings)\b", Patterns.AnyCase)]
    private static partial Regex OtherHoldings();

    [GeneratedRegex("position|holding|portfolio", Patterns.AnyCase)]
    private static partial Regex Holdings();

    [GeneratedRegex(@"\b(?:trades?|orders?|transactions?|activity|history|closed|realized|watch ?list)\b", Patterns.AnyCase)]
    private static partial Regex Activity();
}
