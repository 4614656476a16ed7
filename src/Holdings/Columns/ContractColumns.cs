namespace MemoPipeline.Holdings.Columns;

/// <summary>The columns that name a row's contract. -1 is none.</summary>
internal sealed class ContractColumns
{
    private readonly ColumnSample sample;
    private readonly FileSection section;

    /// <summary>For each sampled row, the contract that it spells whole, if any.</summary>
    private readonly List<OptionSymbol?> spelled;

    public ContractColumns(ColumnSample sample)
    {
        (this.sample, section) = (sample, sample.Section);
        Texts =
        [
            .. section
                .Columns(ColumnRole.Symbol, ColumnRole.Description)
                .Union(sample.OpenColumns.Where(i => sample.Cells(i).Any(CellShapes.LooksLikeContract)))
                .OrderByDescending(i => section.IsChosen(i) && section.RoleAt(i) == ColumnRole.Symbol)
                .ThenByDescending(i => sample.Cells(i).Count(cell => SymbolReader.Readings(cell).Count > 0)),
        ];
        spelled = sample.Rows.ConvertAll(row => Texts.SelectMany(i => SymbolReader.Readings(row[i])).FirstOrDefault());
        Right = FindRight();
        Expiration = FindExpiration();
        Strike = Headed(ColumnRole.Strike, NumberReader.IsFigure, except: section.Column(ColumnHint.StrikeDecimals));
        Tickers = FindTickers();
    }

    /// <summary>Where a whole contract may be written, the likeliest first.</summary>
    public List<int> Texts { get; }

    /// <summary>Where a root or an underlying may stand alone. One that is headed as the root comes first.</summary>
    public List<int> Tickers { get; }
    public int Right { get; }
    public int Expiration { get; }
    public int Strike { get; private set; }

    public int FirstText => Texts.Count > 0 ? Texts[0] : -1;
    public bool NameContracts => Texts.Count > 0 || (Right >= 0 && Expiration >= 0) || Strike >= 0;
    public IEnumerable<int> All => [.. Texts, .. Tickers, Strike, Expiration, Right];

    private bool AreSpelledWhole => spelled.Count(contract => contract is not null) * 2 > spelled.Count;

    /// <summary>Whether a column only repeats a part of the contracts that the rows spell whole.</summary>
    public bool Repeats(int column) =>
        Agrees(column, (cell, contract) => sample.Figures.Read(cell) == contract.Strike)
        || Agrees(column, IsItsTicker)
        || Agrees(column, (cell, contract) => SpelledDate.ReadingsOf(cell).Exists(date => date.Value == contract.Expiration));

    /// <summary>With the quantity, price and value proven, the one column of round prices that is left is the strike.</summary>
    public void FindStrikeBeside(ValueProof proof)
    {
        if (Strike < 0 && Right >= 0 && Expiration >= 0 && Texts.Count == 0)
        {
            var left = section.Columns(ColumnRole.Unknown).Except([proof.Quantity, proof.Price, proof.Value, Expiration]);
            Strike = ColumnSample.Only(left.Where(i => Array.TrueForAll(sample.Numbers(i), n => n > 0 && n % 0.5m == 0)));
        }
    }

    /// <summary>The row's expiration as text. A clearing file has a column each for its year, month and day.</summary>
    public string ExpirationIn(TableRow row)
    {
        var year = row[section.Column(ColumnHint.Year)];
        var (month, day) = (row[section.Column(ColumnHint.Month)], row[section.Column(ColumnHint.Day)]);
        if (year.Length is not (2 or 4) || month == "" || day == "")
        {
            return row[Expiration];
        }

        year = year.Length == 2 ? "20" + year : year;
        return month.All(char.IsAsciiDigit) ? $"{year}-{month.PadLeft(2, '0')}-{day.PadLeft(2, '0')}" : $"{day} {month} {year}";
    }

    /// <summary>What the row's strike can be. Thousandths in a column of their own may have lost their leading zeros.</summary>
    public decimal[] StrikesIn(TableRow row)
    {
        var (strikes, decimals) = (sample.Figures.Readings(row[Strike]), row[section.Column(ColumnHint.StrikeDecimals)]);
        if (decimals.Trim('0') == "")
        {
            return strikes;
        }

        if (strikes is not [var dollars] || decimals.Length > 4 || !decimals.All(char.IsAsciiDigit))
        {
            return [];
        }

        return
        [
            .. new[] { decimals, decimals.PadLeft(3, '0') }.Distinct().Select(digits => dollars + Numbers.Parse("0." + digits)),
        ];
    }

    private static bool IsItsTicker(string cell, OptionSymbol contract) =>
        CellShapes.TickerIn(cell) is { } ticker && OptionRoot.Stem(ticker) == OptionRoot.Stem(contract.Root);

    /// <summary>
    /// Of several with such a heading, as "Expiration Type" is beside "Expiration Date", the first that holds such cells.
    /// </summary>
    private int Headed(ColumnRole role, Func<string, bool> holds, int except = -1) =>
        section.Columns(role).Where(i => i != except).OrderByDescending(i => sample.Most(i, holds)).FirstOrDefault(-1);

    private bool Agrees(int column, Func<string, OptionSymbol, bool> agrees) =>
        sample.Rows.Zip(spelled).Count(pair => pair.Second is { } contract && agrees(pair.First[column], contract)) * 2
        > spelled.Count;

    /// <summary>Under no heading for it, C may also be a ticker or mean "closing", so it must agree with the symbols.</summary>
    private int FindRight()
    {
        var unheaded = sample.OpenColumns.Where(i =>
            section.RoleAt(i) is not (ColumnRole.Root or ColumnRole.Underlying)
            && (!AreSpelledWhole || Agrees(i, (cell, contract) => CellShapes.RightIn(cell) == contract.Right))
        );
        return section
            .Columns(ColumnRole.Right)
            .Concat(unheaded)
            .FirstOrDefault(i => section.IsChosen(i) || sample.Most(i, cell => CellShapes.RightIn(cell) is not null), -1);
    }

    /// <summary>
    /// Under no heading for it, it is the column of Fridays. No other date of a row, such as a trade's, is later.
    /// </summary>
    private int FindExpiration()
    {
        if (section.Column(ColumnRole.Expiration) >= 0 || Right < 0 || AreSpelledWhole)
        {
            return Headed(ColumnRole.Expiration, CellShapes.IsDate);
        }

        var dated = section.Columns(ColumnRole.Unknown).Where(i => sample.Most(i, CellShapes.IsDate)).ToList();
        return ColumnSample.Only(dated.Where(i => sample.Most(i, MayBeFriday) && dated.TrueForAll(other => !IsAfter(other, i))));

        static bool MayBeFriday(string cell) => SpelledDate.ReadingsOf(cell).Exists(d => d.Value.DayOfWeek >= DayOfWeek.Friday);

        bool IsAfter(int one, int other) =>
            sample.Rows.Exists(row =>
                SpelledDate.ReadingsOf(row[one]).Min(d => (DateOnly?)d.Value)
                > SpelledDate.ReadingsOf(row[other]).Max(d => (DateOnly?)d.Value)
            );
    }

    private List<int> FindTickers()
    {
        var headed = section
            .Columns(ColumnRole.Root, ColumnRole.Symbol, ColumnRole.Underlying, ColumnRole.Description)
            .Where(i => sample.Cells(i).Any(cell => CellShapes.TickerIn(cell) is not null))
            .Where(i => section.IsChosen(i) || !HoldsPlaceholder(i))
            .ToList();
        if (headed.Count > 0)
        {
            return headed;
        }

        var unheaded = section.Columns(ColumnRole.Unknown).Where(i => AreSpelledWhole ? Agrees(i, IsItsTicker) : HoldsTickers(i));
        return ColumnSample.Only(unheaded) is >= 0 and var found ? [found] : [];
    }

    private bool HoldsTickers(int column) =>
        sample.Most(column, cell => cell.Length > 1 && CellShapes.TickerIn(cell) is not null)
        && !sample.IsConstant(column)
        && !ColumnHints.IsRemark(section.NameOf(column))
        && !sample.All(column, cell => CellShapes.SaysYes(cell) is not null || SideWords.Of(cell) is not null)
        && !sample.All(column, cell => CodeWords.MeaningOf(cell) != CodeMeaning.Unknown);

    /// <summary>A word that stands beside the contracts of several issuers is the ticker of none.</summary>
    private bool HoldsPlaceholder(int column) =>
        sample
            .Rows.Zip(spelled)
            .Where(pair => pair.Second is not null && CellShapes.TickerIn(pair.First[column]) is not null)
            .GroupBy(pair => pair.First[column], pair => pair.Second!.Root)
            .Any(roots => roots.Select(root => OptionRoot.Stem(root)[0]).Distinct().Count() > 1);
}
