using MemoPipeline.Holdings.Cells;

namespace MemoPipeline.Holdings.Positions;

/// <summary>Which of a section's columns holds what, by its header and by what its option rows have there. -1 is none.</summary>
internal sealed class ColumnLayout
{
    public const decimal UsualMultiplier = 100;
    private const decimal LargestGuessedQuantity = 100_000;

    private readonly FileSection section;
    private readonly NumberReader figures;

    public ColumnLayout(FileSection section, NumberReader figures)
    {
        (this.section, this.figures) = (section, figures);
        var all = Enumerable.Range(0, section.Width).ToList();
        var named = section.Columns(ColumnRole.Symbol, ColumnRole.Description).ToList();
        Texts =
        [
            .. named
                .Union(all.Where(i => Cells(i).Any(CellShapes.LooksLikeContract)))
                .OrderByDescending(i => Cells(i).Count(cell => SymbolReader.Readings(cell).Count > 0)),
        ];
        Right = section
            .Columns(ColumnRole.Right)
            .Concat(all)
            .Where(i => Most(i, cell => CellShapes.RightIn(cell) is not null))
            .DefaultIfEmpty(-1)
            .First();
        Expiration = Named(ColumnRole.Expiration)
            ?? Only(
                Unnamed(i =>
                    Right >= 0 && Most(i, cell => SpelledDate.ReadingsOf(cell).Exists(d => d.Value.DayOfWeek >= DayOfWeek.Friday))
                )
            );
        Strike = section.Columns(ColumnRole.Strike).FirstOrDefault(i => i != section.Column(ColumnHint.StrikeDecimals), -1);
        Tickers =
        [
            .. section
                .Columns(ColumnRole.Root, ColumnRole.Symbol, ColumnRole.Underlying, ColumnRole.Description)
                .Where(i => Cells(i).Any(cell => CellShapes.TickerIn(cell) is not null)),
        ];
        Tickers =
            Tickers.Count == 0
            && Only(Unnamed(i => Most(i, cell => cell.Length > 1 && CellShapes.TickerIn(cell) is not null) && !IsConstant(i)))
                is >= 0
                    and var found
                ? [found]
                : Tickers;
        (Long, Short) = (section.Column(ColumnRole.LongQuantity), section.Column(ColumnRole.ShortQuantity));
        var likeliest = section
            .Columns(ColumnRole.Quantity)
            .GroupBy(i => QuantityRank(section.Header[i]))
            .MinBy(rank => rank.Key);
        (Quantity, RivalQuantities) = (likeliest?.First() ?? -1, [.. likeliest?.Skip(1) ?? []]);
        IsSigned = Cells(Quantity).Any(cell => figures.Read(cell) < 0);
        Side = Named(ColumnRole.Side) ?? all.FirstOrDefault(HoldsSides, section.Column(ColumnHint.Strategy));
        (IsShort, IsLong) = (Flag(ColumnHint.IsShort), Flag(ColumnHint.IsLong));
        MayCountShares =
            IsInHundreds() && !MultipliesUp(Quantity, UsualMultiplier) && (IsHeadedAsShares || MultipliesUp(Quantity, 1));
    }

    public FileSection Section => section;

    /// <summary>Where a whole contract may be written, the likeliest first.</summary>
    public List<int> Texts { get; }

    /// <summary>Where a root or an underlying may stand alone. One that is headed as the root comes first.</summary>
    public List<int> Tickers { get; }
    public int Right { get; }
    public int Expiration { get; }
    public int Strike { get; }
    public int Quantity { get; private set; }
    public int Long { get; }
    public int Short { get; }
    public int Side { get; }

    /// <summary>A column of yes and no.</summary>
    public int IsShort { get; }

    public int IsLong { get; }

    /// <summary>The other columns whose headings are as likely to mean the quantity.</summary>
    public List<int> RivalQuantities { get; }

    /// <summary>Some quantities are negative, so the others are long.</summary>
    public bool IsSigned { get; private set; }

    /// <summary>Its quantities are all hundreds, and its heading or its values suggest that they count shares and not contracts.</summary>
    public bool MayCountShares { get; }

    public bool IsHeadedAsShares =>
        CompanyNames.Squeeze(section.Header.ElementAtOrDefault(Quantity)) is var name
        && (name.Contains("shares", StringComparison.Ordinal) || name == "units");

    public bool HasQuantity => Quantity >= 0 || (Long >= 0 && Short >= 0);
    public bool HasContracts => Texts.Count > 0 || (Right >= 0 && Expiration >= 0) || Strike >= 0;

    /// <summary>The row's expiration as text. A clearing file has a column each for its year, month and day.</summary>
    public string ExpirationIn(TableRow row)
    {
        var (year, month, day) = (row[section.Column(ColumnHint.Year)], row[section.Column(ColumnHint.Month)], row[section.Column(ColumnHint.Day)]);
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
        var (strikes, decimals) = (figures.Readings(row[Strike]), row[section.Column(ColumnHint.StrikeDecimals)]);
        if (decimals.Trim('0') == "")
        {
            return strikes;
        }

        return strikes is [var dollars] && decimals.Length <= 4 && decimals.All(char.IsAsciiDigit)
            ?
            [
                .. new[] { decimals, decimals.PadLeft(3, '0') }
                    .Distinct()
                    .Select(digits => dollars + Numbers.Parse("0." + digits)),
            ]
            : [];
    }

    /// <summary>Takes the one unnamed column of whole numbers for the quantity; of several, the one that prices multiply up to values.</summary>
    public bool FindQuantityByContent()
    {
        var candidates = Unnamed(i =>
                i != Expiration && Most(i, IsWhole) && !Cells(i).All(cell => figures.Read(cell) == UsualMultiplier)
            )
            .ToList();
        var multiplying = candidates.FindAll(column => MultipliesUp(column, UsualMultiplier));
        Quantity = candidates.Count == 1 ? candidates[0] : Only(multiplying);
        IsSigned = Cells(Quantity).Any(cell => figures.Read(cell) < 0);
        return Quantity >= 0;

        bool IsWhole(string cell) =>
            figures.Read(SideWords.Split(cell).Figure) is { } n
            && n % 1 == 0
            && Math.Abs(n) < LargestGuessedQuantity
            && !cell.Contains('$', StringComparison.Ordinal);
    }

    /// <summary>"Amount" and "Shares" are the quantity only where nothing plainer is. A roll-forward's position is its last figure.</summary>
    private static int QuantityRank(string heading) =>
        ColumnHeadings.WordsOf(heading).Split(' ') switch
        {
            ["quantity" or "qty"] => 0,
            ["contracts"] => 1,
            ["closing" or "ending" or "end" or "current" or "net", ..] => 2,
            ["opening" or "beginning" or "begin" or "starting" or "start", ..] => 6,
            ["amount"] => 5,
            var words => words.Contains("shares") ? 4 : 3,
        };

    private int Flag(ColumnHint hint) =>
        section.Column(hint) is var column
        && Cells(column).Any()
        && Cells(column).All(cell => CellShapes.SaysYes(cell) is not null)
            ? column
            : -1;

    private static int Only(IEnumerable<int> columns) => columns.ToList() is [var only] ? only : -1;

    private bool IsInHundreds() =>
        Cells(Quantity).Any() && Cells(Quantity).All(cell => figures.Read(cell) % UsualMultiplier == 0);

    private bool MultipliesUp(int quantity, decimal multiplier)
    {
        var others = Enumerable.Range(0, section.Width).Where(i => i != quantity).ToList();
        return others.Exists(price =>
            others.Exists(value => value != price && section.Sample.TrueForAll(row => Fits(row, price, value)))
        );

        bool Fits(TableRow row, int price, int value) =>
            figures.Read(row[quantity]) * figures.Read(row[price]) * multiplier is { } due and not 0
            && figures.Read(row[value]) is { } printed
            && Math.Abs(Math.Abs(due) - Math.Abs(printed)) < 1;
    }

    /// <summary>A holding period is long or short too, so an unnamed column counts only where quantities have no sign.</summary>
    private bool HoldsSides(int column) =>
        !IsSigned
        && !CompanyNames.Squeeze(section.Header.ElementAtOrDefault(column)).Contains("term", StringComparison.Ordinal)
        && !CompanyNames.Squeeze(section.Header.ElementAtOrDefault(column)).Contains("period", StringComparison.Ordinal)
        && !Tickers.Contains(column)
        && Cells(column)
            .Any(cell => SideWords.Of(cell) < 0 && (cell.Length > 1 || Most(column, other => SideWords.Of(other) is not null)));

    private int? Named(ColumnRole role) => section.Column(role) is >= 0 and var column ? column : null;

    private IEnumerable<int> Unnamed(Func<int, bool> holds) => section.Columns(ColumnRole.Unknown).Where(holds);

    private IEnumerable<string> Cells(int column) =>
        section.Sample.Select(row => row[column]).Where(cell => !NumberReader.IsEmpty(cell));

    private bool IsConstant(int column) => section.Sample.Count > 2 && Cells(column).Distinct().Count() == 1;

    private bool Most(int column, Func<string, bool> holds) => Cells(column).Count(holds) * 2 > section.Sample.Count;
}
