namespace MemoPipeline.Holdings.Positions;

/// <summary>
/// Reads a row's quantity, with its sign from wherever the file has it, and holds both against the row's price and value.
/// </summary>
internal sealed class QuantityReader(NumberReader figures)
{
    private readonly ValueCheck values = new(figures);

    public HeldRow Read(HeldRow held, ColumnLayout layout, TitledSide titled)
    {
        var (row, columns, signs) = (held.Row, layout.Quantity, layout.Signs);
        if (columns.Column < 0)
        {
            return FromLongAndShort(held, columns);
        }

        var (figure, marked) = SideWords.Split(row[columns.Column]);
        if (figures.Read(figure) is not { } printed)
        {
            return Unread(held, figure);
        }

        var stated = marked ?? Flagged(row, signs) ?? StatedSide(row, layout);
        var side = stated ?? (signs.IsSigned ? null : SideInWords(row, layout) ?? titled.Side);
        var valued = values.SideOf(row, layout);
        var quantity = columns is { MayCountShares: true, IsHeadedAsShares: true }
            ? printed / ValueProof.UsualMultiplier
            : printed;
        quantity = (side ?? (signs.IsSigned ? null : valued)) < 0 ? -Math.Abs(quantity) : quantity;
        held = (held with { Quantity = quantity })
            .Doubting(DoubtOnSize(row, layout, printed, quantity))
            .Doubting(values.DoubtOn(held, layout, printed))
            .Doubting(side > 0 && printed < 0 ? "the quantity is negative, but the row says that it is long" : null)
            .Doubting(
                valued * quantity < 0 ? $"the sign of \"{layout.Section.NameOf(columns.Proof!.Value)}\" says otherwise" : null
            )
            .Doubting(stated is null && quantity != 0 && printed > 0 ? DoubtOnTitle(titled, signs) : null);
        if (side is not null || signs.IsSigned)
        {
            return held.Doubting(stated is null ? null : signs.Doubt);
        }

        return valued is not null || quantity == 0 ? held : WithoutSide(held, layout);
    }

    private static string? DoubtOnTitle(TitledSide titled, SignColumns signs) =>
        (titled.Side < 0, signs.IsSigned, titled.IsSure) switch
        {
            (true, true, true) => "the title above says short, but the quantity is positive where others have a sign",
            (true, false, false) => "it was taken to be short by a title further up, which may not reach this far",
            _ => null,
        };

    /// <summary>Beside signed quantities, an unheaded "Short" is an account's type or a holding period.</summary>
    private static int? StatedSide(TableRow row, ColumnLayout layout)
    {
        var (signs, cell) = (layout.Signs, row[layout.Signs.Side]);
        return signs.IsSigned && layout.Section.RoleAt(signs.Side) != ColumnRole.Side && !signs.ListsTrades
            ? null
            : signs.SideOf(cell);
    }

    private static int? Flagged(TableRow row, SignColumns signs)
    {
        if (signs.IsShort >= 0 && CellShapes.SaysYes(row[signs.IsShort]) == true)
        {
            return -1;
        }

        return signs.IsLong >= 0 && CellShapes.SaysYes(row[signs.IsLong]) == false ? -1 : null;
    }

    private static int? SideInWords(TableRow row, ColumnLayout layout) =>
        layout
            .Contract.Texts.Select(i => row[i].Split(' ')[0])
            .Where(word => word.Length > 3 && !word.Any(char.IsAsciiDigit) && CellShapes.TickerIn(word) is null)
            .Select(SideWords.Of)
            .FirstOrDefault(side => side is not null);

    /// <summary>An unsigned quantity is long, unless anything in its row or its file may say otherwise.</summary>
    private HeldRow WithoutSide(HeldRow held, ColumnLayout layout)
    {
        var (row, section, signs) = (held.Row, layout.Section, layout.Signs);
        if (signs.ListsTrades && Array.Exists(row.Cells, CellShapes.SaysRemoval))
        {
            return held with { IsRemoval = true };
        }

        // A column of account types has "Short" beside these.
        var action = row[signs.Side].ToUpperInvariant() is "CASH" or "MARGIN" ? "" : row[signs.Side];
        if (!NumberReader.IsEmpty(action))
        {
            return held.Doubting(
                $"\"{action}\" under \"{section.NameOf(signs.Side)}\" does not say whether the position is long or short"
            );
        }

        if (
            signs.ValueSense is not null
            || (signs.NamesBothSides && row[signs.Side] == "")
            || (signs.ListsTrades && !signs.AreKnown)
        )
        {
            return held.Doubting("nothing in the row says whether it is long or short");
        }

        if (
            figures.Read(row[section.Column(ColumnRole.MarketValue)]) < 0
            || figures.Read(row[section.Column(ColumnHint.Cost)]) < 0
        )
        {
            return held.Doubting("the quantity has no sign, but the value or cost is negative, so the position may be short");
        }

        return layout.Others.Codes.Aggregate(held.Doubting(signs.Doubt), (doubted, i) =>
            doubted.Doubting($"the codes under \"{section.NameOf(i)}\" are not understood, and may say that the row is short")
        );
    }

    private string? DoubtOnSize(TableRow row, ColumnLayout layout, decimal printed, decimal quantity)
    {
        var (columns, section) = (layout.Quantity, layout.Section);
        foreach (var rival in columns.Rivals)
        {
            if (figures.Read(row[rival]) is { } other && other != printed)
            {
                return $"the quantity was taken from \"{section.NameOf(columns.Column)}\", but \"{section.NameOf(rival)}\" differs";
            }
        }

        if (columns.MayCountShares)
        {
            return columns.IsHeadedAsShares
                ? "the quantity seems to count shares, so it was divided by 100"
                : "the quantity may count shares and not contracts";
        }

        return decimal.IsInteger(quantity) ? columns.Doubt : "the quantity is not a whole number of contracts";
    }

    private HeldRow FromLongAndShort(HeldRow held, QuantityColumns columns)
    {
        var (bought, sold) = (held.Row[columns.Long], held.Row[columns.Short]);
        return OrZero(bought) is { } longs && OrZero(sold) is { } shorts && columns.HasQuantity(held.Row)
            ? held with
            {
                Quantity = longs - Math.Abs(shorts),
            }
            : Unread(held, OrZero(bought) is null ? bought : sold);
    }

    private decimal? OrZero(string cell) => NumberReader.IsEmpty(cell) ? 0 : figures.Read(cell);

    private HeldRow Unread(HeldRow held, string cell) =>
        held with
        {
            Fault = $"\"{cell}\" is not a clear quantity; write it like 1000 or -3",
            IsUnclear = figures.Readings(cell).Length > 1,
        };
}
