using MemoPipeline.Ingest.Configuration;

namespace MemoPipeline.Ingest.Sources;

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

internal sealed record WebhookHealth(string Name, int Undelivered, string? LastError);

/// <summary>The JSON of <c>/health</c>. <paramref name="Status"/> is <c>ok</c> or <c>degraded</c>.</summary>
internal sealed record Health(
    string Status,
    long Backlog,
    long AwaitingReview,
    List<SourceHealth> Sources,
    List<WebhookHealth> Webhooks
)
{
    public static Health Of(Session session, Settings settings)
    {
        var sources = settings.Inbox.Folders.ConvertAll(folder =>
            Source(session, InboxSource.NameOf(folder), settings.Inbox.Schedule, settings.Inbox.QuietHours)
        );

        // A pass run by hand counts too, when the schedule is off.
        if (settings.Occ.Enabled || session.StateOf(Harvest.SourceName).Blocked)
        {
            sources.Add(
                Source(session, Harvest.SourceName, settings.Occ.Enabled ? settings.Occ.Schedule : "off", settings.Occ.QuietHours)
            );
        }

        var webhooks = settings
            .Webhooks.Select(w => (w.Name, Waiting: session.Undelivered(w.Name, dueOnly: false)))
            .Select(w => new WebhookHealth(
                w.Name,
                w.Waiting.Count,
                w.Waiting.Select(d => d.Error).FirstOrDefault(e => e is not null)
            ))
            .ToList();
        var fine = sources.TrueForAll(s => s.State is "ok" or "waiting") && webhooks.TrueForAll(w => w.LastError is null);
        return new Health(
            fine ? "ok" : "degraded",
            session.CountFiles(FileStatus.Pending),
            session.QueueLength(),
            sources,
            webhooks
        );
    }

    private static SourceHealth Source(Session session, string name, string schedule, double quietHours)
    {
        var s = session.StateOf(name);
        var state =
            s.Blocked ? "blocked"
            : s.LastErrorAt.IsAfter(s.LastSuccessAt ?? "") ? "failing"
            : s.LastSuccessAt is null ? "waiting"
            : s.LastDocumentAt.IsAfter(session.In(TimeSpan.FromHours(-quietHours))) ? "ok"
            : "quiet";
        return new SourceHealth(name, schedule, state, s.LastSuccessAt, s.LastDocumentAt, s.LastErrorAt, s.LastError);
    }
}
