using Hangfire;
using Hangfire.Storage;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Store.Files;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace MemoPipeline.Operations.Jobs;

/// <summary>
/// Sets up the recurring jobs, and enqueues the frequent ones whenever a look shows work. So an idle server hardly writes,
/// and work that a crash or a lost queue file interrupted resumes within seconds, without waiting for Hangfire's time-outs.
/// </summary>
internal sealed partial class JobDispatcher(
    Database database,
    Settings settings,
    IBackgroundJobClient jobs,
    IRecurringJobManager recurring,
    JobStorage storage,
    ILoggerFactory logs
) : BackgroundService
{
    /// <summary>A job that is looked at more often than this also runs, whatever the looks show, on <see cref="Backstop"/>.</summary>
    private static readonly TimeSpan Frequent = TimeSpan.FromMinutes(30);
    private const string Backstop = "*/30 * * * *";

    private static readonly TimeSpan MarkingGap = TimeSpan.FromMinutes(1);

    private readonly ILogger log = logs.CreateLogger(StoredJobType.Namespace + ".Dispatcher");
    private readonly List<ScheduledJob> scheduled = [.. JobSchedule.Of(settings)];
    private readonly Dictionary<string, DateTimeOffset> nextLook = [];
    private readonly Dictionary<ScheduledJob, Task<bool>> slowLooks = [];
    private readonly HashSet<string> seenTo = [];
    private DateTimeOffset markedAt;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var started = false;
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        do
        {
            try
            {
                if (!started)
                {
                    Start();
                    started = true;
                }

                Tick(database.Clock.GetUtcNow());
            }
            catch (Exception e) when (e is not OperationCanceledException)
            {
                LogFailure(e.GetBaseException().Message);
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private void Start()
    {
        database.Write(session =>
        {
            new FileQueue(session).FreeFilesOfTheDead();
            JobSchedule.MarkStarted(session);
        });
        var now = database.Clock.GetUtcNow();
        foreach (var job in scheduled)
        {
            if (job.RunsAtStart)
            {
                jobs.Enqueue(job.Job);
            }

            var isFrequent = job.Look is not null && job.NextAfter(job.NextAfter(now)) - job.NextAfter(now) < Frequent;
            if (isFrequent)
            {
                nextLook[job.Name] = job.NextAfter(now);
            }

            if (job.Name != JobSchedule.Extraction)
            {
                recurring.AddOrUpdate(job.Name, job.Job, isFrequent ? Backstop : job.Schedule);
            }
        }

        // On PostgreSQL a job that is off here may be another node's.
        using var connection = storage.GetConnection();
        var all = settings.Database is null ? connection.GetRecurringJobs().ConvertAll(job => job.Id) : [];
        all.Except(scheduled.Select(job => job.Name)).ToList().ForEach(recurring.RemoveIfExists);
    }

    private void Tick(DateTimeOffset now)
    {
        foreach (var job in scheduled.Where(job => nextLook.TryGetValue(job.Name, out var next) && next <= now))
        {
            nextLook[job.Name] = job.NextAfter(now);
            if (PipelineJobs.IsRunning(database, job.Name))
            {
                seenTo.Add(job.Name);
            }
            else if (!job.LooksSlowly)
            {
                Act(job, job.Look!(database));
            }
            else if (!slowLooks.ContainsKey(job))
            {
                slowLooks[job] = Task.Factory.StartNew(() => job.Look!(database), TaskCreationOptions.LongRunning);
            }
        }

        foreach (var (job, look) in slowLooks.Where(look => look.Value.IsCompleted).ToList())
        {
            slowLooks.Remove(job);
            Act(job, look.GetAwaiter().GetResult());
        }

        if (seenTo.Count > 0 && now - markedAt > MarkingGap)
        {
            database.Write(session => seenTo.ToList().ForEach(job => JobSchedule.MarkSeenTo(session, job)));
            seenTo.Clear();
            markedAt = now;
        }
    }

    private void Act(ScheduledJob job, bool hasWork)
    {
        if (hasWork)
        {
            jobs.Enqueue(job.Job);
        }
        else
        {
            seenTo.Add(job.Name);
        }
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "Jobs could not be dispatched: {Cause}")]
    private partial void LogFailure(string cause);
}
