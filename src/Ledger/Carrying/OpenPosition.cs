using MemoPipeline.Ledger.Periods;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Ledger.Carrying;

/// <summary>A position on its way through adjustments.</summary>
/// <param name="Contract">Null for a future.</param>
internal sealed record OpenPosition(string Root, OptionSymbol? Contract, decimal Quantity)
{
    /// <summary>A future's last day, where its file or a memo gives one.</summary>
    public DateOnly? Maturity { get; init; }

    public DateOnly? Expiration => Contract?.Expiration ?? Maturity;

    public Series? Series => Contract is { } c ? new Series(c.Right, c.Expiration, c.Strike) : null;

    /// <param name="notes">Gets whatever could not be done exactly.</param>
    public OpenPosition After(RootMove move, List<string> notes)
    {
        var a = move.Adjustment;
        var contract = Contract is null
            ? null
            : Contract with
            {
                Root = move.New,
                Strike = StrikeAfter(move, Contract.Strike, notes),
                Expiration = Dates.Earlier(Contract.Expiration, a.AcceleratedExpiration ?? DateOnly.MaxValue),
            };
        return new OpenPosition(move.New, contract, Quantity * (a.ContractMultiplier ?? 1))
        {
            Maturity = Contract is null ? new[] { Maturity, a.AcceleratedExpiration }.Min() : null,
        };
    }

    public OpenPosition Before(RootMove move, List<string> notes)
    {
        var a = move.Adjustment;
        var contract = Contract is null
            ? null
            : Contract with
            {
                Root = move.Old,
                Strike = StrikeBefore(move, Contract.Strike, notes),
            };
        if (Expiration is not null && a.AcceleratedExpiration == Expiration)
        {
            notes.Add($"the expiration may have been later before {move.Source.Name}");
        }

        var quantity = Quantity / (a.ContractMultiplier ?? 1);
        if (quantity % 1 != 0)
        {
            notes.Add($"no whole number of contracts became this position under {move.Source.Name}");
        }

        return this with
        {
            Root = move.Old,
            Contract = contract,
            Quantity = quantity,
        };
    }

    /// <summary>A printed table wins over arithmetic.</summary>
    private static decimal StrikeAfter(RootMove move, decimal old, List<string> notes)
    {
        var a = move.Adjustment;
        var strike = Printed(a, old) ?? (a.AltersStrikes ? a.ComputeStrike(old) : old);
        if (strike > 0)
        {
            return strike;
        }

        notes.Add($"{move.Source.Name} would take the strike to zero or below, so it was left; check with OCC");
        return old;
    }

    private static decimal? Printed(Adjustment a, decimal old)
    {
        for (var i = 0; i < a.Strikes.Count; i++)
        {
            if (a.Strikes[i].Old == old)
            {
                return a.Strikes[i].New;
            }
        }

        return null;
    }

    /// <summary>
    /// Rounding lost some cents, so the strike is the one that exchanges list, where that gives the same new one.
    /// </summary>
    private static decimal StrikeBefore(RootMove move, decimal now, List<string> notes)
    {
        var a = move.Adjustment;
        var printed = a.Strikes.FirstOrDefault(s => s.New == now)?.Old;
        if (!a.AltersStrikes)
        {
            return printed ?? now;
        }

        var exact = (now + (a.StrikeReduction ?? 0)) * (a.StrikeDivisor ?? 1);
        var listed = Math.Round(exact * 2) / 2;
        var strike = printed ?? (a.ComputeStrike(listed) == now ? listed : Numbers.Cents(exact));
        if (strike % 0.25m != 0)
        {
            notes.Add($"the strike before {move.Source.Name} was rounded, and may be some cents off");
        }

        return strike;
    }
}
