namespace MemoPipeline.Holdings.Positions;

/// <summary>Keeps a file that has several days' statements from counting a position once for each day.</summary>
internal sealed class StatementDays
{
    private const int MostContractsTracked = 200_000;

    private readonly ContractFinder finder;
    private readonly DateOnly held;

    /// <summary>For each section of holdings, what may give the day of a row's statement.</summary>
    private readonly Dictionary<FileSection, List<DaySource>> sources = [];

    public StatementDays(Dictionary<FileSection, ColumnLayout> layouts, ContractFinder finder, DateOnly held, bool titlesDiffer)
    {
        (this.finder, this.held) = (finder, held);
        var holdings = layouts.Values.Where(layout => !layout.Signs.ListsTrades).ToList();
        var (stated, titles) = (new DaySource(null) { IsAsOf = true }, new DaySource(null));
        var statedDays = holdings.SelectMany(layout =>
            layout.Section.Sample.Concat(layout.Section.Survey.Others).Select(row => row[layout.Section.Column(ColumnRole.AsOf)])
        );
        var hasSeveralStated = statedDays.Where(day => day != "").Distinct().Count() > 1;
        foreach (var layout in holdings)
        {
            // Rows that are marked as lots have dates of their own.
            var dates = layout.Section.Survey.HasLotsAndSummaries ? [] : layout.Others.UnknownDates.Where(layout.Sample.Varies);
            List<DaySource> own = [.. dates.Select(column => new DaySource(column))];
            own.AddRange(hasSeveralStated && layout.Section.Column(ColumnRole.AsOf) >= 0 ? [stated] : []);
            own.AddRange(titlesDiffer && !own.Contains(stated) ? [titles] : []);
            if (own.Count > 0)
            {
                sources[layout.Section] = own;
            }
        }
    }

    /// <param name="rows">They are gone through twice if the file has several days.</param>
    public IEnumerable<HeldRow> OfOneDay(IEnumerable<HeldRow> rows)
    {
        if (sources.Count == 0)
        {
            return rows;
        }

        foreach (var row in rows)
        {
            sources.GetValueOrDefault(row.Section)?.ForEach(source => Note(source, row));
        }

        return rows.Select(row =>
            row.IsPosition && sources.TryGetValue(row.Section, out var own) ? own.Aggregate(row, Apply) : row
        );
    }

    private static string CellOf(DaySource source, HeldRow row) =>
        source switch
        {
            { IsAsOf: true } => row.Row[row.Section.Column(ColumnRole.AsOf)],
            { Column: { } column } => row.Row[column],
            _ => row.TitleDay?.Iso() ?? "",
        };

    private void Note(DaySource source, HeldRow row)
    {
        var cell = CellOf(source, row);
        if (source.IsAsOf && finder.DatesIn(cell) is { Count: > 0 } dates)
        {
            var day = dates[0].Value;
            source.IsUnclear |= dates.Count > 1;
            source.Kept[row.Account] = source.Kept.TryGetValue(row.Account, out var kept) ? Nearer(kept, day) : day;
        }

        if (!row.IsPosition)
        {
            return;
        }

        var (key, sign) = ((row.Account, row.Future ?? row.Contracts[0].Osi), Math.Sign(row.Quantity));
        if (source.Seen.TryGetValue(key, out var seen))
        {
            // A statement repeats a position as it was; a later trade more often closes it.
            source.Repeats += seen.Day == cell ? 0 : seen.Sign * sign;
        }
        else if (source.Seen.Count < MostContractsTracked)
        {
            source.Seen[key] = (cell, sign);
        }
    }

    /// <summary>The last statement up to the day held; or else the first after it.</summary>
    private DateOnly Nearer(DateOnly a, DateOnly b) => a <= held && b <= held ? Dates.Later(a, b) : Dates.Earlier(a, b);

    private HeldRow Apply(HeldRow row, DaySource source)
    {
        if (!row.IsPosition)
        {
            return row;
        }

        if (source.IsAsOf)
        {
            return OfStatedDay(row, source);
        }

        var doubt = source.Column is { } column
            ? $"contracts recur under several dates of \"{row.Section.NameOf(column)}\"; give it the role as-of, traded or opened"
            : "contracts recur under titles of several dates, so the file may hold several days' statements";
        return row.Doubting(source.Repeats > 0 ? doubt : null);
    }

    /// <summary>
    /// "As of" may also be the day of a row's price, so it takes a recurring contract or a plainer heading to drop a row.
    /// </summary>
    private HeldRow OfStatedDay(HeldRow row, DaySource source)
    {
        var column = row.Section.Column(ColumnRole.AsOf);
        var heading = row.Section.NameOf(column);
        if (source.IsUnclear || finder.DatesIn(row.Row[column]) is not [{ Value: var day }])
        {
            return row.Doubting($"the file has several days under \"{heading}\", and they are not all clear dates");
        }

        var kept = source.Kept[row.Account];
        if (day == kept)
        {
            return row;
        }

        var isStatement =
            source.Repeats > 0
            || row.Section.IsChosen(column)
            || ColumnHeadings.WordsOf(heading) is "report date" or "statement date";
        return isStatement
            ? row.LeftOut($"of the statement of {day.Iso()}; that of {kept.Iso()} is the one counted")
            : row.Doubting(
                $"\"{heading}\" is {day.Iso()} here and {kept.Iso()} in other rows, so it may be of another day's statement"
            );
    }

    /// <param name="column">Null for the column of statement days, wherever a section has it, and for the titles.</param>
    private sealed class DaySource(int? column)
    {
        public int? Column => column;
        public bool IsAsOf { get; init; }
        public Dictionary<(string Account, string Contract), (string Day, int Sign)> Seen { get; } = [];

        /// <summary>For each account, the day whose statement is counted.</summary>
        public Dictionary<string, DateOnly> Kept { get; } = [];

        /// <summary>The rows that repeat another day's contract on the same side, less those on the other side.</summary>
        public int Repeats { get; set; }
        public bool IsUnclear { get; set; }
    }
}
