using MemoPipeline.Holdings.Formats;

namespace MemoPipeline.Holdings.Positions;

/// <summary>A broker's export, as it came. It is surveyed once; its rows are then streamed, and never all held.</summary>
internal sealed class PositionFile
{
    public const int LargestFile = 250 * 1024 * 1024;
    public const string TooLarge = "The file is larger than the limit of 250 MB. Split it by account.";

    private const int MostColumns = 500;

    private readonly SectionFinder outline;
    private readonly NumberReader figures;
    private readonly Dictionary<FileSection, ColumnLayout> layouts;
    private readonly Dictionary<FileSection, int[]> places = [];
    private readonly Lazy<SymbolConventions> conventions;

    /// <summary>The dates in the titles above rows. Null stands for rows above the first such title.</summary>
    private readonly HashSet<DateOnly?> titleDays = [];

    public PositionFile(byte[] bytes, ColumnChoices? choices = null)
    {
        var source = PositionSource.Of(bytes);
        choices ??= new ColumnChoices([]);
        (outline, figures) = (new SectionFinder(source.Rows, choices), new NumberReader(source.Delimiter));
        Survey();
        var chosen = new SectionChoice(outline.Sections, figures, choices.Given);
        (Layouts, Assumptions, Refusal) = (chosen.Layouts, chosen.Assumptions, chosen.Refusal);
        layouts = Layouts.ToDictionary(layout => layout.Section);
        conventions = new Lazy<SymbolConventions>(LearnConventions);
        foreach (var section in outline.Sections.OrderByDescending(layouts.ContainsKey))
        {
            places[section] = Place(section);
        }
    }

    /// <summary>The headings of all sections that hold positions, each once.</summary>
    public List<string> Columns { get; } = [];

    /// <summary>The sections that hold positions. In a file that is refused, those that name contracts.</summary>
    public List<ColumnLayout> Layouts { get; }

    /// <summary>What was assumed about the whole file.</summary>
    public List<string> Assumptions { get; }

    /// <summary>Why its rows cannot be read. Its columns can still be shown, for a person to give them roles.</summary>
    public string? Refusal { get; }

    /// <summary>The day that the file says it is as of.</summary>
    public DateOnly? StatedDate { get; private set; }

    /// <summary>The roles that people have set and that hold in this file, each as <c>ROLE=HEADING</c>.</summary>
    public List<string> Choices => [.. Layouts.SelectMany(layout => layout.Section.Choices).Select(c => c.ToString()).Distinct()];

    /// <summary>Every row from the first table of positions on, but the headers.</summary>
    /// <param name="opened">The heading of the column that has the day on which each position was opened.</param>
    public IEnumerable<HeldRow> Read(DateOnly held, string? opened)
    {
        if (Refusal is not null)
        {
            throw new UserErrorException(Refusal);
        }

        opened ??= Layouts.SelectMany(layout => layout.Section.Choices).FirstOrDefault(c => c.Role == ColumnRole.Opened)?.Heading;
        if (opened is not null && !layouts.Keys.Any(section => section.ColumnNamed(opened) >= 0))
        {
            throw new UserErrorException($"The file has no column \"{opened}\". It has: {string.Join(", ", Columns)}.");
        }

        var rows = RowsAlone(held, opened);
        var days = new StatementDays(layouts, new ContractFinder(figures, conventions), held, titleDays.Count > 1);
        return new LotReader(figures, opened).CountOnce(days.OfOneDay(new Removals(rows).Signed()));
    }

    /// <summary>A file that is newer than the day held already shows the adjustments in between.</summary>
    public string? WarningOnDay(DateOnly from, DateOnly to) =>
        StatedDate > from && to > from
            ? $"The file has the date {StatedDate.Value.Iso()}. "
                + $"If it is as of that day, what happened since {from.Iso()} is applied twice."
            : null;

    /// <summary>A row's cells under <see cref="Columns"/>.</summary>
    public string[] CellsOf(HeldRow held)
    {
        var (cells, place) = (new string[Columns.Count], places[held.Section]);
        Array.Fill(cells, "");
        for (var i = 0; i < Math.Min(place.Length, held.Row.Cells.Length); i++)
        {
            if (place[i] >= 0)
            {
                cells[place[i]] = held.Row.Cells[i];
            }
        }

        return cells;
    }

    /// <summary>
    /// A contract in a section without quantities is listed, not held. One without even a header cannot be passed over so.
    /// </summary>
    private static HeldRow Outside(PlacedRow placed)
    {
        var (held, row) = (new HeldRow(placed.Row, placed.Section), placed.Row);
        var namesContract =
            row.Width == 1 ? CellShapes.IsContract(row[0]) : Array.Exists(row.Cells, CellShapes.LooksLikeContract);
        return placed.Section switch
        {
            _ when !namesContract => held,
            { IsActivity: true } => held.LeftOut("in a section that does not list positions"),
            { IsRecognised: true } => held.LeftOut("in a section without quantities"),
            _ => held with { Fault = "the row names a contract, but no column of its section holds a quantity" },
        };
    }

    /// <summary>Each row by itself, before it is held against the others. They can be gone through more than once.</summary>
    private IEnumerable<HeldRow> RowsAlone(DateOnly held, string? opened)
    {
        var reader = new RowReader(new ContractFinder(figures, conventions), figures, held, opened);
        var rows = outline.Walk().SkipWhile(placed => !layouts.ContainsKey(placed.Section) && placed.Section.Sample.Count == 0);
        foreach (var placed in rows.Where(placed => !placed.IsHeader))
        {
            yield return layouts.TryGetValue(placed.Section, out var layout) ? reader.Read(placed, layout) : Outside(placed);
        }
    }

    private void Survey()
    {
        foreach (var (count, (row, section, _, titleDay, isHeader)) in outline.Walk().Index())
        {
            if (count > PositionSource.MostRows)
            {
                throw PositionSource.TooManyRows();
            }

            if (row.Cells.Length > MostColumns)
            {
                throw new UserErrorException($"Line {row.Line} has more than the limit of {MostColumns} columns.");
            }

            if (!isHeader)
            {
                section.Survey.Add(row, figures);
                StatedDate ??= DayStatedIn(row, section);
                if (row.Width > 1 && section.Sample.Count > 0)
                {
                    titleDays.Add(titleDay);
                }
            }
        }
    }

    private static DateOnly? DayStatedIn(TableRow row, FileSection section)
    {
        var isNote = (!section.IsRecognised && section.Sample.Count == 0) || row.Width == 1;
        var text = isNote ? string.Join(' ', row.Cells) : row[section.Column(ColumnRole.AsOf)];
        return text.Length > 0 ? CellShapes.DayInNote(text) : null;
    }

    /// <summary>
    /// A section of positions adds its headings to the columns. Any other puts its cells under those that it shares, or else as
    /// they come.
    /// </summary>
    private int[] Place(FileSection section)
    {
        var (place, isPositions) = (new int[section.Width], layouts.ContainsKey(section));
        for (var i = 0; i < place.Length; i++)
        {
            var heading = section.Header.Length > 0 ? section.Header.ElementAtOrDefault(i) ?? "" : section.NameOf(i);
            place[i] = Columns
                .Index()
                .Where(column => column.Item == heading)
                .Select(column => column.Index)
                .Except(place[..i])
                .FirstOrDefault(-1);
            if (place[i] < 0 && isPositions)
            {
                place[i] = Columns.Count;
                Columns.Add(heading);
            }
        }

        return place.Any(at => at >= 0) ? place : [.. Enumerable.Range(0, Math.Min(place.Length, Columns.Count))];
    }

    private SymbolConventions LearnConventions()
    {
        var learned = new SymbolConventions();
        var finder = new ContractFinder(figures, new Lazy<SymbolConventions>(learned));
        foreach (var (row, section, _, _, _) in outline.Walk().Where(placed => !placed.IsHeader))
        {
            if (layouts.TryGetValue(section, out var layout))
            {
                layout.Contract.Texts.ForEach(i => learned.Learn(finder.ReadingsOf(row[i], null)));
                foreach (var cell in row.Cells.Where(cell => cell.Length >= 6 && cell.AsSpan().ContainsAny("/.-")))
                {
                    learned.Learn(finder.AllDatesIn(cell.Trim()));
                }
            }
        }

        return learned;
    }
}
