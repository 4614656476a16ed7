namespace MemoPipeline.Holdings.Columns;

/// <summary>What tells a section's long rows from its short ones. -1 is no column.</summary>
internal sealed class SignColumns
{
    private readonly ColumnSample sample;
    private readonly FileSection section;

    public SignColumns(ColumnSample sample, ContractColumns contract, QuantityColumns quantity)
    {
        (this.sample, section) = (sample, sample.Section);
        IsSigned = sample.HasMinus(quantity.Column);
        var heading = string.Join(' ', sample.WordsOf(quantity.Column));
        IsHeadedShort = !IsSigned && TitledSide.SideOf(heading) is { IsSure: true, Side: < 0 };
        Side = FindSide(contract);
        (IsShort, IsLong) = (Flag(ColumnHint.IsShort), Flag(ColumnHint.IsLong));
        var words = sample.Cells(Side).Where(cell => SideOf(cell) is not null).ToList();
        ListsTrades = section.IsActivity || section.Column(ColumnRole.Traded) >= 0 || words.Exists(SideWords.IsTrade);
        NamesBothSides = words.Exists(cell => SideOf(cell) > 0);
        ValueSense = quantity.Proof is { HasSigns: true } proof ? SenseOf(proof) : null;
        var isMarked = sample.Cells(quantity.Column).Any(cell => SideWords.Split(cell).Side is not null);
        AreKnown =
            IsSigned
            || words.Count > 0
            || IsShort >= 0
            || IsLong >= 0
            || quantity.Column < 0
            || isMarked
            || ValueSense is not null;
        Doubt = DoubtOn(quantity, words);
    }

    /// <summary>Some quantities are negative, so the others are long.</summary>
    public bool IsSigned { get; }

    /// <summary>The quantity's own heading says so, as "Contracts written" does.</summary>
    public bool IsHeadedShort { get; }
    public int Side { get; }

    /// <summary>A column of yes and no.</summary>
    public int IsShort { get; }
    public int IsLong { get; }

    /// <summary>The rows are purchases and sales, and not holdings.</summary>
    public bool ListsTrades { get; }

    /// <summary>The side column marks long rows too, so a blank in it means neither.</summary>
    public bool NamesBothSides { get; }

    /// <summary>
    /// 1 where the proven value is negative for a short position, and -1 where it is the cash paid for a long one.
    /// </summary>
    public int? ValueSense { get; }

    /// <summary>Something says which rows are short. Otherwise all are taken to be long.</summary>
    public bool AreKnown { get; }

    /// <summary>Why the sign is unsure in every row that no title gives one.</summary>
    public string? Doubt { get; }

    /// <summary>Under a heading that means the side, a phrase such as "You sold" will do.</summary>
    public int? SideOf(string cell) => SideOf(cell, Side);

    private int? SideOf(string cell, int column) =>
        SideWords.Of(cell) ?? (section.RoleAt(column) == ColumnRole.Side ? SideWords.OfPhrase(cell) : null);

    /// <summary>
    /// Of several, the one that gives the most rows a side. A trade's side goes before that of the position it belongs to.
    /// </summary>
    private int FindSide(ContractColumns contract)
    {
        if (section.IsChosen(section.Column(ColumnRole.Side)))
        {
            return section.Column(ColumnRole.Side);
        }

        return section
            .Columns(ColumnRole.Side)
            .Union(sample.OpenColumns.Except(contract.Tickers).Where(i => HoldsSides(i) && !contract.Repeats(i)))
            .OrderByDescending(i => sample.Cells(i).Any(SideWords.IsTrade))
            .ThenByDescending(i => sample.Cells(i).Count(cell => SideOf(cell, i) is not null))
            .FirstOrDefault(section.Column(ColumnHint.Strategy));
    }

    /// <summary>A holding period is long or short too, and a rating is buy or sell.</summary>
    private bool HoldsSides(int column)
    {
        if (
            section.RoleAt(column) == ColumnRole.Account
            || ColumnHints.IsRemark(section.NameOf(column))
            || (IsSigned && !sample.Most(column, SideWords.IsTrade))
        )
        {
            return false;
        }

        return sample.Most(column, cell => SideWords.Of(cell) is not null)
            || sample.Cells(column).Any(cell => cell.Length > 2 && SideWords.Of(cell) < 0);
    }

    private int Flag(ColumnHint hint) =>
        section.Column(hint) is var column && sample.All(column, cell => CellShapes.SaysYes(cell) is not null) ? column : -1;

    /// <summary>As the rows show whose side is known; else as the heading says.</summary>
    private int? SenseOf(ValueProof proof)
    {
        var (quantities, prices, values) = (
            sample.Numbers(proof.Quantity),
            sample.Numbers(proof.Price),
            sample.Numbers(proof.Value)
        );
        var senses = sample
            .Rows.Select((row, i) => SignIn(row, quantities[i]) * Math.Sign(prices[i] ?? 0) * Math.Sign(values[i] ?? 0))
            .Where(sense => sense != 0)
            .ToList();
        var isHolding = proof.IsOfMarketValue(section) && (!ListsTrades || section.IsChosen(proof.Value));
        if (isHolding)
        {
            return senses.Count > 1 && senses.TrueForAll(sense => sense < 0) && IsSigned ? -1 : 1;
        }

        return senses.Count > 0 && Math.Abs(senses.Sum()) * 2 >= senses.Count ? Math.Sign(senses.Sum()) : null;

        int SignIn(TableRow row, decimal? quantity) => SideOf(row[Side]) ?? (IsSigned ? Math.Sign(quantity ?? 0) : 0);
    }

    private string? DoubtOn(QuantityColumns quantity, List<string> words)
    {
        var isLoneCode =
            section.RoleAt(Side) != ColumnRole.Side && words.Distinct().ToList() is [{ Length: <= 2 } code] && SideOf(code) < 0;
        if (isLoneCode && !IsSigned && quantity.Proof?.HasSigns != true)
        {
            return $"\"{words[0]}\" under \"{section.NameOf(Side)}\" was taken to mean short";
        }

        if (AreKnown)
        {
            return null;
        }

        if (quantity.Proof is { HasSigns: true } proof)
        {
            return $"the quantity has no sign, and a negative \"{section.NameOf(proof.Value)}\" may be a short position or cash paid";
        }

        var signed = quantity is { IsHeaded: false, Proof: null }
            ? section.Columns(ColumnRole.Unknown).Where(sample.HasMinus)
            : [];
        return signed
            .Select(i => $"the quantity has no sign, but \"{section.NameOf(i)}\" has, and is not understood")
            .FirstOrDefault();
    }
}
