namespace MemoPipeline.Terms.Symbols;

/// <summary>How one file writes its dates and strikes, as the rows show that have only one reading. It decides the others.</summary>
internal sealed class SymbolConventions
{
    /// <summary>A file may still list what expired last year, and listed options run for under four years.</summary>
    private const int DaysPast = 400;
    private const int DaysAhead = 1500;

    private readonly HashSet<(string Form, DateOrder Order)> orders = [];
    private readonly HashSet<(string Form, bool InThousandths)> scales = [];

    /// <summary>For a symbol on its own.</summary>
    public static SymbolConventions None => new();

    public void Learn(List<OptionSymbol> readings)
    {
        if (readings is not [{ Spelling: { } first }, ..])
        {
            return;
        }

        if (first.DateForm is { } dateForm && readings.TrueForAll(r => r.Spelling!.Date.Order == first.Date.Order))
        {
            orders.Add((dateForm, first.Date.Order));
        }

        if (first.StrikeForm is { } form && readings.TrueForAll(r => r.Spelling!.InThousandths == first.InThousandths))
        {
            scales.Add((form, first.InThousandths));
        }
    }

    public void Learn(List<SpelledDate> readings)
    {
        if (readings is [{ Form: { } form } only])
        {
            orders.Add((form, only.Order));
        }
    }

    /// <summary>The readings that nothing rules out: one, if the text is unambiguous.</summary>
    /// <param name="held">A day on which the contract is thought to have been open.</param>
    public List<OptionSymbol> Choose(List<OptionSymbol> readings, DateOnly? held)
    {
        readings = Keep(readings, r => r.Spelling?.DateForm is not { } form || orders.Contains((form, r.Spelling.Date.Order)));
        readings = Keep(readings, r =>
            r.Spelling?.StrikeForm is not { } form || scales.Contains((form, r.Spelling.InThousandths))
        );
        readings = Keep(readings, r => r.Expiration.CanBeExpiration());
        readings = Keep(readings, r => r.Expiration.IsWeekend() || r.Expiration.IsTradingDay());
        readings = Keep(readings, r => held is not { } day || r.Expiration.DaysAfter(day) is >= -DaysPast and <= DaysAhead);

        // The usual order is no proof by itself, and nor is the usual day of expiry. Together they are.
        return Keep(readings, r => r.Spelling?.IsUsual == true && r.Expiration.DayOfWeek == DayOfWeek.Friday);
    }

    public List<SpelledDate> Choose(List<SpelledDate> readings) => Keep(readings, Fits);

    /// <summary>Evidence that would rule out every reading is no evidence.</summary>
    private static List<T> Keep<T>(List<T> readings, Predicate<T> holds) =>
        readings.Count > 1 && readings.FindAll(holds) is { Count: > 0 } kept ? kept : readings;

    private bool Fits(SpelledDate date) => date.Form is not { } form || orders.Contains((form, date.Order));
}
