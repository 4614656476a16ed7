using MemoPipeline.Holdings.Cells;

namespace MemoPipeline.Holdings.Positions;

/// <summary>A broker's export, as it came. It is surveyed once; its rows are then streamed, and never all held.</summary>
internal sealed class PositionFile
{
    public const int LargestFile = 250 * 1024 * 1024;
    public const int MostRows = 2_000_000;
    public const string TooLarge = "The file is larger than the limit of 250 MB. Split it by account.";

    private const int RowsToTellTheSeparator = 300;
    private const int MostColumns = 500;

    private readonly SectionFinder outline;
    private readonly NumberReader figures;
    private readonly Dictionary<FileSection, ColumnLayout> layouts;
    private readonly Dictionary<FileSection, int[]> places = [];

    public PositionFile(byte[] bytes)
    {
        var source = SourceOf(bytes);
        (outline, figures) = (new SectionFinder(source.Rows), new NumberReader(source.Delimiter));
        Survey();
        layouts = ChooseSections().ToDictionary(layout => layout.Section);
        foreach (var section in outline.Sections.OrderByDescending(layouts.ContainsKey))
        {
            places[section] = Place(section);
        }
    }

    /// <summary>The headings of all sections that hold positions, each once.</summary>
    public List<string> Columns { get; } = [];

    /// <summary>What was assumed about the whole file.</summary>
    public List<string> Assumptions { get; } = [];

    /// <summary>The day that the file says it is as of.</summary>
    public DateOnly? StatedDate { get; private set; }

    /// <summary>Every row from the first table of positions on, but the headers.</summary>
    /// <param name="opened">The heading of the column that has the day on which each position was opened.</param>
    public IEnumerable<HeldRow> Read(DateOnly held, string? opened)
    {
        if (opened is not null && !layouts.Keys.Any(section => RowReader.ColumnNamed(section, opened) >= 0))
        {
            throw new UserErrorException($"The file has no column \"{opened}\". It has: {string.Join(", ", Columns)}.");
        }

        var reader = new RowReader(
            new ContractFinder(figures, new Lazy<SymbolConventions>(LearnConventions)),
            figures,
            held,
            opened
        );
        var rows = outline
            .Walk()
            .SkipWhile(placed => !layouts.ContainsKey(placed.Section) && placed.Section.Sample.Count == 0)
            .Where(placed => !placed.IsHeader)
            .Select(placed =>
                layouts.TryGetValue(placed.Section, out var layout) ? reader.Read(placed, layout) : Outside(placed)
            );
        return new LotReader(figures, opened).CountOnce(rows);
    }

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

    private static TableSource SourceOf(byte[] bytes)
    {
        if (FlexXmlReader.IsXml(bytes))
        {
            return new TableSource(",", FlexXmlReader.Rows(bytes));
        }

        var (encoding, isWorkbook) = (TextDecoder.Detect(bytes), Workbook.IsWorkbook(bytes));
        if (!isWorkbook && bytes.AsSpan().Count((byte)'\n') > MostRows + 1)
        {
            throw TooManyRows();
        }

        if (!isWorkbook && TextDecoder.IsBinary(TextDecoder.Decode(bytes.AsSpan(0, Math.Min(bytes.Length, 4000)))))
        {
            throw new UserErrorException("The file is not CSV, XLSX or Flex XML. Save it as one of those.");
        }

        var sources = TableSource.In(bytes, encoding);
        if (isWorkbook)
        {
            return new TableSource(null, sources.SelectMany(sheet => sheet.Rows));
        }

        var separated = sources.MaxBy(Fit)!;
        return Fit(separated).Headings == 0 && AlignedText.In(bytes, encoding) is var aligned && Fit(aligned).Headings > 0
            ? aligned
            : separated;
    }

    /// <summary>The right separator gives a header of known headings, or else the most rows of one width.</summary>
    private static (int Headings, int EvenRows) Fit(TableSource source)
    {
        var top = source.Rows.Take(RowsToTellTheSeparator).ToList();
        var headings = top.Select(row =>
            row.Cells.Select(ColumnHeadings.RoleOf).Where(ColumnHeadings.IsTelling).Distinct().Count()
        )
            .DefaultIfEmpty()
            .Max();
        var even = top.Where(row => row.Cells.Length > 1)
            .CountBy(row => row.Cells.Length)
            .Select(width => width.Value)
            .DefaultIfEmpty()
            .Max();
        return (headings > 1 ? headings : 0, (2 * even) + (source.Delimiter == "," ? 0 : 1));
    }

    private static UserErrorException TooManyRows() =>
        new($"The file has more than the limit of {MostRows:N0} rows. Split it by account.");

    /// <summary>A contract in a section without quantities is listed, not held. One without even a header cannot be passed over so.</summary>
    private static HeldRow Outside(PlacedRow placed)
    {
        var (held, names) = (
            new HeldRow(placed.Row, placed.Section),
            Array.Exists(placed.Row.Cells, CellShapes.LooksLikeContract)
        );
        return placed.Section switch
        {
            _ when !names => held,
            { IsActivity: true } => held with { Remark = "in a section that does not list positions" },
            { IsRecognised: true } => held with { Remark = "in a section without quantities" },
            _ => held with { Fault = "the row names a contract, but no column of its section holds a quantity" },
        };
    }

    private void Survey()
    {
        foreach (var (count, (row, section, _, isHeader)) in outline.Walk().Index())
        {
            if (count > MostRows || row.Cells.Length > MostColumns)
            {
                throw count > MostRows
                    ? TooManyRows()
                    : new UserErrorException($"Line {row.Line} has more than the limit of {MostColumns} columns.");
            }

            if (!isHeader)
            {
                section.Survey(row, figures);
                NoteDate(row, section);
            }
        }
    }

    private void NoteDate(TableRow row, FileSection section)
    {
        var isNote = !section.IsRecognised && section.Sample.Count == 0 || row.Width == 1;
        var text =
            isNote ? string.Join(' ', row.Cells)
            : StatedDate is null ? row[section.Column(ColumnRole.AsOf)]
            : "";
        if (text.Length > 0 && !CellShapes.LooksLikeContract(text))
        {
            var dates = Dates
                .Anywhere()
                .Matches(text)
                .Select(m => Dates.Parse(m.Value))
                .Concat(SpelledDate.ReadingsOf(text).Take(1).Select(d => (DateOnly?)d.Value));
            StatedDate ??= dates.Max();
        }
    }

    private List<ColumnLayout> ChooseSections()
    {
        var all = outline
            .Sections.Where(s => s.Header.Length > 0 || s.Sample.Count > 0)
            .Select(section => new ColumnLayout(section, figures))
            .ToList();
        var chosen = all.FindAll(layout => layout is { HasContracts: true, HasQuantity: true });
        if (!chosen.Exists(layout => layout.Section.Sample.Count > 0))
        {
            foreach (
                var layout in all.Except(chosen)
                    .Where(l => l.HasContracts && l.Section.Sample.Count > 0 && l.FindQuantityByContent())
                    .ToList()
            )
            {
                chosen.Add(layout);
                Assumptions.Add(
                    $"No heading names the quantity, so it was taken from column {layout.Quantity + 1}, by its numbers."
                );
            }
        }

        var hasPositions = chosen.Exists(layout => layout.Section is { IsActivity: false, Sample.Count: > 0 });
        chosen.RemoveAll(layout => hasPositions && layout.Section.IsActivity);
        if (
            chosen.Count == 0
            || (
                chosen.TrueForAll(l => l.Section.Sample.Count == 0)
                && all.Exists(l => l.Section is { IsActivity: false, Sample.Count: > 0 })
            )
        )
        {
            throw new UserErrorException(
                all.Exists(layout => layout.Section.Sample.Count > 0)
                    ? "The file has contracts, but no column that is plainly their quantity. Head one \"quantity\"."
                    : "The file has no option, and no header row with the columns \"symbol\" and \"quantity\". It must be CSV, XLSX or Flex XML."
            );
        }

        return chosen;
    }

    /// <summary>A section of positions adds its headings to the columns. Any other puts its cells under those that it shares, or else as they come.</summary>
    private int[] Place(FileSection section)
    {
        var (place, isPositions) = (new int[section.Width], layouts.ContainsKey(section));
        for (var i = 0; i < place.Length; i++)
        {
            var heading = section.Header.Length > 0 ? section.Header.ElementAtOrDefault(i) ?? "" : $"column_{i + 1}";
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
        var conventions = new SymbolConventions();
        var finder = new ContractFinder(figures, new Lazy<SymbolConventions>(conventions));
        foreach (var (row, section, _, _) in outline.Walk().Where(placed => !placed.IsHeader))
        {
            if (layouts.TryGetValue(section, out var layout))
            {
                layout.Texts.ForEach(i => conventions.Learn(finder.ReadingsOf(row[i], null)));
                Array.ForEach(row.Cells, cell =>
                    conventions.Learn(cell.AsSpan().ContainsAny("/.-") ? SpelledDate.ReadingsOf(cell.Trim()) : [])
                );
            }
        }

        return conventions;
    }
}
