using Cronos;

namespace MemoPipeline.Operations.Configuration;

/// <summary>Reads the schedules in the settings.</summary>
internal static class CronSchedule
{
    /// <summary>Five fields, or six with seconds first. Null if it is neither.</summary>
    public static CronExpression? Parse(string schedule)
    {
        var format =
            schedule.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length == 6
                ? CronFormat.IncludeSeconds
                : CronFormat.Standard;
        return CronExpression.TryParse(schedule, format, out var cron) ? cron : null;
    }
}
