namespace MemoPipeline.Ingest.Sources;

/// <summary>Tells, without writing anything, whether a scan of the inboxes would be of use.</summary>
internal sealed class InboxWatcher(InboxSettings settings, string dataFolder)
{
    /// <summary>How often a file or folder that stays unreadable is tried again.</summary>
    private static readonly TimeSpan RetryGap = TimeSpan.FromMinutes(2);

    private string lastSight = "";
    private DateTimeOffset changedAt;
    private DateTimeOffset scannedAt;

    public bool HasWork(Database database)
    {
        var now = database.Clock.GetUtcNow();
        var sight = string.Concat(settings.Folders.SelectMany(new InboxSource(database, settings, dataFolder).Outstanding));
        var isNews = sight != lastSight;
        (lastSight, changedAt) = (sight, isNews ? now : changedAt);

        // A new file is taken once it has rested, or has been given up on.
        var mayBeResting = now - changedAt < TimeSpan.FromSeconds(settings.SettleSeconds) + (2 * InboxSource.Patience);
        var hasWork = isNews || (sight.Length > 0 && (mayBeResting || now - scannedAt > RetryGap));
        scannedAt = hasWork ? now : scannedAt;
        return hasWork;
    }
}
