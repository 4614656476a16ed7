using MemoPipeline.Ledger.Carrying;

namespace MemoPipeline.Holdings.Positions;

/// <summary>Reads the rows of a file in their order, since a row may lean on a ticker or a contract above it.</summary>
/// <param name="opened">The column that gives the day on which each position was opened.</param>
internal sealed class RowReader(ContractFinder finder, NumberReader figures, DateOnly held, string? opened)
{
    private const int FewestDigitsInASymbol = 5;

    private readonly QuantityReader quantities = new(figures);
    private readonly DeliverableCheck deliverables = new(figures);
    private readonly RowKinds kinds = new(figures);
    private readonly RowDates dates = new(finder, held, opened);
    private (string Ticker, int Line, bool IsIndex)? heading;

    /// <summary>The last row that had a contract, before its quantity was read.</summary>
    private HeldRow? above;

    public HeldRow Read(PlacedRow placed, ColumnLayout layout)
    {
        var row = placed.Row;
        if (above is not null && Continues(above, placed, layout))
        {
            above = above with { Row = row };
            var isDated = row.Cells.Any(cell => CellShapes.IsDate(cell.Trim()));
            return Complete(
                above.Doubting(isDated ? null : "the row names no contract, and was taken to be more of the one above"),
                placed,
                layout
            );
        }

        var found = finder.Find(row, layout.Contract, layout.Section, heading?.Ticker, held);
        var future = found.Readings.Count > 0 ? null : PositionCarrier.FutureIn(row[layout.Contract.FirstText]);
        var (leftOut, doubt) = kinds.Of(row, layout, found.Readings);
        if (leftOut is not null && future is null)
        {
            return new HeldRow(row, placed.Section).LeftOut(leftOut);
        }

        if (found.Readings.Count == 0 && future is null)
        {
            NoteHeading(row, layout);
            return WithoutContract(row, layout);
        }

        if (placed.Section.Header.Length > 0 && row.Width > placed.Section.Header.Length)
        {
            // An unquoted 1,000 in a comma-separated file would otherwise be read as 1.
            return new HeldRow(row, placed.Section) { Fault = "the row has more cells than the header" };
        }

        above = new HeldRow(row, placed.Section)
        {
            Contracts = found.Readings,
            Future = future,
            Worded = found.Words.Side,
            TitleDay = placed.TitleDay,
            HasOnlyUnderlying = found.HasOnlyUnderlying,
            IsMarkedAdjusted =
                found.IsMarkedAdjusted
                || found.Words.Mark is { SaysAdjusted: true }
                || Array.Exists(row.Cells, CellShapes.SaysAdjusted),
        }
            .Doubting(found.Doubt)
            .Doubting(DoubtOnRoot(found))
            .Doubting(future is null ? doubt : null)
            .Doubting(DoubtOnMarks(placed, layout, found))
            .Doubting(DoubtOnIndex(row, found));
        above = future is null ? above : dates.WithMaturity(above, layout);
        return Complete(above, placed, layout);
    }

    private HeldRow Complete(HeldRow position, PlacedRow placed, ColumnLayout layout)
    {
        var counted = quantities.Read(position, layout, placed.Titled);
        counted = deliverables.StatedIn(counted, layout) is { } stated ? counted with { Delivers = stated } : counted;
        return dates
            .Read(counted, layout)
            .Doubting(placed.Row.IsHidden ? "the row or its sheet is hidden in the workbook" : null);
    }

    /// <summary>Where the contract's own words mark it as adjusted, the ledger is asked for its root instead.</summary>
    private static string? DoubtOnMarks(PlacedRow placed, ColumnLayout layout, ContractCandidates found)
    {
        var own = found.Words.Mark;
        var counts = own is { SaysAdjusted: false } && !(own.IsUsualForIndex && placed.Row.Cells.Any(CellShapes.SaysIndex));
        var mark = counts ? own : layout.Others.MarkIn(placed.Row) ?? placed.TitleMark;
        return found.Readings is [var contract, ..] ? mark?.DoubtOn(contract) : null;
    }

    /// <summary>A stock's weekly series share its root, but an index's often have one of their own.</summary>
    private string? DoubtOnIndex(TableRow row, ContractCandidates found) =>
        heading is { IsIndex: true, Ticker: var index }
        && found.Readings.Exists(contract => contract.Root == index)
        && Array.Exists(row.Cells, CellShapes.SaysOffCycle)
            ? $"the row names only the index {index}, whose weekly and quarterly series may have another root"
            : null;

    /// <summary>"Short Dec 18 2026 40 Call" has no root, although its first word has the shape of one.</summary>
    private static string? DoubtOnRoot(ContractCandidates found) =>
        found.Readings is [{ Root: { Length: > 3 } root, Spelling.Date.IsCompact: false }, ..] && SideWords.Of(root) is not null
            ? $"{root} was taken for the root, but may be the side"
            : null;

    /// <summary>
    /// A report may print a contract once for all its lots. A total leaves out figures that the lots have, such as the price.
    /// </summary>
    private static bool Continues(HeldRow above, PlacedRow placed, ColumnLayout layout)
    {
        var row = placed.Row;
        if (row[layout.Contract.FirstText] != "" || above.Section != placed.Section || above.Row.Line != row.Line - 1)
        {
            return false;
        }

        if (
            layout.Contract.All.Any(i => row[i] != "")
            || !layout.Quantity.HasQuantity(row)
            || Array.Exists(row.Cells, CellShapes.SaysTotal)
        )
        {
            return false;
        }

        var figured = Enumerable
            .Range(0, above.Row.Width)
            .Except([.. layout.Contract.All, layout.Quantity.Long, layout.Quantity.Short])
            .Where(i => NumberReader.IsFigure(above.Row[i]));
        return CellShapes.IsDate(row[placed.Section.Column(ColumnRole.Opened)]) || figured.All(i => row[i] != "");
    }

    /// <summary>A ticker on a row without a quantity heads the rows below, until another security's row.</summary>
    private void NoteHeading(TableRow row, ColumnLayout layout)
    {
        var text = row[Math.Max(0, layout.Contract.FirstText)];
        if (CellShapes.TickerIn(text) is not { } ticker)
        {
            heading =
                heading is { } named && named.Line == row.Line - 1
                    ? named with
                    {
                        IsIndex = CellShapes.SaysIndex(text),
                    }
                    : heading;
        }
        else if (NumberReader.IsEmpty(row[layout.Quantity.Column]))
        {
            heading = (ticker, row.Line, Array.Exists(row.Cells, CellShapes.SaysIndex));
        }
        else if (heading is { } above && above.Ticker != ticker && above.Line != row.Line - 1)
        {
            heading = null;
        }
    }

    private HeldRow WithoutContract(TableRow row, ColumnLayout layout)
    {
        var (blank, symbol) = (new HeldRow(row, layout.Section), row[layout.Contract.FirstText]);
        if (Array.Exists(row.Cells, CellShapes.SaysTotal))
        {
            return blank;
        }

        if (HasStrikeWithoutRight(row, layout))
        {
            return blank with
            {
                Fault = "the row has a strike, but no column says call or put; give each contract its own row and right",
            };
        }

        // A quantity that no heading names may be in another column in this row.
        var mayBeHeld = layout.Quantity.HasQuantity(row) || layout.Quantity is { Column: >= 0, IsHeaded: false };
        var isOption = mayBeHeld && !CellShapes.IsDate(symbol) && (IsCalledOption(row, layout) || IsGarbled(symbol));
        var looksLikeOne =
            row.Width == 1 && !CellShapes.IsContract(row[0]) && CellShapes.DayInNote(row[0]) is not null
                ? null
                : Array.Find(row.Cells, CellShapes.LooksLikeContract) ?? (isOption ? symbol : null);
        var identifier = CellShapes.IdentifierIn(looksLikeOne ?? symbol) is { } kind
            ? $"\"{looksLikeOne ?? symbol}\" is {kind}"
            : null;
        return looksLikeOne switch
        {
            null => blank with { Remark = identifier, PossibleFuture = mayBeHeld ? CellShapes.FutureBeforeMonth(symbol) : null },
            "" => blank with { Fault = "the row is an option's, but its root, expiration, strike or right cannot be read" },
            _ when identifier is not null => blank with { Fault = $"{identifier}, which does not say what the contract is" },
            _ => blank with { Fault = $"\"{looksLikeOne.Trim()}\" is not an option or futures symbol that can be read" },
        };
    }

    /// <summary>As a row has whose calls and puts stand side by side, each under a heading of its own.</summary>
    private static bool HasStrikeWithoutRight(TableRow row, ColumnLayout layout) =>
        Array.Exists(layout.Contract.StrikesIn(row), strike => strike > 0)
        && CellShapes.RightIn(row[layout.Contract.Right]) is null
        && !Array.Exists(row.Cells, CellShapes.LooksLikeContract)
        && (layout.Quantity.HasQuantity(row) || layout.Section.Columns(ColumnRole.Quantity).Any(i => row[i] != ""));

    private bool IsCalledOption(TableRow row, ColumnLayout layout)
    {
        var contract = layout.Contract;
        var hasRight =
            CellShapes.RightIn(row[contract.Right]) is not null
            && (
                !NumberReader.IsEmpty(row[contract.Strike])
                || CellShapes.IsDate(row[contract.Expiration])
                || layout.Section.RoleAt(contract.Right) == ColumnRole.Right
            );
        return hasRight || Array.Exists(row.Cells, CellShapes.SaysOption) || IsValuedAsOption(row, layout);
    }

    /// <summary>Its value is a hundred times its price, and its words have a call or a put.</summary>
    private bool IsValuedAsOption(TableRow row, ColumnLayout layout) =>
        layout.Quantity.Proof is { Multiplier: ValueProof.UsualMultiplier } proof
        && (figures.Read(row[proof.Quantity]), figures.Read(row[proof.Price]), figures.Read(row[proof.Value]))
            is ({ } quantity, { } price, { } value)
        && ValueProof.Contradicts(quantity, price, 1, value)
        && !ValueProof.Contradicts(quantity, price, proof.Multiplier, value)
        && layout.Contract.Texts.Exists(i => CellShapes.RightWord().IsMatch(row[i]));

    /// <summary>Letters and then many digits, as a contract has them, and not as a CUSIP or an ISIN does.</summary>
    private static bool IsGarbled(string symbol) =>
        symbol.Count(char.IsAsciiDigit) >= FewestDigitsInASymbol
        && char.IsLetter(symbol[0])
        && symbol.Length is not (9 or 12)
        && symbol.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length <= 2;
}
