using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Operations.Daily;
using MemoPipeline.Store.Alerts;

namespace MemoPipeline.Operations.Webhooks;

/// <summary>Sends the outbox. A crash between sending and recording sends again, so a receiver should go by the delivery's id.</summary>
internal sealed class WebhookSender(Database database, Settings settings)
{
    private const int LongestReason = 200;

    /// <summary>Slack takes one message a second.</summary>
    private static readonly TimeSpan SlackGap = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestPause = TimeSpan.FromDays(1);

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
            Digest.QueueIfDue(session, settings);
            new Outbox(session).AlertOnDueReviews();
            new Outbox(session).Address(settings.Webhooks.Select(w => w.Name));
        });
        foreach (var webhook in settings.Webhooks)
        {
            foreach (var delivery in database.Read(s => new Outbox(s).Undelivered(webhook.Name, dueOnly: true)))
            {
                var receipt = await PostAsync(webhook, delivery, cancel);
                database.Write(session => new Outbox(session).RecordDelivery(delivery, receipt));
                await Task.Delay(webhook.Format == WebhookFormat.Slack ? SlackGap : TimeSpan.Zero, cancel);
                if (receipt is { Error: not null, IsFinal: false })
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
                text = JsonNode.Parse(payload)!["text"]!
                    .GetValue<string>()
                    .Replace("&", "&amp;", StringComparison.Ordinal)
                    .Replace("<", "&lt;", StringComparison.Ordinal)
                    .Replace(">", "&gt;", StringComparison.Ordinal),
            }
        );

    private async Task<DeliveryResult> PostAsync(WebhookSettings webhook, WebhookDelivery delivery, CancellationToken cancel)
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
            return response.IsSuccessStatusCode ? new DeliveryResult(null) : await RefusalAsync(webhook, response, cancel);
        }
        catch (Exception e) when (e is HttpRequestException or TaskCanceledException && !cancel.IsCancellationRequested)
        {
            return new DeliveryResult(e.Message);
        }
    }

    private async Task<DeliveryResult> RefusalAsync(
        WebhookSettings webhook,
        HttpResponseMessage response,
        CancellationToken cancel
    )
    {
        var status = (int)response.StatusCode;
        var reason = await ReasonAsync(response, cancel);
        var wait = response.Headers.RetryAfter is { } after ? after.Delta ?? (after.Date - database.Clock.GetUtcNow()) : null;

        // Slack means these for good. Another receiver may answer 404 while it is being deployed.
        var isFinal = webhook.Format == WebhookFormat.Slack && status is 400 or 403 or 404 or 410;
        return new DeliveryResult(
            $"The receiver answered {status}{(reason.Length > 0 ? $": {reason}" : ".")}",
            isFinal,
            wait > LongestPause ? LongestPause : wait
        );
    }

    /// <summary>The beginning of the body, where a receiver says why.</summary>
    private static async Task<string> ReasonAsync(HttpResponseMessage response, CancellationToken cancel)
    {
        try
        {
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            patience.CancelAfter(Http.Timeout);
            await using var body = await response.Content.ReadAsStreamAsync(patience.Token);
            var start = new byte[LongestReason];
            var length = await body.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false, patience.Token);
            return string.Concat(Encoding.UTF8.GetString(start, 0, length).Select(c => char.IsControl(c) ? ' ' : c)).Trim();
        }
        catch (Exception e) when (e is IOException or OperationCanceledException && !cancel.IsCancellationRequested)
        {
            return "";
        }
    }
}
