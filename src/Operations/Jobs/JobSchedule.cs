using System.Linq.Expressions;
using MemoPipeline.Ingest.Sources;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Operations.Daily;
using MemoPipeline.Store.Alerts;
using MemoPipeline.Store.Files;

namespace MemoPipeline.Operations.Jobs;

/// <summary>Something that <c>serve</c> does on a schedule.</summary>
/// <param name="Look">
/// For a frequent job: says, without writing, whether there is anything to do. Each job costs the queue about a megabyte
/// of writes, so it is only enqueued when there is work.
/// </param>
internal sealed record ScheduledJob(
    string Name,
    string Schedule,
    Expression<Func<PipelineJobs, Task>> Job,
    Func<Database, bool>? Look = null
)
{
    public bool RunsAtStart { get; init; } = true;

    /// <summary>Its look asks another machine, so it must not hold up the looks of the other jobs.</summary>
    public bool LooksSlowly { get; init; }

    public DateTimeOffset NextAfter(DateTimeOffset time) =>
        CronSchedule.Parse(Schedule)!.GetNextOccurrence(time, TimeZoneInfo.Utc) ?? DateTimeOffset.MaxValue;
}

/// <summary>The jobs that the settings call for, and whether each has been seen to.</summary>
internal static class JobSchedule
{
    public const string Inbox = "inbox";
    public const string Occ = "occ";
    public const string Alerts = "alerts";
    public const string Training = "training";
    public const string Extraction = "extraction";

    private const string StartedMark = "jobs started";

    /// <summary>Longer than the gaps at which a job is marked as seen to.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(3);

    public static IEnumerable<ScheduledJob> Of(Settings settings)
    {
        yield return new ScheduledJob(
            Extraction,
            "* * * * * *",
            j => j.Extract(CancellationToken.None),
            db => db.Read(s => new FileQueue(s).HasFilesToLease())
        );
        if (settings.Inbox.Folders.Count > 0)
        {
            yield return new ScheduledJob(
                Inbox,
                settings.Inbox.Schedule,
                j => j.ScanInboxes(CancellationToken.None),
                new InboxWatcher(settings.Inbox, settings.Data).HasWork
            );
        }

        foreach (var mailbox in settings.Mailboxes)
        {
            // Hangfire stores a job's arguments, so it gets the name alone.
            var name = mailbox.Name;
            yield return new ScheduledJob(
                MailboxSource.NameOf(mailbox),
                mailbox.Schedule,
                j => j.PollMailbox(name, CancellationToken.None),
                new MailboxWatcher(mailbox).HasWork
            )
            {
                LooksSlowly = true,
            };
        }

        if (settings.Occ.Enabled)
        {
            yield return new ScheduledJob(Occ, settings.Occ.Schedule, j => j.PollOcc(CancellationToken.None));
        }

        if (settings.Webhooks.Count > 0)
        {
            var names = settings.Webhooks.ConvertAll(w => w.Name);
            yield return new ScheduledJob(
                Alerts,
                "*/2 * * * * *",
                j => j.SendAlerts(CancellationToken.None),
                db => db.Read(s => new Outbox(s).HasAlertsToSend(names) || Digest.DueFor(s, settings).Count > 0)
            );
        }

        if (settings.Training.Enabled)
        {
            yield return new ScheduledJob(Training, settings.Training.Schedule, j => j.Train()) { RunsAtStart = false };
        }
    }

    public static void MarkStarted(Session session) => new Marks(session).Set(StartedMark, session.Now);

    /// <summary>Its job ran, or a look found nothing for it to do.</summary>
    public static void MarkSeenTo(Session session, string job) => new Marks(session).Set(MarkOf(job), session.Now);

    /// <summary>The jobs whose time came, since the jobs last started, and that nothing has seen to.</summary>
    public static List<string> Overdue(Session session, Settings settings)
    {
        if (new Marks(session).Get(StartedMark) is not { } started)
        {
            return [];
        }

        return
        [
            .. Of(settings)
                .Where(job => session.Time - Grace > job.NextAfter(Timestamps.Parse(LastSeenTo(job))))
                .Select(job => job.Name),
        ];

        string LastSeenTo(ScheduledJob job) =>
            new Marks(session).Get(MarkOf(job.Name)) is { } seen && seen.IsAfter(started) ? seen : started;
    }

    private static string MarkOf(string job) => $"job {job} seen to";
}
