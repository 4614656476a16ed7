using MemoPipeline.Ledger.Carrying;

namespace MemoPipeline.Holdings.Columns;

/// <summary>What one pass over a section's rows shows, with a sample of them that leaves out nothing rare.</summary>
internal sealed class SectionSurvey(FileSection section)
{
    private const int FirstOptions = 200;
    private const int FirstOthers = 30;

    /// <summary>A column with more values than this holds no codes.</summary>
    private const int FewValues = 12;

    private readonly List<ColumnSeen> columns = [];
    private bool hasAccounts;
    private bool hasTotals;
    private bool hasLots;
    private bool hasSummaries;

    /// <summary>
    /// The first rows that may be options, and each later one that brings a column a new code or its first minus.
    /// </summary>
    public List<TableRow> Options { get; } = [];

    /// <summary>The first rows of stock, cash and the like.</summary>
    public List<TableRow> Others { get; } = [];

    public int Width { get; private set; } = new TableRow(0, section.Header).Width;

    /// <summary>Some rows are marked as summaries, and some as the lots that those sum up.</summary>
    public bool HasLotsAndSummaries => hasLots && hasSummaries;

    /// <summary>Some rows are of one account, and some of all accounts together.</summary>
    public bool HasAccountsAndTotals => hasAccounts && hasTotals;

    public void Add(TableRow row, NumberReader figures)
    {
        Width = Math.Max(Width, row.Width);
        foreach (var cell in row.Cells)
        {
            hasLots = hasLots || CellShapes.SaysLot(cell);
            hasSummaries = hasSummaries || CellShapes.SaysSummary(cell);
        }

        if (row[section.Column(ColumnRole.Account)] is { Length: > 0 } account && !HasAccountsAndTotals)
        {
            var isTotal = CellShapes.SaysAllAccounts(account);
            hasTotals = hasTotals || (isTotal && MayBeOption(row));
            hasAccounts = hasAccounts || (!isTotal && MayBeOption(row));
        }

        if (Options.Count >= FirstOptions && !BringsNews(row))
        {
            return;
        }

        if (MayBeOption(row))
        {
            Take(row);
            figures.Learn(row);
        }
        else if (Others.Count < FirstOthers)
        {
            Others.Add(row);
        }
    }

    private bool BringsNews(TableRow row)
    {
        for (var i = 0; i < row.Cells.Length; i++)
        {
            if (i >= columns.Count || columns[i].IsNew(row.Cells[i]))
            {
                return true;
            }
        }

        return false;
    }

    private void Take(TableRow row)
    {
        Options.Add(row);
        while (columns.Count < row.Cells.Length)
        {
            columns.Add(new ColumnSeen());
        }

        foreach (var (seen, cell) in columns.Zip(row.Cells))
        {
            seen.Add(cell);
        }
    }

    private bool MayBeOption(TableRow row)
    {
        if (row.Width == 1)
        {
            return CellShapes.IsContract(row[0]);
        }

        return Array.Exists(row.Cells, cell => CellShapes.LooksLikeContract(cell) || PositionCarrier.FutureIn(cell) is not null)
            || (Array.Exists(row.Cells, cell => CellShapes.RightIn(cell.Trim()) is not null) && HasMoreThanARight(row));
    }

    private bool HasMoreThanARight(TableRow row) =>
        section.Column(ColumnRole.Right) >= 0
        || !NumberReader.IsEmpty(row[section.Column(ColumnRole.Strike)])
        || Array.Exists(row.Cells, cell => SpelledDate.ReadingsOf(cell.Trim()).Count > 0);

    private sealed class ColumnSeen
    {
        private readonly HashSet<string> values = [];
        private bool hasMinus;

        public bool IsNew(string cell) => (values.Count <= FewValues && !values.Contains(cell)) || (!hasMinus && HasMinus(cell));

        public void Add(string cell)
        {
            values.Add(cell);
            hasMinus = hasMinus || HasMinus(cell);
        }

        private static bool HasMinus(string cell) =>
            cell is ['-' or '(' or '\u2212', not '-', ..] or ['$', '-' or '(', ..] or [.., >= '0' and <= '9', '-'];
    }
}
