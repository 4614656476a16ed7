using MemoPipeline.Operations.Configuration;
using MemoPipeline.Store.Alerts;

namespace MemoPipeline.Operations.Daily;

/// <summary>The day's work as a webhook, once on each trading day, for the receivers that ask for it.</summary>
internal static class Digest
{
    /// <summary>A chat message has a limit, and the page has the rest.</summary>
    private const int MostLines = 40;

    public static List<WebhookSettings> DueFor(Session session, Settings settings) =>
        settings.Webhooks.FindAll(webhook =>
            webhook.Digest is { } time
            && session.Today.IsTradingDay()
            && session.DayAt(session.Time - TimeOnly.ParseExact(time, "H:mm").ToTimeSpan()) == session.Today
            && !new Outbox(session).Has(KeyOf(session, webhook))
        );

    public static void QueueIfDue(Session session, Settings settings)
    {
        foreach (var webhook in DueFor(session, settings))
        {
            var plan = new DayPlanner(session, settings, session.Today).Plan();
            var lines = plan.Lines().ToList();
            var text = string.Join(
                '\n',
                lines.Count > MostLines ? [.. lines[..MostLines], "The page Today has the rest."] : lines
            );
            var body = MemoJson.Write(
                new
                {
                    Type = "digest",
                    plan.Date,
                    plan.Items,
                    Text = text,
                }
            );
            new Outbox(session).AddFor(webhook.Name, KeyOf(session, webhook), body);
        }
    }

    private static string KeyOf(Session session, WebhookSettings webhook) => $"digest {webhook.Name} {session.Today.Iso()}";
}
