using MemoPipeline.Holdings.Cells;

namespace MemoPipeline.Holdings.Positions;

/// <summary>Reads a row's quantity, with its sign from wherever the file has it.</summary>
internal sealed class QuantityReader(NumberReader figures)
{
    public HeldRow Read(HeldRow held, ColumnLayout layout, TitledSide titled)
    {
        var row = held.Row;
        if (layout.Quantity < 0)
        {
            var (bought, sold) = (OrZero(row[layout.Long]), OrZero(row[layout.Short]));
            return bought is null || sold is null
                || (NumberReader.IsEmpty(row[layout.Long]) && NumberReader.IsEmpty(row[layout.Short]))
                ? Unread(held, bought is null ? row[layout.Long] : row[layout.Short])
                : held with
                {
                    Quantity = bought.Value - Math.Abs(sold.Value),
                };
        }

        var (figure, marked) = SideWords.Split(row[layout.Quantity]);
        if (figures.Read(figure) is not { } quantity)
        {
            return Unread(held, figure);
        }

        quantity /= layout is { MayCountShares: true, IsHeadedAsShares: true } ? ColumnLayout.UsualMultiplier : 1;
        var stated = marked
            ?? Flagged(row, layout)
            ?? (layout.IsSigned && layout.Section.RoleAt(layout.Side) != ColumnRole.Side ? null : SideWords.Of(row[layout.Side]));
        var side = stated ?? (layout.IsSigned ? null : SideInWords(row, layout) ?? titled.Side);
        return held with
        {
            Quantity = side < 0 ? -Math.Abs(quantity) : quantity,
            Doubts =
            [
                .. held.Doubts,
                .. DoubtsOn(row, layout, quantity, side),
                .. DoubtsOnTitle(titled, layout, quantity, stated),
            ],
        };
    }

    private static IEnumerable<string> DoubtsOnTitle(TitledSide titled, ColumnLayout layout, decimal quantity, int? stated)
    {
        if (stated is not null || quantity <= 0 || titled.Side is not < 0)
        {
            yield break;
        }

        if (layout.IsSigned && titled.IsSure)
        {
            yield return "the title above says short, but the quantity is positive where others have a sign";
        }
        else if (!layout.IsSigned && !titled.IsSure)
        {
            yield return "it was taken to be short by a title further up, which may not reach this far";
        }
    }

    private static int? Flagged(TableRow row, ColumnLayout layout)
    {
        if (layout.IsShort >= 0 && CellShapes.SaysYes(row[layout.IsShort]) == true)
        {
            return -1;
        }

        return layout.IsLong >= 0 && CellShapes.SaysYes(row[layout.IsLong]) == false ? -1 : null;
    }

    private static int? SideInWords(TableRow row, ColumnLayout layout) =>
        layout
            .Texts.Select(i => row[i].Split(' ')[0])
            .Where(word => word.Length > 3 && CellShapes.TickerIn(word) is null)
            .Select(SideWords.Of)
            .FirstOrDefault(side => side is not null);

    private IEnumerable<string> DoubtsOn(TableRow row, ColumnLayout layout, decimal quantity, int? side)
    {
        // A column of account types has "Short" beside these.
        var action = row[layout.Side].ToUpperInvariant() is "CASH" or "MARGIN" ? "" : row[layout.Side];
        if (!NumberReader.IsEmpty(action) && SideWords.Of(action) is null && !layout.IsSigned)
        {
            yield return $"\"{action}\" does not say whether the position is long or short";
        }

        foreach (var rival in layout.RivalQuantities.Where(i => figures.Read(row[i]) is { } other && other != quantity))
        {
            yield return $"the quantity was taken from \"{layout.Section.Header[layout.Quantity]}\", but \"{layout.Section.Header[rival]}\" differs";
        }

        if (layout.MayCountShares)
        {
            yield return layout.IsHeadedAsShares
                ? "the quantity seems to count shares, so it was divided by 100"
                : "the quantity may count shares and not contracts";
        }

        if (side > 0 && quantity < 0)
        {
            yield return "the quantity is negative, but the row says that it is long";
        }

        int[] amounts = [layout.Section.Column(ColumnRole.MarketValue), layout.Section.Column(ColumnHint.Cost)];
        if (side is null && quantity > 0 && !layout.IsSigned && Array.Exists(amounts, i => figures.Read(row[i]) < 0))
        {
            yield return "the quantity has no sign, but the value or cost is negative, so the position may be short";
        }
    }

    private decimal? OrZero(string cell) => NumberReader.IsEmpty(cell) ? 0 : figures.Read(cell);

    private HeldRow Unread(HeldRow held, string cell) =>
        held with
        {
            Fault = $"\"{cell}\" is not a clear quantity; write it like 1000 or -3",
            IsUnclear = figures.Readings(cell).Length > 1,
        };
}
