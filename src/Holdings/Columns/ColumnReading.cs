namespace MemoPipeline.Holdings.Columns;

/// <summary>How one column was read, and what bears that out.</summary>
/// <param name="Example">Its first cell in an option's row.</param>
internal sealed record ColumnReading(string Heading, ColumnRole Role, string Evidence, string Example)
{
    private const string ByHeading = "its heading";

    /// <summary>It makes rows unsure.</summary>
    public bool IsInDoubt { get; private init; }

    /// <summary>A person set the role.</summary>
    public bool IsChosen { get; private init; }

    public static List<ColumnReading> AllOf(ColumnLayout layout) =>
        [
            .. from column in Enumerable.Range(0, layout.Section.Width)
            let example = layout.Sample.Cells(column).FirstOrDefault() ?? ""
            where example != "" || !string.IsNullOrEmpty(layout.Section.Header.ElementAtOrDefault(column))
            select Of(layout, column, example),
        ];

    private static ColumnReading Of(ColumnLayout layout, int column, string example)
    {
        var section = layout.Section;
        if (section.IsChosen(column))
        {
            return new ColumnReading(section.NameOf(column), section.RoleAt(column), "a person chose it", example)
            {
                IsChosen = true,
            };
        }

        var (role, evidence) = OfQuantity(layout, column)
            ?? OfContract(layout, column)
            ?? OfSign(layout, column)
            ?? OfOther(layout, column);
        var doubt = DoubtOn(layout, column);
        return new ColumnReading(section.NameOf(column), role, doubt ?? evidence, example) { IsInDoubt = doubt is not null };
    }

    private static string? DoubtOn(ColumnLayout layout, int column) =>
        column switch
        {
            _ when column == layout.Quantity.Column => layout.Quantity.Doubt ?? layout.Signs.Doubt,
            _ when layout.Quantity.Rivals.Contains(column) =>
                "it may also be the quantity, so a row in which it differs is unsure",
            _ when layout.Others.Codes.Contains(column) => "its codes are not understood, and may say which rows are short",
            _ => null,
        };

    private static (ColumnRole, string)? OfQuantity(ColumnLayout layout, int column)
    {
        var (quantity, proof) = (layout.Quantity, layout.Quantity.Proof);
        var unproven = $"{(quantity.IsHeaded ? ByHeading : "its whole numbers")}; no price and value bear it out";
        var sign = layout.Signs.ValueSense is null ? "" : ", and its sign shows which rows are short";
        return column switch
        {
            _ when column == quantity.Column => (ColumnRole.Quantity, proof?.Describe(layout.Section) ?? unproven),
            _ when column == proof?.Price => (ColumnRole.Price, "it multiplies out with the quantity"),
            _ when column == proof?.Value => (ColumnRole.MarketValue, $"it is the quantity times the price{sign}"),
            _ when layout.Section.RoleAt(column) == ColumnRole.Quantity => (
                ColumnRole.Other,
                layout.Sample.IsConstant(column) ? "it has one value in every row" : "another column is more plainly the quantity"
            ),
            _ => null,
        };
    }

    private static (ColumnRole, string)? OfContract(ColumnLayout layout, int column)
    {
        var (contract, headed) = (layout.Contract, layout.Section.RoleAt(column));
        var spelled = contract.Texts.Contains(column) ? layout.Sample.Cells(column).Count(CellShapes.LooksLikeContract) : 0;
        var isSymbol = headed == ColumnRole.Symbol || (headed != ColumnRole.Description && column == contract.FirstText);
        return column switch
        {
            _ when spelled > 0 => (
                isSymbol ? ColumnRole.Symbol : ColumnRole.Description,
                $"it spells the contract in {spelled} of {Plural.Of(layout.Sample.Rows.Count, "row")}"
            ),
            _ when column == contract.Right => (ColumnRole.Right, "it holds calls and puts"),
            _ when column == contract.Expiration && headed == ColumnRole.Unknown => (
                ColumnRole.Expiration,
                "its dates are Fridays"
            ),
            _ when column == contract.Strike && headed == ColumnRole.Unknown => (
                ColumnRole.Strike,
                "it is the only column of round prices"
            ),
            _ when contract.Tickers.Contains(column) && headed == ColumnRole.Unknown => (
                ColumnRole.Underlying,
                "it holds tickers"
            ),
            _ => null,
        };
    }

    private static (ColumnRole, string)? OfSign(ColumnLayout layout, int column)
    {
        var words = string.Join(", ", layout.Sample.Cells(column).Distinct().Take(4));
        var isSign = column == layout.Signs.Side || column == layout.Signs.IsShort || column == layout.Signs.IsLong;
        return isSign ? (ColumnRole.Side, words == "" ? ByHeading : $"it holds {words}") : null;
    }

    private static (ColumnRole, string) OfOther(ColumnLayout layout, int column)
    {
        const string Dated = "a row that is dated after an adjustment is unsure";
        var (section, role) = (layout.Section, layout.Section.RoleAt(column));
        ColumnHint[] parts = [ColumnHint.Year, ColumnHint.Month, ColumnHint.Day, ColumnHint.StrikeDecimals];
        return role switch
        {
            _ when parts.Any(part => section.Column(part) == column) => (
                ColumnRole.Other,
                "it is a part of the expiration or the strike"
            ),
            _ when layout.Others.Deliverables.Contains(column) => (
                ColumnRole.Other,
                "it gives the deliverable; a standard root that does not deliver its 100 shares is unsure"
            ),
            ColumnRole.Opened => (ColumnRole.Traded, $"{ByHeading}; {Dated}"),
            ColumnRole.Side => (ColumnRole.Other, "another column gives more rows a side"),
            not (ColumnRole.Unknown or ColumnRole.Other) => (role, ByHeading),
            _ when layout.Others.UnknownDates.Contains(column) => (ColumnRole.Unknown, $"it holds dates; {Dated}"),
            _ when layout.Others.Kinds.Contains(column) => (ColumnRole.AssetClass, "its words say what kind of row each is"),
            _ when !layout.Sample.Cells(column).Any() => (ColumnRole.Other, "it is empty in the options' rows"),
            _ when layout.Contract.Repeats(column) => (ColumnRole.Other, "it repeats a part of the contract"),
            _ when layout.Sample.IsConstant(column) => (ColumnRole.Other, "it has one value in every row"),
            _ when layout.Sample.All(column, NumberReader.IsFigure) => (ColumnRole.Other, "its figures change no position"),
            _ when ColumnHints.IsRemark(section.NameOf(column)) => (ColumnRole.Other, ByHeading),
            _ => (role, "its words name no other product, currency or status"),
        };
    }
}
