using System.Collections.Concurrent;
using System.ComponentModel;
using Hangfire;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Ingest.Sources;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Operations.Retraining;
using MemoPipeline.Operations.Webhooks;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Leases;
using Microsoft.Extensions.Logging;

namespace MemoPipeline.Operations.Jobs;

/// <summary>The Hangfire jobs. None carries state or is retried: each asks the database what is outstanding, and is safe to run twice.</summary>
[AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
internal sealed partial class PipelineJobs(Database database, Settings settings, ModelProvider models, ILoggerFactory logs)
{
    /// <summary>Keeps a long backlog from delaying the next look at the feed.</summary>
    private const int FetchesInAPass = 200;

    /// <summary>The jobs under way in this process, by database: tests run several servers in one.</summary>
    private static readonly ConcurrentDictionary<(Database, string), bool> Running = new();

    private readonly ILogger log = logs.CreateLogger(StoredJobType.Namespace + ".PipelineJobs");

    public static bool IsRunning(Database database, string job) => Running.ContainsKey((database, job));

    [DisplayName("Scan the inboxes")]
    public Task ScanInboxes(CancellationToken cancel) =>
        Do(JobSchedule.Inbox, $"inboxes of {settings.Data} on {Environment.MachineName}", () =>
        {
            foreach (var folder in settings.Inbox.Folders)
            {
                var (stored, error) = new InboxSource(database, settings.Inbox, settings.Data).Scan(folder, cancel);
                Report(InboxSource.NameOf(folder), stored, error);
            }

            return Task.CompletedTask;
        });

    [DisplayName("Read the mailbox {0}")]
    public Task PollMailbox(string name, CancellationToken cancel)
    {
        if (settings.Mailboxes.Find(mailbox => mailbox.Name == name) is not { } mailbox)
        {
            return Task.CompletedTask;
        }

        var job = MailboxSource.NameOf(mailbox);
        return Do(job, lease: job, async () =>
        {
            var source = new MailboxSource(database, mailbox);
            var error = await source.PollAsync(cancel);
            Report(job, source.Stored, error ?? source.Refused.FirstOrDefault());
        });
    }

    [DisplayName("Poll OCC")]
    public Task PollOcc(CancellationToken cancel) => Do(JobSchedule.Occ, OccHarvester.SourceName, async () =>
        {
            if (settings.Occ.Enabled)
            {
                using var harvest = new OccHarvester(database, settings.Occ, cancel);
                await harvest.PollAsync(FetchesInAPass);
                Report(OccHarvester.SourceName, harvest.Stored, harvest.Errors.FirstOrDefault());
            }
        });

    [DisplayName("Extract pending documents")]
    public Task Extract(CancellationToken cancel) => Do(JobSchedule.Extraction, lease: null, () =>
        {
            new IngestPipeline(database, models).IngestPending(Report, cancel);
            return Task.CompletedTask;
        });

    [DisplayName("Send alerts")]
    public Task SendAlerts(CancellationToken cancel) =>
        Do(JobSchedule.Alerts, "alerts", () => new WebhookSender(database, settings).SendAsync(cancel));

    [DisplayName("Train on new approvals")]
    public Task Train() => Do(JobSchedule.Training, "training", () =>
        {
            if (database.Read(Retrainer.HasNewApprovals))
            {
                var model = Retrainer.Run(database, models, Actors.Pipeline);
                LogTrained(model.Id, model.Adopted, model.Summary);
            }

            return Task.CompletedTask;
        });

    /// <summary>Does a job unless it is under way: in this process, or in any that holds the lease.</summary>
    private async Task Do(string job, string? lease, Func<Task> work)
    {
        var isFirst = Running.TryAdd((database, job), true);
        try
        {
            database.Write(session => JobSchedule.MarkSeenTo(session, job));
            using var held = isFirst && lease is not null ? Lease.TryTake(database, lease) : null;
            if (isFirst && (lease is null || held is not null))
            {
                await work();
            }
        }
        catch (StoreUnavailableException e)
        {
            LogUnavailable(e.Message);
        }
        finally
        {
            if (isFirst)
            {
                Running.TryRemove((database, job), out _);
            }
        }
    }

    private void Report(FileResult result)
    {
        var level = result.Error is null ? LogLevel.Information : LogLevel.Warning;
        if (log.IsEnabled(level))
        {
            log.Log(level, DocumentLogEntry.Event, new DocumentLogEntry(result), null, (entry, _) => entry.ToString());
        }
    }

    private void Report(string source, int stored, string? error)
    {
        if (stored > 0 || error is not null)
        {
            LogPass(error is null ? LogLevel.Information : LogLevel.Warning, source, stored, error ?? "");
        }
    }

    [LoggerMessage(Message = "New documents from {Source}: {Stored}. {Error}")]
    private partial void LogPass(LogLevel level, string source, int stored, string? error);

    [LoggerMessage(Level = LogLevel.Information, Message = "Trained model {Model}; adopted: {Adopted}. {Summary}")]
    private partial void LogTrained(int model, bool adopted, string summary);

    [LoggerMessage(Level = LogLevel.Error, Message = "Work is on hold: {Cause}")]
    private partial void LogUnavailable(string cause);
}
