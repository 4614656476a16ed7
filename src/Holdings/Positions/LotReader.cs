namespace MemoPipeline.Holdings.Positions;

/// <summary>
/// Tells a position's lots from the rows that sum them up, so that nothing is counted twice and no lot is lost.
/// </summary>
/// <param name="opened">The column of the days opened, if it is to be used. Only lots have those, so they then stand for their summary.</param>
internal sealed class LotReader(NumberReader figures, string? opened)
{
    private const int LongestRun = 10_000;

    /// <summary>Costs are rounded row by row.</summary>
    private const decimal CostTolerance = 0.005m;

    public IEnumerable<HeldRow> CountOnce(IEnumerable<HeldRow> rows)
    {
        var run = new List<HeldRow>();
        foreach (var row in rows)
        {
            if (run is [.., var last] && (run.Count == LongestRun || !Repeats(last, row)))
            {
                foreach (var resolved in Resolve(run))
                {
                    yield return resolved;
                }

                run.Clear();
            }

            run.Add(IsTotalOfAccounts(row) ? row.LeftOut("a total of the accounts' own rows") : row);
        }

        foreach (var resolved in Resolve(run))
        {
            yield return resolved;
        }
    }

    private static bool IsTotalOfAccounts(HeldRow row) =>
        row.Section.Survey.HasAccountsAndTotals && row.IsPosition && CellShapes.SaysAllAccounts(row.Account);

    private static bool Repeats(HeldRow above, HeldRow row) =>
        row.Contracts.Count > 0
        && above.Section == row.Section
        && above.Row.Line == row.Row.Line - 1
        && above.Contracts.SequenceEqual(row.Contracts)
        && HasSameAccount(above, row)
        && !IsTotalOfAccounts(row);

    private static bool HasSameAccount(HeldRow above, HeldRow row) =>
        ColumnsNamed(row.Section, "acc")
            .Append(row.Section.Column(ColumnRole.Account))
            .All(column => row.Row[column] == "" || row.Row[column] == above.Row[column]);

    private static IEnumerable<int> ColumnsNamed(FileSection section, params string[] words) =>
        Enumerable
            .Range(0, section.Header.Length)
            .Where(i => words.Any(word => section.Header[i].Contains(word, StringComparison.OrdinalIgnoreCase)));

    /// <summary>A summary is in doubt as its latest lot would be.</summary>
    private static HeldRow DatedAsItsLots(HeldRow summary, IEnumerable<HeldRow> lots) =>
        summary with
        {
            Dated = summary.Dated ?? lots.Select(lot => lot.Dated).MaxBy(dated => dated?.Day),
        };

    /// <param name="run">Neighbouring rows on one contract.</param>
    private List<HeldRow> Resolve(List<HeldRow> run)
    {
        if (run is [var first, ..] && first.IsPosition && first.Section.Survey.HasLotsAndSummaries)
        {
            return run.ConvertAll(row => AsMarked(row, run));
        }

        if (run.Count < 2)
        {
            return run;
        }

        var rows = run.Select(
                (row, i) =>
                    i > 0 && Array.Exists(row.Row.Cells, CellShapes.SaysTotal) ? row.LeftOut("a total of the rows above") : row
            )
            .ToList();
        var (dated, undated) = (
            rows.FindAll(row => row.IsPosition && IsDated(row)),
            rows.FindAll(row => row.IsPosition && !IsDated(row))
        );
        return dated.Count > 0 && undated is [var sum] && (sum == rows[0] || sum == rows[^1])
            ? ByTheirSums(rows, sum, dated)
            : rows;
    }

    private HeldRow AsMarked(HeldRow row, List<HeldRow> run)
    {
        if (opened is not null)
        {
            return Array.Exists(row.Row.Cells, CellShapes.SaysSummary) ? row.LeftOut("a summary, counted in its lots") : row;
        }

        return Array.Exists(row.Row.Cells, CellShapes.SaysLot)
            ? row.LeftOut("a lot, counted in its summary")
            : DatedAsItsLots(row, run);
    }

    /// <summary>The one row without a date is the sum of the others, or else a lot whose date is not known.</summary>
    private List<HeldRow> ByTheirSums(List<HeldRow> rows, HeldRow sum, List<HeldRow> lots)
    {
        var (total, costsAgree) = (lots.Sum(lot => lot.Quantity), CostsAgree(sum, lots));
        if (total != sum.Quantity || !(costsAgree ?? HaveSameOwner(sum, lots)))
        {
            // Lots may be listed in part, and their costs may differ from the summary's by wash sales.
            var mayHoldThem = total * sum.Quantity > 0 && Math.Abs(total) <= Math.Abs(sum.Quantity);
            var doubt = $"the row has no date, and may include the lot on line {lots[0].Row.Line}; both are counted";
            return rows.ConvertAll(row => row == sum && mayHoldThem ? row.Doubting(doubt) : row);
        }

        var countsSummary = opened is null && sum == rows[0];
        var isProven = lots.Count > 1 || costsAgree == true;
        List<string> doubts = isProven
            ? []
            : [$"lines {rows[0].Row.Line} and {rows[^1].Row.Line} are counted as one position, but may be two lots"];
        return rows.ConvertAll(row =>
            (row.IsPosition, row == sum, countsSummary) switch
            {
                (false, _, _) => row,
                (_, true, true) => DatedAsItsLots(row, lots) with { Doubts = [.. row.Doubts, .. doubts] },
                (_, true, false) => row.LeftOut("a summary, counted in its lots"),
                (_, false, true) => row.LeftOut($"a lot of the position on line {sum.Row.Line}"),
                (_, false, false) => row with { Doubts = [.. row.Doubts, .. doubts] },
            }
        );
    }

    /// <summary>Other words in a column may be the name of another fund, client or trader.</summary>
    private static bool HaveSameOwner(HeldRow sum, List<HeldRow> lots)
    {
        var named = Enumerable
            .Range(0, sum.Row.Width)
            .Where(i => sum.Section.RoleAt(i) == ColumnRole.Unknown && sum.Row[i].Any(char.IsLetter));
        return named.All(i => lots.Exists(lot => lot.Row[i] == sum.Row[i] || !lot.Row[i].Any(char.IsLetter)));
    }

    /// <summary>Whether some column of costs has the lots' sum, or their average. Null if the rows give no costs.</summary>
    private bool? CostsAgree(HeldRow sum, List<HeldRow> lots)
    {
        var columns = ColumnsNamed(sum.Section, "cost", "basis", "paid", "book")
            .Where(i => lots.Append(sum).All(row => figures.Read(row.Row[i]) is not (null or 0)))
            .ToList();
        return columns.Count == 0 ? null : columns.Exists(AddsUp);

        bool AddsUp(int column)
        {
            var stated = figures.Read(sum.Row[column])!.Value;
            return IsNear(stated, lots.Sum(lot => figures.Read(lot.Row[column])!.Value))
                || IsNear(stated * sum.Quantity, lots.Sum(lot => figures.Read(lot.Row[column])!.Value * lot.Quantity));
        }

        static bool IsNear(decimal a, decimal b) => Math.Abs(a - b) <= CostTolerance * Math.Abs(a);
    }

    private bool IsDated(HeldRow row)
    {
        var column = opened is null ? row.Section.Column(ColumnRole.Opened) : row.Section.ColumnNamed(opened);
        return SpelledDate.ReadingsOf(row.Row[column]).Count > 0;
    }
}
