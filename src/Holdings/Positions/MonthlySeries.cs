namespace MemoPipeline.Holdings.Positions;

/// <summary>Reads a description that gives only the month, as platforms did while each month had one expiration.</summary>
internal static partial class MonthlySeries
{
    /// <summary>The contract with that month's standard expiration, or null if the text is of another form.</summary>
    public static OptionSymbol? In(string text, string root)
    {
        if (
            Description().Match(text) is not { Success: true } m
            || Dates.MonthNamed(m.Groups["month"].Value) is not (> 0 and var month)
        )
        {
            return null;
        }

        var fifteenth = new DateOnly(2000 + Numbers.ParseInt(m.Groups["year"].Value), month, 15);
        var friday = fifteenth.FridayOnOrAfter();
        var expiration = friday.AddDays(1).CanBeExpiration() ? friday.AddDays(1) : LastTradingDay(friday);
        return new OptionSymbol(
            root,
            expiration,
            CellShapes.RightIn(m.Groups["right"].Value)!.Value,
            Numbers.Parse(m.Groups["strike"].Value)
        );
    }

    public static DateOnly LastTradingDay(OptionSymbol contract) => LastTradingDay(contract.Expiration);

    private static DateOnly LastTradingDay(DateOnly day) => day.IsTradingDay() ? day : LastTradingDay(day.AddDays(-1));

    // As in 100 SEP 14 65 CALL.
    [GeneratedRegex(
        @"^(?:[A-Z]{1,6} )?100 (?<month>[A-Z]{3}) (?<year>[0-9]{2}) (?<strike>[1-9][0-9]{0,4}(?:\.[0-9]{1,3})?) (?<right>call|put)\z",
        Patterns.AnyCase
    )]
    private static partial Regex Description();
}
