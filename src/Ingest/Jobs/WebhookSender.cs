using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using MemoPipeline.Ingest.Configuration;

namespace MemoPipeline.Ingest.Jobs;

/// <summary>Sends the outbox. A crash between sending and recording sends again, so a receiver should go by the delivery's id.</summary>
internal sealed class WebhookSender(Database database, Settings settings)
{
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
    )
    {
        Timeout = TimeSpan.FromSeconds(10),
    };

    public async Task SendAsync(CancellationToken cancel)
    {
        database.Write(session =>
        {
            session.AlertOnDueReviews();
            session.Address(settings.Webhooks.Select(w => w.Name));
        });
        foreach (var webhook in settings.Webhooks)
        {
            foreach (var delivery in database.Read(s => s.Undelivered(webhook.Name, dueOnly: true)))
            {
                var error = await PostAsync(webhook, delivery, cancel);
                database.Write(session => session.RecordDelivery(delivery, error));
                if (error is not null)
                {
                    break;
                }
            }
        }
    }

    // Slack reads <...> as mentions and links.
    private static string ForSlack(string payload) =>
        JsonSerializer.Serialize(
            new
            {
                text = MemoJson
                    .Read<Alert>(payload)
                    .Text.Replace("&", "&amp;", StringComparison.Ordinal)
                    .Replace("<", "&lt;", StringComparison.Ordinal)
                    .Replace(">", "&gt;", StringComparison.Ordinal),
            }
        );

    private async Task<string?> PostAsync(WebhookSettings webhook, Delivery delivery, CancellationToken cancel)
    {
        var body = webhook.Format == WebhookFormat.Slack ? ForSlack(delivery.Payload) : delivery.Payload;
        using var request = new HttpRequestMessage(HttpMethod.Post, webhook.Url)
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
        };
        request.Headers.Add("MemoPipeline-Id", $"{delivery.AlertId}");
        if (webhook.Secret is { } secret)
        {
            var time = database.Clock.GetUtcNow().ToUnixTimeSeconds();
            var signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes($"{time}.{body}"));
            request.Headers.Add("MemoPipeline-Signature", $"t={time},v1={Convert.ToHexStringLower(signature)}");
        }

        try
        {
            using var response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
            return response.IsSuccessStatusCode ? null : $"The receiver answered {(int)response.StatusCode}.";
        }
        catch (Exception e) when (e is HttpRequestException or TaskCanceledException && !cancel.IsCancellationRequested)
        {
            return e.Message;
        }
    }
}
