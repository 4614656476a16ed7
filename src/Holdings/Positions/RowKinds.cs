namespace MemoPipeline.Holdings.Positions;

/// <summary>Tells a position in a US equity or index option from what only looks like one, by its symbol and its codes.</summary>
internal sealed class RowKinds(NumberReader figures)
{
    private const string OnFuture = "an option on a future, to which OCC's memos do not apply";
    private const int MostRemembered = 10_000;

    private readonly Dictionary<string, CodeMeaning> meanings = [];

    /// <summary>What the row is, if it is not to be counted; or else what speaks against it.</summary>
    public (string? LeftOut, string? Doubt) Of(TableRow row, ColumnLayout layout, List<OptionSymbol> contracts)
    {
        var isOsi = contracts is [{ Spelling.IsOsi: true }];
        if (!isOsi && OfSymbols(row, layout) is { } spelled)
        {
            return (spelled, null);
        }

        if (contracts.Count == 0)
        {
            return (OfUnread(row, layout), null);
        }

        var doubt = DoubtOnMultiplier(row, layout, contracts[0]);
        foreach (var column in layout.Others.Kinds)
        {
            if (LeftOutBy(row, column, layout, isOsi) is { } leftOut)
            {
                return (leftOut, null);
            }

            doubt ??= DoubtFrom(row, column, layout, isOsi);
        }

        return (null, doubt);
    }

    private static string? OfSymbols(TableRow row, ColumnLayout layout)
    {
        var meanings = layout.Contract.Texts.Select(i => CodeWords.OfSymbol(row[i]));
        var meaning = meanings.FirstOrDefault(meaning => meaning != CodeMeaning.Unknown);
        var isOnFuture = layout.Section.Columns(ColumnRole.Underlying, ColumnRole.Symbol).Any(i => row[i] is ['/', >= '0', ..]);
        return meaning switch
        {
            CodeMeaning.FuturesOption => OnFuture,
            CodeMeaning.ForeignExchange => "a foreign option, by the market in its symbol",
            _ => isOnFuture && CellShapes.RightIn(row[layout.Contract.Right]) is not null ? OnFuture : null,
        };
    }

    /// <summary>Such a row was not sampled, so any of its columns may be the one that names its kind.</summary>
    private string? OfUnread(TableRow row, ColumnLayout layout)
    {
        var columns = Enumerable
            .Range(0, row.Cells.Length)
            .Except(layout.Contract.All)
            .Where(i => !layout.Section.IsChosen(i))
            .Union(layout.Others.Kinds);
        if (columns.Any(i => MeaningOf(row[i]) == CodeMeaning.FuturesOption))
        {
            return OnFuture;
        }

        var isOption = Array.Exists(row.Cells, cell => CellShapes.SaysOption(cell) || CellShapes.LooksLikeContract(cell));
        return isOption
            ? layout.Others.Kinds.Select(i => LeftOutBy(row, i, layout, isOsi: false)).FirstOrDefault(why => why is not null)
            : null;
    }

    /// <summary>
    /// Montreal spells its options as OSI does, and an account in euros can hold US ones, so neither is proof by itself.
    /// </summary>
    private string? LeftOutBy(TableRow row, int column, ColumnLayout layout, bool isOsi)
    {
        var isExchange = layout.Section.RoleAt(column) == ColumnRole.Exchange;
        return MeaningOf(row[column]) switch
        {
            CodeMeaning.FuturesOption => OnFuture,
            CodeMeaning.FuturesExchange when isExchange => OnFuture,
            CodeMeaning.ForeignExchange when isExchange => $"a foreign option, listed on {row[column]}",
            CodeMeaning.OtherCurrency when !isOsi && layout.Others.HasDollars.Contains(column) =>
                $"a foreign option, in {row[column]}",
            CodeMeaning.OtherProduct when !isOsi => $"not a listed option, but \"{row[column]}\"",
            CodeMeaning.Restatement => $"a \"{row[column]}\", which restates other rows",
            CodeMeaning.Order when layout.Others.HasExecutions.Contains(column) => "an order, counted in its executions",
            CodeMeaning.Cancelled when !HasFills(row, layout) => $"an order that is \"{row[column]}\"",
            _ => null,
        };
    }

    private string? DoubtFrom(TableRow row, int column, ColumnLayout layout, bool isOsi)
    {
        var (cell, role) = (row[column], layout.Section.RoleAt(column));
        var says = MeaningOf(cell) switch
        {
            CodeMeaning.OtherCurrency => "so it may be a foreign option",
            CodeMeaning.ForeignExchange or CodeMeaning.FuturesExchange or CodeMeaning.OtherProduct =>
                "so it may be no US listed option",
            CodeMeaning.NotHeld when !layout.Quantity.CountsFills => "so it may not be held",
            CodeMeaning.Harmless when role == ColumnRole.Status && IsOpenOrder(cell, layout) => "so it may not be held",
            CodeMeaning.Unknown when MayMatter() => "which is not understood",
            _ => null,
        };
        return says is null ? null : $"\"{layout.Section.NameOf(column)}\" is \"{cell}\", {says}";

        // A whole OSI symbol shows what the product is, wherever it was traded.
        bool MayMatter() =>
            !NumberReader.IsEmpty(cell)
            && role switch
            {
                ColumnRole.Status => layout.Others.VaryingKinds.Contains(column) && !layout.Quantity.CountsFills,
                ColumnRole.Currency => true,
                ColumnRole.AssetClass => !isOsi
                    && CellShapes.RightIn(cell) is null
                    && !cell.Contains("opt", StringComparison.OrdinalIgnoreCase)
                    && !cell.Contains("derivative", StringComparison.OrdinalIgnoreCase),
                ColumnRole.Exchange => !isOsi && !layout.Others.Kinds.Exists(i => MeaningOf(row[i]) == CodeMeaning.Dollars),
                _ => false,
            };
    }

    /// <summary>"Open" is a position that is held, but an order that is not yet filled.</summary>
    private static bool IsOpenOrder(string status, ColumnLayout layout) =>
        layout.Signs.ListsTrades && !layout.Quantity.CountsFills && status.Equals("open", StringComparison.OrdinalIgnoreCase);

    private bool HasFills(TableRow row, ColumnLayout layout) =>
        layout.Quantity.CountsFills && figures.Read(row[layout.Quantity.Column]) is not (null or 0);

    /// <summary>Some files put 0 or 1 where they keep no multiplier.</summary>
    private string? DoubtOnMultiplier(TableRow row, ColumnLayout layout, OptionSymbol contract) =>
        figures.Read(row[layout.Section.Column(ColumnRole.Multiplier)])
            is > 1
                and not ValueProof.UsualMultiplier
                and { } multiplier
        && OptionRoot.IsStandard(contract.Root)
            ? $"its multiplier is {multiplier.Plain()}, so it may be an adjusted contract or an option on a future"
            : null;

    private CodeMeaning MeaningOf(string cell)
    {
        if (!meanings.TryGetValue(cell, out var meaning))
        {
            meaning = CodeWords.MeaningOf(cell);
            if (meanings.Count < MostRemembered)
            {
                meanings[cell] = meaning;
            }
        }

        return meaning;
    }
}
