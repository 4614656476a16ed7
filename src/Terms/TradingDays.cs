namespace MemoPipeline.Terms;

/// <summary>The days on which the US exchanges open, by their standing rules. A closure for a storm or a funeral is not foreseen.</summary>
internal static class TradingDays
{
    private const int FirstYearOfJuneteenth = 2022;

    public static bool IsTradingDay(this DateOnly date) => !date.IsWeekend() && !Holidays(date.Year).Contains(date);

    /// <summary>Standard series expired on Saturdays until February 2015.</summary>
    public static bool CanBeExpiration(this DateOnly date) =>
        !date.IsWeekend() || (date.DayOfWeek == DayOfWeek.Saturday && date < new DateOnly(2015, 3, 1));

    /// <summary>The Friday on which this week's options expire, or the day before if that is a holiday.</summary>
    public static DateOnly ComingExpiration(this DateOnly date)
    {
        var friday = date.FridayOnOrAfter();
        var expiration = friday.IsTradingDay() ? friday : friday.AddDays(-1);
        return expiration >= date ? expiration : ComingExpiration(friday.AddDays(1));
    }

    public static DateOnly FridayOnOrAfter(this DateOnly date) => OnOrAfter(date, DayOfWeek.Friday);

    public static DateOnly NextTradingDay(this DateOnly date) => Enumerable.Range(1, 10).Select(date.AddDays).First(IsTradingDay);

    private static IEnumerable<DateOnly> Holidays(int year)
    {
        // A New Year's Day on a Saturday is not made up, since the Friday ends the year before.
        yield return Observed(new DateOnly(year, 1, 1));
        yield return OnOrAfter(new DateOnly(year, 1, 15), DayOfWeek.Monday);
        yield return OnOrAfter(new DateOnly(year, 2, 15), DayOfWeek.Monday);
        yield return Easter(year).AddDays(-2);
        yield return OnOrAfter(new DateOnly(year, 5, 25), DayOfWeek.Monday);
        if (year >= FirstYearOfJuneteenth)
        {
            yield return Observed(new DateOnly(year, 6, 19));
        }

        yield return Observed(new DateOnly(year, 7, 4));
        yield return OnOrAfter(new DateOnly(year, 9, 1), DayOfWeek.Monday);
        yield return OnOrAfter(new DateOnly(year, 11, 22), DayOfWeek.Thursday);
        yield return Observed(new DateOnly(year, 12, 25));
    }

    private static DateOnly Observed(DateOnly holiday) =>
        holiday.DayOfWeek switch
        {
            DayOfWeek.Saturday => holiday.AddDays(-1),
            DayOfWeek.Sunday => holiday.AddDays(1),
            _ => holiday,
        };

    private static DateOnly OnOrAfter(DateOnly date, DayOfWeek day) => date.AddDays((day - date.DayOfWeek + 7) % 7);

    /// <summary>The Sunday after the paschal full moon, by the Gregorian calendar's epact.</summary>
    private static DateOnly Easter(int year)
    {
        var (golden, century) = (year % 19, year / 100);
        var moon = ((19 * golden) + 15 + century - (century / 4) - (((8 * century) + 13) / 25)) % 30;
        moon -= moon == 29 || (moon == 28 && golden > 10) ? 1 : 0;
        return OnOrAfter(new DateOnly(year, 3, 22).AddDays(moon), DayOfWeek.Sunday);
    }
}
