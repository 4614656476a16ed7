namespace MemoPipeline.Holdings.Positions;

/// <summary>Holds one row's quantity against its price and its value.</summary>
internal sealed class ValueCheck(NumberReader figures)
{
    private const decimal LeastTellingPrice = 0.1m;

    /// <summary>The side that the sign of the row's value gives, where the file's values are proven and have signs.</summary>
    public int? SideOf(TableRow row, ColumnLayout layout)
    {
        if (layout.Signs.ValueSense is not { } sense)
        {
            return null;
        }

        // Fees can outweigh what a nearly worthless contract sold for.
        var proof = layout.Quantity.Proof!;
        var (price, value) = (figures.Read(row[proof.Price]) ?? 0, figures.Read(row[proof.Value]) ?? 0);
        var isOutweighed = layout.Signs.ListsTrades && Math.Abs(price) < LeastTellingPrice;
        return price == 0 || value == 0 || isOutweighed ? null : sense * Math.Sign(price) * Math.Sign(value);
    }

    public string? DoubtOn(HeldRow held, ColumnLayout layout, decimal quantity)
    {
        // A day's gain multiplies out too, but not for what was bought that day.
        var (row, section, proof) = (held.Row, layout.Section, layout.Quantity.Proof);
        proof =
            proof is not null && section.RoleAt(proof.Value) == ColumnRole.Other && layout.Quantity.IsPlainlyHeaded
                ? null
                : proof;
        var (priced, valued) = (
            proof?.Price ?? section.Column(ColumnRole.Price),
            proof?.Value ?? section.Column(ColumnRole.MarketValue)
        );
        if (valued < 0 || layout.HasUnsoundValues || figures.Read(row[priced]) is not (not 0 and { } price))
        {
            return null;
        }

        var usual = proof?.Multiplier ?? ValueProof.UsualMultiplier;
        if (figures.Read(row[valued]) is not (not 0 and { } value) || !ValueProof.Contradicts(quantity, price, usual, value))
        {
            return null;
        }

        // An adjusted contract or a future may have any multiplier.
        var isExplained = figures.Read(row[section.Column(ColumnRole.Multiplier)]) is { } own
            ? !ValueProof.Contradicts(quantity, price, own, value)
            : held.Contracts is not [var contract, ..] || OptionRoot.IsAdjusted(contract.Root);
        return isExplained || (proof is null && !SpeaksOfContracts(layout, quantity, price, value))
            ? null
            : $"{quantity.Plain()} contracts at \"{section.NameOf(priced)}\" of {price.Plain()} "
                + $"do not come to \"{section.NameOf(valued)}\" of {value.Plain()}";
    }

    /// <summary>
    /// Where no row multiplies out, the price may be of another day or currency. A value then speaks against the quantity
    /// only if it is that of another whole number of contracts, or if no heading vouches for the quantity.
    /// </summary>
    private static bool SpeaksOfContracts(ColumnLayout layout, decimal quantity, decimal price, decimal value)
    {
        const double Exactness = 0.0005;
        var contracts = Math.Abs((double)value / (double)price / (double)ValueProof.UsualMultiplier);
        var isWhole = contracts >= 1 && Math.Abs(contracts - Math.Round(contracts)) < Exactness;
        return (isWhole || !layout.Quantity.IsPlainlyHeaded) && ValueProof.Contradicts(quantity, price, 1, value);
    }
}
