using System.ComponentModel;
using Hangfire;
using MemoPipeline.Ingest.Configuration;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Ingest.Sources;
using MemoPipeline.Ingest.Upkeep;
using Microsoft.Extensions.Logging;

namespace MemoPipeline.Ingest.Jobs;

/// <summary>The Hangfire jobs. None carries state or is retried: each asks the database what is outstanding, and is safe to run twice.</summary>
[AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
internal sealed partial class PipelineJobs(Database database, Settings settings, ModelSource models, ILogger<PipelineJobs> log)
{
    /// <summary>Keeps a long backlog from delaying the next look at the feed.</summary>
    private const int FetchesInAPass = 200;

    private static int extracting;

    public static bool IsExtracting => Volatile.Read(ref extracting) > 0;

    [DisplayName("Scan the inboxes")]
    public Task ScanInboxes(CancellationToken cancel) => Alone($"inboxes of {settings.Data} on {Environment.MachineName}", () =>
        {
            foreach (var folder in settings.Inbox.Folders)
            {
                var (stored, error) = new InboxSource(database, settings).Scan(folder, cancel);
                Report(InboxSource.NameOf(folder), stored, error);
            }

            return Task.CompletedTask;
        });

    [DisplayName("Poll OCC")]
    public Task PollOcc(CancellationToken cancel) =>
        !settings.Occ.Enabled ? Task.CompletedTask : Alone(Harvest.SourceName, async () =>
            {
                using var harvest = new Harvest(database, settings.Occ, cancel);
                await harvest.PollAsync(FetchesInAPass);
                Report(Harvest.SourceName, harvest.Stored, harvest.Errors.FirstOrDefault());
            });

    [DisplayName("Extract pending documents")]
    public Task Extract(CancellationToken cancel) =>
        Guarded(() =>
        {
            try
            {
                if (Interlocked.Increment(ref extracting) == 1)
                {
                    new Worker(database, models).Drain(
                        r =>
                            LogDocument(
                                r.Error is null ? LogLevel.Information : LogLevel.Warning,
                                r.Source,
                                r.Fate,
                                r.MemoId,
                                r.Error
                            ),
                        cancel
                    );
                }
            }
            finally
            {
                Interlocked.Decrement(ref extracting);
            }

            return Task.CompletedTask;
        });

    [DisplayName("Send alerts")]
    public Task SendAlerts(CancellationToken cancel) =>
        Alone("alerts", () => new WebhookSender(database, settings).SendAsync(cancel));

    [DisplayName("Train on new approvals")]
    public Task Train() => Alone("training", () =>
        {
            if (database.Read(Retraining.HasNewApprovals))
            {
                var model = Retraining.Run(database, models);
                LogTrained(model.Id, model.Adopted, model.Summary);
            }

            return Task.CompletedTask;
        });

    private Task Alone(string name, Func<Task> work) =>
        Guarded(async () =>
        {
            using var lease = Lease.TryTake(database, name);
            await (lease is null ? Task.CompletedTask : work());
        });

    private async Task Guarded(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (StoreUnavailableException e)
        {
            LogUnavailable(e.Message);
        }
    }

    private void Report(string source, int stored, string? error)
    {
        if (stored > 0 || error is not null)
        {
            LogPass(error is null ? LogLevel.Information : LogLevel.Warning, source, stored, error);
        }
    }

    [LoggerMessage(Message = "Source {Source} stored {Stored} documents. {Error}")]
    private partial void LogPass(LogLevel level, string source, int stored, string? error);

    [LoggerMessage(Message = "Document {Source}: {Fate} {MemoId} {Error}")]
    private partial void LogDocument(LogLevel level, string source, Fate fate, long? memoId, string? error);

    [LoggerMessage(Level = LogLevel.Information, Message = "Trained model {Model}; adopted: {Adopted}. {Summary}")]
    private partial void LogTrained(int model, bool adopted, string summary);

    [LoggerMessage(Level = LogLevel.Error, Message = "Work is on hold: {Cause}")]
    private partial void LogUnavailable(string cause);
}
