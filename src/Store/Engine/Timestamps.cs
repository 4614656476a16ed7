using System.Globalization;

namespace MemoPipeline.Store.Engine;

/// <summary>Times as they are stored: text that sorts in time order.</summary>
internal static class Timestamps
{
    public static string Stamp(this DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    public static DateTimeOffset Parse(string stamp) =>
        TryParse(stamp) ?? throw new UserErrorException($"\"{stamp}\" is not a time. Write it as 2021-09-10T14:30:00Z.");

    /// <summary>A time without a zone is in UTC.</summary>
    public static DateTimeOffset? TryParse(string text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time : null;

    public static bool IsAfter(this string? stamp, string other) => string.CompareOrdinal(stamp, other) > 0;
}
