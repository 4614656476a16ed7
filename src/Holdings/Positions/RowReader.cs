using MemoPipeline.Holdings.Cells;
using MemoPipeline.Ledger.Carrying;

namespace MemoPipeline.Holdings.Positions;

/// <summary>Reads the rows of a file in their order, since a row may lean on a ticker or a contract above it.</summary>
/// <param name="opened">The column that gives the day on which each position was opened.</param>
internal sealed class RowReader(ContractFinder finder, NumberReader figures, DateOnly held, string? opened)
{
    private const int FewestDigitsInASymbol = 5;

    private readonly QuantityReader quantities = new(figures);
    private (string Ticker, int Line)? heading;

    /// <summary>The last row that had a contract, before its quantity was read.</summary>
    private HeldRow? above;

    public HeldRow Read(PlacedRow placed, ColumnLayout layout)
    {
        var (row, blank) = (placed.Row, new HeldRow(placed.Row, placed.Section));
        if (above is not null && Continues(above, placed, layout))
        {
            var isDated = row.Cells.Any(cell => SpelledDate.ReadingsOf(cell.Trim()).Count > 0);
            above = above with { Row = row };
            var lot = isDated
                ? above
                : above with
                {
                    Doubts = [.. above.Doubts, "the row names no contract, and was taken to be more of the one above"],
                };
            return WithDayOpened(quantities.Read(lot, layout, placed.Titled), layout);
        }

        var found = finder.Find(row, layout, heading?.Ticker, held);
        var future = found.Readings.Count > 0 ? null : PositionCarrier.FutureIn(row[layout.Texts.FirstOrDefault(-1)]);
        if (found.Readings.Count == 0 && future is null)
        {
            NoteHeading(row, layout);
            return blank with { Fault = FaultOf(row, layout) };
        }

        if (placed.Section.Header.Length > 0 && row.Width > placed.Section.Header.Length)
        {
            // An unquoted 1,000 in a comma-separated file would otherwise be read as 1.
            return blank with { Fault = "the row has more cells than the header" };
        }

        above = blank with
        {
            Contracts = found.Readings,
            Future = future,
            Doubts = found.Doubt is null ? [] : [found.Doubt],
            HasOnlyUnderlying = found.HasOnlyUnderlying,
            IsMarkedAdjusted =
                found.Readings.Exists(r => r.Spelling?.IsMarkedAdjusted == true)
                || Array.Exists(row.Cells, CellShapes.SaysAdjusted),
        };
        return WithDayOpened(quantities.Read(above, layout, placed.Titled), layout);
    }

    public static int ColumnNamed(FileSection section, string name) =>
        Array.FindIndex(section.Header, cell => CompanyNames.Squeeze(cell) == CompanyNames.Squeeze(name));

    /// <summary>A report may print a contract once for all its lots. A total leaves out figures that the lots have, such as the price.</summary>
    private static bool Continues(HeldRow above, PlacedRow placed, ColumnLayout layout)
    {
        var row = placed.Row;
        if (above.Section != placed.Section || above.Row.Line != row.Line - 1 || !HasQuantity(row, layout))
        {
            return false;
        }

        int[] naming = [.. layout.Texts, .. layout.Tickers, layout.Strike, layout.Expiration, layout.Right];
        if (!Array.TrueForAll(naming, i => row[i] == "") || Array.Exists(row.Cells, CellShapes.SaysTotal))
        {
            return false;
        }

        var figured = Enumerable
            .Range(0, above.Row.Width)
            .Except([.. naming, layout.Long, layout.Short])
            .Where(i => NumberReader.IsFigure(above.Row[i]));
        return SpelledDate.ReadingsOf(row[placed.Section.Column(ColumnRole.Opened)]).Count > 0 || figured.All(i => row[i] != "");
    }

    private static bool HasQuantity(TableRow row, ColumnLayout layout) =>
        new[] { layout.Quantity, layout.Long, layout.Short }.Any(i => !NumberReader.IsEmpty(row[i]));

    /// <summary>A ticker on a row without a quantity heads the rows below, until another security's row.</summary>
    private void NoteHeading(TableRow row, ColumnLayout layout)
    {
        if (CellShapes.TickerIn(row[layout.Texts.FirstOrDefault()]) is not { } ticker)
        {
            return;
        }

        if (NumberReader.IsEmpty(row[layout.Quantity]))
        {
            heading = (ticker, row.Line);
        }
        else if (heading is { } above && above.Ticker != ticker && above.Line != row.Line - 1)
        {
            heading = null;
        }
    }

    private static string? FaultOf(TableRow row, ColumnLayout layout)
    {
        if (Array.Exists(row.Cells, CellShapes.SaysTotal))
        {
            return null;
        }

        var symbol = row[layout.Texts.FirstOrDefault(-1)];
        var isLot = SpelledDate.ReadingsOf(symbol).Count > 0;
        var isCalledOption =
            Array.Exists(row.Cells, CellShapes.SaysOption)
            || (
                CellShapes.RightIn(row[layout.Right]) is not null
                && (!NumberReader.IsEmpty(row[layout.Strike]) || layout.Section.RoleAt(layout.Right) == ColumnRole.Right)
            );
        var looksLikeOne = Array.Find(row.Cells, CellShapes.LooksLikeContract)
            ?? (HasQuantity(row, layout) && !isLot && (isCalledOption || IsGarbled(symbol)) ? symbol : null);
        return looksLikeOne switch
        {
            null => null,
            "" => "the row is an option's, but its root, expiration, strike or right cannot be read",
            _ => $"\"{looksLikeOne.Trim()}\" is not an option or futures symbol that can be read",
        };
    }

    /// <summary>Letters and then many digits, as a contract has them, and not as a CUSIP or an ISIN does.</summary>
    private static bool IsGarbled(string symbol) =>
        symbol.Count(char.IsAsciiDigit) >= FewestDigitsInASymbol
        && char.IsLetter(symbol[0])
        && symbol.Length is not (9 or 12)
        && symbol.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length <= 2;

    /// <summary>The day that the row gives for its own opening or trade, if that may be after the day held.</summary>
    private (DateOnly Day, string Column)? LaterDayOf(HeldRow position, ColumnLayout layout)
    {
        var section = position.Section;
        var column = section.Column(ColumnRole.Opened);
        column = column < 0 && (section.IsActivity || layout.Side >= 0) ? section.Column(ColumnHint.Traded) : column;
        return SpelledDate.ReadingsOf(position.Row[column]).Exists(date => date.Value > held)
            ? (finder.DatesIn(position.Row[column]).Max(date => date.Value), section.Header[column])
            : null;
    }

    private HeldRow WithDayOpened(HeldRow position, ColumnLayout layout)
    {
        if (opened is null)
        {
            return LaterDayOf(position, layout) is { } dated ? position with { Dated = dated } : position;
        }

        var cell = position.Row[ColumnNamed(position.Section, opened)];
        if (position.Fault is not null || NumberReader.IsEmpty(cell))
        {
            return position;
        }

        var days = finder.DatesIn(cell).ConvertAll(date => date.Value);
        if (days.Count == 0)
        {
            return position with
            {
                Doubts = [.. position.Doubts, $"\"{cell}\" is not a date, so the position was taken to be open on {held.Iso()}"],
            };
        }

        // Either reading will do if both are before the first day.
        return days.Count == 1 || days.Max() <= held
            ? position with
            {
                Opened = days[0],
            }
            : position with
            {
                Fault = $"\"{cell}\" may have the month or the day first; write it like 2021-09-10",
                IsUnclear = true,
            };
    }
}
