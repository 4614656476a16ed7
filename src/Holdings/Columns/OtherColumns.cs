namespace MemoPipeline.Holdings.Columns;

/// <summary>
/// Accounts for the columns that give neither contract, quantity nor sign, and finds those that could change a row's meaning.
/// </summary>
internal sealed class OtherColumns
{
    private const int MostCodes = 6;
    private const int LongestCode = 12;

    private readonly ColumnSample sample;
    private readonly FileSection section;

    /// <summary>Those that mark some contracts, by a code such as "FLEX" or by a yes under such a heading.</summary>
    private readonly List<(int Column, ContractMark? OfHeading)> marks;

    public OtherColumns(ColumnSample sample, ContractColumns contract, QuantityColumns quantity, SignColumns signs)
    {
        (this.sample, section) = (sample, sample.Section);
        Deliverables = [.. sample.OpenColumns.Where(i => i != quantity.Column && ColumnHints.IsDeliverable(section.NameOf(i)))];
        int[] used =
        [
            .. contract.All,
            .. Deliverables,
            .. Enum.GetValues<ColumnHint>().Where(hint => hint != ColumnHint.None).Select(section.Column),
            quantity.Column,
            quantity.Proof?.Price ?? -1,
            quantity.Proof?.Value ?? -1,
            signs.Side,
        ];
        var open = sample
            .OpenColumns.Except(used)
            .Where(i => section.RoleAt(i) is ColumnRole.Unknown or ColumnRole.Other)
            .Where(i => !ColumnHints.IsRemark(section.NameOf(i)) && !contract.Repeats(i))
            .ToList();
        marks =
        [
            .. from i in open.Union(sample.OpenColumns.Intersect(section.Columns(ColumnRole.AssetClass, ColumnRole.Exchange)))
            let ofHeading = ContractMark.OfLabel(string.Join(' ', sample.WordsOf(i)))
            where ofHeading is not null || sample.Cells(i).Any(cell => ContractMark.OfLabel(cell) is not null)
            select (i, ofHeading),
        ];
        UnknownDates = open.FindAll(HoldsDates);
        Dates = [.. section.Columns(ColumnRole.Opened, ColumnRole.Traded, ColumnRole.AsOf), .. UnknownDates];
        Kinds =
        [
            .. section.Columns(ColumnRole.AssetClass, ColumnRole.Exchange, ColumnRole.Currency, ColumnRole.Status),
            .. open.Where(i => sample.Cells(i).Any(cell => CodeWords.MeaningOf(cell) > CodeMeaning.Harmless)),
        ];
        Codes = signs.AreKnown ? [] : [.. open.Except(UnknownDates).Where(HoldsCodes)];
        Notes = signs.AreKnown ? [] : [.. sample.OpenColumns.Except(used).Where(i => ColumnHints.IsNote(section.NameOf(i)))];
        VaryingKinds = [.. Kinds.Where(sample.Varies)];
        HasDollars = KindsWith(CodeMeaning.Dollars, sample.Rows.Concat(section.Survey.Others));
        HasExecutions = KindsWith(CodeMeaning.Execution, sample.Rows);
    }

    /// <summary>What a contract delivers, or a part of that.</summary>
    public List<int> Deliverables { get; }

    /// <summary>Days on which a row may have been opened, traded or stated.</summary>
    public List<int> Dates { get; }

    /// <summary>Those of <see cref="Dates"/> that no heading explains.</summary>
    public List<int> UnknownDates { get; }

    /// <summary>An asset class, an exchange, a currency or an order's status.</summary>
    public List<int> Kinds { get; }

    /// <summary>Those of <see cref="Kinds"/> that tell some options from others.</summary>
    public HashSet<int> VaryingKinds { get; }

    /// <summary>
    /// Those of <see cref="Kinds"/> in which some row is in dollars, so that another currency is not just the report's.
    /// </summary>
    public HashSet<int> HasDollars { get; }

    /// <summary>Those of <see cref="Kinds"/> that mark some rows as executions, which the orders beside them sum up.</summary>
    public HashSet<int> HasExecutions { get; }

    /// <summary>A few short codes that are not understood, where nothing else says which rows are short.</summary>
    public List<int> Codes { get; }

    /// <summary>Free text, where nothing else says which rows are short.</summary>
    public List<int> Notes { get; }

    public ContractMark? MarkIn(TableRow row)
    {
        foreach (var (column, ofHeading) in marks)
        {
            if ((CellShapes.SaysYes(row[column]) == true ? ofHeading : ContractMark.OfLabel(row[column])) is { } mark)
            {
                return mark;
            }
        }

        return null;
    }

    private HashSet<int> KindsWith(CodeMeaning meaning, IEnumerable<TableRow> rows) =>
        [.. Kinds.Where(i => rows.Any(row => CodeWords.MeaningOf(row[i]) == meaning))];

    /// <summary>Six digits are as likely an amount or an order's number, unless all of them are working days.</summary>
    private bool HoldsDates(int column)
    {
        var dates = sample.Cells(column).Select(SpelledDate.ReadingsOf).ToList();
        return dates.Exists(readings => readings.Exists(date => !date.IsCompact))
            || (dates.Count > 0 && dates.TrueForAll(readings => readings.Exists(date => !date.Value.IsWeekend())));
    }

    private bool HoldsCodes(int column)
    {
        var isVague = section.RoleAt(column) == ColumnRole.Unknown || sample.WordsOf(column) is [.., "type"];
        var codes = sample.Rows.Select(row => row[column]).Distinct().ToList();
        return isVague && codes.Count is > 1 and <= MostCodes && codes.TrueForAll(MayBeCode) && !codes.TrueForAll(IsUnderstood);

        bool MayBeCode(string cell) =>
            NumberReader.IsFigure(cell) ? cell.TrimStart('-', '+').Length == 1 && codes.Count <= 3 : cell.Length <= LongestCode;

        static bool IsUnderstood(string cell) =>
            NumberReader.IsEmpty(cell)
            || CodeWords.MeaningOf(cell) != CodeMeaning.Unknown
            || (cell.Length > 1 && CellShapes.RightIn(cell) is not null);
    }
}
