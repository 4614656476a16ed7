using MemoPipeline.Ledger.References;

namespace MemoPipeline.Holdings.References;

/// <summary>Reads a firm's own security master: CSV or XLSX, with a row for each component of each root.</summary>
internal sealed partial class SecurityMaster
{
    private static readonly string[] RootNames =
    [
        "root",
        "optionroot",
        "rootsymbol",
        "occroot",
        "osiroot",
        "optionsymbol",
        "optionclass",
        "class",
        "option",
        "product",
        "contract",
    ];
    private static readonly string[] SymbolNames =
    [
        "deliverablesymbol",
        "componentsymbol",
        "securitysymbol",
        "deliverableticker",
        "componentticker",
        "symbol",
        "ticker",
        "security",
        "deliverable",
        "component",
        "underlying",
        "underlyingsymbol",
        "asset",
    ];

    private static readonly string[] CusipNames = ["cusip", "deliverablecusip", "componentcusip", "securitycusip"];
    private static readonly string[] QuantityNames =
    [
        "quantity",
        "qty",
        "shares",
        "units",
        "deliverablequantity",
        "deliverableqty",
        "componentquantity",
        "componentqty",
        "sharespercontract",
        "unitspercontract",
        "quantitypercontract",
        "deliverableunits",
    ];

    private static readonly string[] CashNames =
    [
        "cash",
        "cashamount",
        "amount",
        "cashpercontract",
        "deliverablecash",
        "fixedcash",
        "cashusd",
    ];
    private static readonly string[] AllocationNames =
    [
        "allocation",
        "allocationpct",
        "allocationpercent",
        "strikepercent",
        "strikepct",
        "settlementallocation",
        "alloc",
    ];
    private static readonly string[] KindNames = ["kind", "type", "componenttype", "deliverabletype", "assettype"];
    private static readonly string[] DateNames = ["asof", "asofdate", "businessdate", "reportdate", "date"];

    private readonly Table table;
    private readonly NumberReader figures;

    private SecurityMaster(Table table)
    {
        (this.table, figures) = (table, new NumberReader(table.Delimiter));
        table.Rows.ForEach(figures.Learn);
    }

    /// <param name="asOf">In place of the file's own date.</param>
    /// <param name="today">For a file that gives no date.</param>
    public static ReferenceFile Read(byte[] bytes, string name, DateOnly? asOf, DateOnly today)
    {
        var table = Table.Find(
            bytes,
            TextDecoder.Detect(bytes),
            RootNames,
            [.. SymbolNames, .. CusipNames],
            [.. QuantityNames, .. CashNames]
        )
            ?? throw new UserErrorException(
                "The file is neither OCC's settlements report, nor JSON, nor a security master. "
                    + "A master is CSV or XLSX, with the columns root, symbol and quantity."
            );
        var master = new SecurityMaster(table);
        return new ReferenceFile(ReferenceKind.SecurityMaster, name, asOf ?? master.StatedDate() ?? today, master.Entries());
    }

    private DateOnly? StatedDate()
    {
        var cells = table.Rows.Select(row => row[table.Column(DateNames)]).Where(cell => cell.Length > 0).Distinct().ToList();
        if (cells.Count == 0)
        {
            return table
                .Titles.SelectMany(row => Dates.Anywhere().Matches(string.Join(' ', row.Cells)))
                .Max(m => Dates.Parse(m.Value));
        }

        if (cells.Find(cell => SpelledDate.ReadingsOf(cell).Count > 1) is { } unclear)
        {
            var days = string.Join(" and ", SpelledDate.ReadingsOf(unclear).Select(date => date.Value.Iso()));
            throw new UserErrorException($"The date {unclear} has two readings, {days}. Give --as-of.");
        }

        var readings = cells.ConvertAll(cell => SpelledDate.ReadingsOf(cell).FirstOrDefault()?.Value);
        return readings.Distinct().ToList() is [{ } only]
            ? only
            : throw new UserErrorException("The file's rows do not give one clear date. Give --as-of.");
    }

    private List<ReferenceEntry> Entries()
    {
        var (components, root) = (new List<(string Root, Deliverable Item)>(), (string?)null);
        foreach (var row in table.Rows.Where(row => row.Cells.Count(cell => !NumberReader.IsEmpty(cell)) > 1))
        {
            // A root is often written only on its first row.
            var cell = row[table.Column(RootNames)];
            root = cell.Length == 0 ? root : OptionSymbol.RootOf(cell);
            if (!CellShapes.SaysTotal(cell))
            {
                components.AddRange(
                    ComponentsIn(row).Select(item => (root ?? throw Fault(row, $"\"{cell}\" is not a root"), item))
                );
            }
        }

        return components.Count == 0
            ? throw new UserErrorException("The security master has no rows.")
            :
            [
                .. components
                    .Distinct()
                    .GroupBy(c => c.Root, c => c.Item)
                    .Select(items => new ReferenceEntry(items.Key, [.. items])),
            ];
    }

    private List<Deliverable> ComponentsIn(TableRow row)
    {
        var (symbol, cusip, kind) = (Text(row, SymbolNames), Text(row, CusipNames), Text(row, KindNames));
        var isPending = row.Cells.Any(cell => Pending().IsMatch(cell));
        var (quantity, cash) = (Figure(row, QuantityNames), Figure(row, CashNames));
        if (InLieu().IsMatch($"{kind} {symbol}") && cash is null or 0 && !(quantity >= 1))
        {
            return
            [
                new Deliverable
                {
                    Kind = DeliverableKind.CashInLieu,
                    Symbol = symbol,
                    Quantity = quantity,
                    Delayed = true,
                },
            ];
        }

        if (
            Cash().IsMatch(symbol ?? "")
            || Cash().IsMatch(kind ?? "")
            || InLieu().IsMatch(kind ?? "")
            || (symbol ?? cusip) is null
        )
        {
            var amount = cash is null or 0 ? quantity : cash;
            return
            [
                new Deliverable
                {
                    Kind = DeliverableKind.Cash,
                    Amount = amount,
                    Delayed = isPending || amount is null,
                },
            ];
        }

        // "Amount" is the number of shares where no column is the quantity.
        var hasOneFigure = table.Column(QuantityNames) < 0;
        var security = new Deliverable
        {
            Symbol = symbol,
            Cusip = cusip?.All(char.IsAsciiDigit) == true ? cusip.PadLeft(9, '0') : cusip,
            Quantity = (hasOneFigure ? cash : quantity) ?? throw Fault(row, $"{symbol ?? cusip} has no quantity"),
            Allocation = Figure(row, AllocationNames) * (AllocationsAreFractions ? 100 : 1),
        };
        return cash is null or 0 || hasOneFigure
            ? [security]
            : [security, new Deliverable { Kind = DeliverableKind.Cash, Amount = cash }];
    }

    /// <summary>A spreadsheet keeps 90% as 0.9.</summary>
    private bool AllocationsAreFractions =>
        (allocationsAreFractions ??= table.Rows.TrueForAll(row => !(figures.Read(row[table.Column(AllocationNames)]) > 1)));

    private bool? allocationsAreFractions;

    private string? Text(TableRow row, string[] names) =>
        row[table.Column(names)] is var cell && NumberReader.IsEmpty(cell) ? null : cell.ToUpperInvariant();

    private decimal? Figure(TableRow row, string[] names) =>
        Text(row, names) is { } cell && !Pending().IsMatch(cell)
            ? figures.Read(cell) ?? throw Fault(row, $"\"{cell}\" is not a clear number")
            : null;

    private static UserErrorException Fault(TableRow row, string cause) =>
        new($"Line {row.Line}: {cause}. Nothing was compared.");

    [GeneratedRegex(@"^(?:\$|USD|US\$|cash|cash USD|USD cash|MON|currency)\z", Patterns.AnyCase)]
    private static partial Regex Cash();

    [GeneratedRegex(@"in[ _-]?lieu|^CIL ", Patterns.AnyCase)]
    private static partial Regex InLieu();

    [GeneratedRegex(@"^(?:pending|pended|delayed|TBD)\z", Patterns.AnyCase)]
    private static partial Regex Pending();
}
