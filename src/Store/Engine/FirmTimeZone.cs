namespace MemoPipeline.Store.Engine;

/// <summary>
/// The one time zone by which every command, page and view tells what day it is. It is kept in the database as a list of
/// offsets, since SQLite knows no zones and a SQL client may be anywhere.
/// </summary>
internal sealed class FirmTimeZone(List<(string Since, int Minutes)> offsets)
{
    private const string ZoneMark = "time zone";
    private const int YearsBack = 2;
    private const int YearsAhead = 30;

    private static readonly TimeSpan Step = TimeSpan.FromMinutes(15);

    public bool IsSet => offsets.Count > 0;

    public static FirmTimeZone Load(Session session) =>
        new(session.Query<(string, int)>("select since, minutes from zone_offsets order by since"));

    public static bool IsIn(Session session, TimeZoneInfo zone) => new Marks(session).Get(ZoneMark) == NameOf(zone);

    public static FirmTimeZone Set(Session session, TimeZoneInfo zone)
    {
        var offsets = OffsetsOf(zone, session.Time);
        Forget(session);
        session.Execute(
            "insert into zone_offsets (since, minutes) values (@Since, @Minutes)",
            offsets.Select(o => new { o.Since, o.Minutes })
        );
        new Marks(session).Set(ZoneMark, NameOf(zone));
        return new FirmTimeZone(offsets);
    }

    public static void Forget(Session session) =>
        session.Execute("delete from zone_offsets; delete from marks where name = @name", new { name = ZoneMark });

    public DateOnly DayAt(DateTimeOffset time)
    {
        var stamp = time.Stamp();
        return DateOnly.FromDateTime(time.UtcDateTime.AddMinutes(offsets.FindLast(o => !o.Since.IsAfter(stamp)).Minutes));
    }

    private static string NameOf(TimeZoneInfo zone) => $"{zone.Id} {zone.BaseUtcOffset}";

    private static List<(string Since, int Minutes)> OffsetsOf(TimeZoneInfo zone, DateTimeOffset now)
    {
        var start = new DateTimeOffset(now.UtcDateTime.Date, TimeSpan.Zero).AddYears(-YearsBack);
        List<(string, int)> offsets = [("", MinutesAt(start))];
        for (var week = start; week < now.AddYears(YearsAhead); week = week.AddDays(7))
        {
            if (MinutesAt(week.AddDays(7)) != MinutesAt(week))
            {
                var change = Enumerable
                    .Range(1, int.MaxValue)
                    .Select(steps => week + (steps * Step))
                    .First(t => MinutesAt(t) != MinutesAt(week));
                offsets.Add((change.Stamp(), MinutesAt(change)));
            }
        }

        return offsets;

        int MinutesAt(DateTimeOffset time) => (int)zone.GetUtcOffset(time).TotalMinutes;
    }
}
