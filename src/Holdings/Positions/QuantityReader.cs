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
            held = FromLongAndShort(held, columns);
            return held.Doubting(DoubtOnWords(held.Worded, held.Quantity, signs, isSideKnown: true));
        }

        var (figure, marked) = SideWords.Split(row[columns.Column]);
        if (figures.Read(figure) is not { } printed)
        {
            return Unread(held, figure);
        }

        titled = signs.IsHeadedShort ? new TitledSide(-1, IsSure: true, HasRows: true) : titled;
        var stated = marked ?? Flagged(row, signs) ?? StatedSide(row, layout);

        // "Short call assigned" is the side of what was removed, and not of the removal.
        var worded = held.Worded is not null && IsRemoval(row, signs) ? null : held.Worded;
        var said = worded is { IsSure: true } ? worded.Side : (int?)null;
        var side = stated ?? (signs.IsSigned ? null : said ?? titled.Side);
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
            .Doubting(DoubtOnWords(worded, quantity, signs, isSideKnown: signs.AreKnown))
            .Doubting(stated is null && quantity != 0 && printed > 0 ? DoubtOnTitle(titled, signs, said) : null);
        if (side is not null || signs.IsSigned)
        {
            return held.Doubting(stated is null ? null : signs.Doubt);
        }

        return valued is not null || quantity == 0 ? held : WithoutSide(held, layout);
    }

    /// <summary>In a list of trades, a purchase may well be of a "short call", which it closes.</summary>
    private static string? DoubtOnWords(WordedSide? worded, decimal quantity, SignColumns signs, bool isSideKnown) =>
        worded switch
        {
            _ when !(worded?.Side * quantity < 0) => null,
            { IsSure: true } when !signs.ListsTrades || SideWords.IsTrade(worded.Words) =>
                $"the row says \"{worded.Words}\", but its quantity is {(quantity < 0 ? "short" : "long")}",
            { IsSure: false } when !isSideKnown =>
                $"\"{worded.Words}\" may say that the position is {(worded.Side < 0 ? "short" : "long")}",
            _ => null,
        };

    /// <param name="said">The side that the row's own words give.</param>
    private static string? DoubtOnTitle(TitledSide titled, SignColumns signs, int? said) =>
        (titled.Side < 0, signs.IsSigned, titled.IsSure) switch
        {
            (true, true, true) => "the title above says short, but the quantity is positive where others have a sign",
            _ when titled.Unclear is { } title && !signs.AreKnown && said is null =>
                $"the title \"{title}\" may mean that the position is short",
            (_, false, true) when said * titled.Side < 0 => "the row's words and the title above it give different sides",
            (true, false, false) when said is null =>
                "it was taken to be short by a title further up, which may not reach this far",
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

    private static bool IsRemoval(TableRow row, SignColumns signs) =>
        signs.ListsTrades && Array.Exists(row.Cells, CellShapes.SaysRemoval);

    /// <summary>An unsigned quantity is long, unless anything in its row or its file may say otherwise.</summary>
    private HeldRow WithoutSide(HeldRow held, ColumnLayout layout)
    {
        var (row, section, signs) = (held.Row, layout.Section, layout.Signs);
        if (IsRemoval(row, signs))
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

        foreach (var column in layout.Others.Notes)
        {
            if (ContractWords.In(row[column], null).Side is { IsSure: true, Side: < 0 } noted)
            {
                return held.Doubting($"\"{noted.Words}\" under \"{section.NameOf(column)}\" may say that the row is short");
            }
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
