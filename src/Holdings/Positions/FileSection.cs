using MemoPipeline.Holdings.Cells;
using MemoPipeline.Ledger.Carrying;

namespace MemoPipeline.Holdings.Positions;

/// <summary>The rows of a file that stand under one header, however often that is repeated.</summary>
internal sealed class FileSection(string[] header, bool isActivity)
{
    private const int LargestSample = 200;

    /// <summary>Empty for rows that have no header.</summary>
    public string[] Header => header;

    public ColumnRole[] Roles { get; } = Array.ConvertAll(header, ColumnHeadings.RoleOf);

    /// <summary>Its title says that it lists trades or the like.</summary>
    public bool IsActivity => isActivity;

    /// <summary>The first rows that may be options, from which its columns are told.</summary>
    public List<TableRow> Sample { get; } = [];

    public int Width { get; private set; } = new TableRow(0, header).Width;
    public bool HasRows { get; private set; }

    /// <summary>Some rows are marked as summaries, and some as the lots that those sum up.</summary>
    public bool HasLotsAndSummaries => hasLots && hasSummaries;

    /// <summary>Some rows are of one account, and some of all accounts together.</summary>
    public bool HasAccountsAndTotals => hasAccounts && hasTotals;

    public bool IsRecognised => Roles.Count(ColumnHeadings.IsTelling) >= 2;

    private readonly ColumnHint[] hints = Array.ConvertAll(header, ColumnHints.Of);
    private bool hasAccounts;
    private bool hasTotals;
    private bool hasLots;
    private bool hasSummaries;

    public int Column(ColumnRole role) => Array.IndexOf(Roles, role);

    public int Column(ColumnHint hint) => Array.IndexOf(hints, hint);

    public IEnumerable<int> Columns(params ColumnRole[] roles) =>
        roles.SelectMany(role => Enumerable.Range(0, Width).Where(i => RoleAt(i) == role));

    public ColumnRole RoleAt(int column) => Roles.ElementAtOrDefault(column);

    public void Survey(TableRow row, NumberReader figures)
    {
        (HasRows, Width) = (true, Math.Max(Width, row.Width));
        hasLots = hasLots || Array.Exists(row.Cells, CellShapes.SaysLot);
        hasSummaries = hasSummaries || Array.Exists(row.Cells, CellShapes.SaysSummary);
        if (row[Column(ColumnHint.Account)] is { Length: > 0 } account && !HasAccountsAndTotals)
        {
            var isTotal = CellShapes.SaysAllAccounts(account);
            hasTotals = hasTotals || (isTotal && MayBeOption(row));
            hasAccounts = hasAccounts || (!isTotal && MayBeOption(row));
        }

        if (Sample.Count < LargestSample && MayBeOption(row))
        {
            Sample.Add(row);
            figures.Learn(row);
        }
    }

    private bool MayBeOption(TableRow row) =>
        Array.Exists(row.Cells, cell => CellShapes.LooksLikeContract(cell) || PositionCarrier.FutureIn(cell) is not null)
        || (
            Array.Exists(row.Cells, cell => CellShapes.RightIn(cell.Trim()) is not null)
            && (
                Column(ColumnRole.Right) >= 0
                || !NumberReader.IsEmpty(row[Column(ColumnRole.Strike)])
                || Array.Exists(row.Cells, cell => SpelledDate.ReadingsOf(cell.Trim()).Count > 0)
            )
        );
}
