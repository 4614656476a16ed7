using MemoPipeline.Ingest.Sources;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Operations.Jobs;
using MemoPipeline.Store.Alerts;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Queries;
using MemoPipeline.Store.Sources;

namespace MemoPipeline.Operations.Monitoring;

/// <param name="State"><c>ok</c>, <c>waiting</c> for its first pass, <c>quiet</c>, <c>failing</c> or <c>blocked</c>.</param>
internal sealed record SourceHealth(
    string Name,
    string Schedule,
    string State,
    string? LastSuccess,
    string? LastDocument,
    string? LastErrorAt,
    string? LastError
);

internal sealed record WebhookHealth(string Name, int Undelivered, string? LastError)
{
    /// <summary>The alerts that it has refused for good since it last took one.</summary>
    public int Refused { get; init; }
}

/// <summary>The JSON of <c>/health</c>. <paramref name="Status"/> is <c>ok</c> or <c>degraded</c>.</summary>
internal sealed record Health(
    string Status,
    long Backlog,
    long AwaitingReview,
    List<SourceHealth> Sources,
    List<WebhookHealth> Webhooks
)
{
    /// <summary>The files that kill the process which reads them.</summary>
    public long SetAside { get; init; }

    /// <summary>The scheduled jobs that should have run by now.</summary>
    public List<string> OverdueJobs { get; init; } = [];

    public static Health Of(Session session, Settings settings)
    {
        var sources = settings.Inbox.Folders.ConvertAll(folder =>
            Source(session, InboxSource.NameOf(folder), settings.Inbox.Schedule, settings.Inbox.QuietHours)
        );
        sources.AddRange(
            settings.Mailboxes.Select(mailbox =>
                Source(session, MailboxSource.NameOf(mailbox), mailbox.Schedule, mailbox.QuietHours)
            )
        );

        // A pass run by hand counts too, when the schedule is off.
        if (settings.Occ.Enabled || new SourceStates(session).Of(OccHarvester.SourceName).Blocked)
        {
            sources.Add(
                Source(
                    session,
                    OccHarvester.SourceName,
                    settings.Occ.Enabled ? settings.Occ.Schedule : "off",
                    settings.Occ.QuietHours
                )
            );
        }

        var webhooks = settings.Webhooks.ConvertAll(webhook => Webhook(session, webhook.Name));
        var (setAside, overdue) = (new StoredFiles(session).CountSetAside(), JobSchedule.Overdue(session, settings));
        var isFine =
            sources.TrueForAll(s => s.State is "ok" or "waiting")
            && webhooks.TrueForAll(w => w.LastError is null)
            && setAside + overdue.Count == 0;
        return new Health(
            isFine ? "ok" : "degraded",
            new FileQueue(session).Count(FileStatus.Pending),
            new ReviewQueue(session).Length(),
            sources,
            webhooks
        )
        {
            SetAside = setAside,
            OverdueJobs = overdue,
        };
    }

    private static WebhookHealth Webhook(Session session, string name)
    {
        var (waiting, refusals) = (new Outbox(session).Undelivered(name, dueOnly: false), new Outbox(session).Refusals(name));
        var error = waiting.Select(delivery => delivery.Error).Concat(refusals).FirstOrDefault(e => e is not null);
        return new WebhookHealth(name, waiting.Count, error) { Refused = refusals.Count };
    }

    private static SourceHealth Source(Session session, string name, string schedule, double quietHours)
    {
        var s = new SourceStates(session).Of(name);
        var state = s switch
        {
            { Blocked: true } => "blocked",
            { IsFailing: true } => "failing",
            { LastSuccessAt: null } => "waiting",
            _ when s.LastDocumentAt.IsAfter(session.In(TimeSpan.FromHours(-quietHours))) => "ok",
            _ => "quiet",
        };
        return new SourceHealth(name, schedule, state, s.LastSuccessAt, s.LastDocumentAt, s.LastErrorAt, s.LastError);
    }
}
