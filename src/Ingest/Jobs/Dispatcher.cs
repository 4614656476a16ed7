using System.Linq.Expressions;
using Hangfire;
using MemoPipeline.Ingest.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace MemoPipeline.Ingest.Jobs;

/// <summary>
/// Sets up the recurring jobs, and enqueues an extraction whenever our own tables show work. So work that a crash or a
/// lost queue file interrupted resumes within seconds, without waiting for Hangfire's time-outs.
/// </summary>
internal sealed partial class Dispatcher(
    Database database,
    Settings settings,
    IBackgroundJobClient jobs,
    IRecurringJobManager recurring,
    ILogger<Dispatcher> log
) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var scheduled = false;
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        do
        {
            try
            {
                if (!PipelineJobs.IsExtracting && database.Read(s => s.HasClaimableFiles()))
                {
                    jobs.Enqueue<PipelineJobs>(j => j.Extract(CancellationToken.None));
                }

                if (!scheduled)
                {
                    Schedule();
                    scheduled = true;
                }
            }
            catch (Exception e) when (e is not OperationCanceledException)
            {
                LogFailure(e.GetBaseException().Message);
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private void Schedule()
    {
        Set(
            "inbox",
            settings.Inbox.Folders.Count > 0,
            settings.Inbox.Schedule,
            j => j.ScanInboxes(CancellationToken.None),
            runNow: true
        );
        Set("occ", settings.Occ.Enabled, settings.Occ.Schedule, j => j.PollOcc(CancellationToken.None), runNow: true);
        Set("alerts", settings.Webhooks.Count > 0, "*/5 * * * * *", j => j.SendAlerts(CancellationToken.None), runNow: true);
        Set("training", settings.Training.Enabled, settings.Training.Schedule, j => j.Train(), runNow: false);
    }

    private void Set(string id, bool enabled, string cron, Expression<Func<PipelineJobs, Task>> job, bool runNow)
    {
        if (enabled)
        {
            _ = runNow ? jobs.Enqueue(job) : null;
            recurring.AddOrUpdate(id, job, cron);
        }
        else if (settings.Database is null)
        {
            // On PostgreSQL the job may be another node's; here it does nothing.
            recurring.RemoveIfExists(id);
        }
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "Jobs could not be dispatched: {Cause}")]
    private partial void LogFailure(string cause);
}
