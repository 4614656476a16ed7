using System.Security.Cryptography;
using System.Text.Json.Nodes;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Operations.Webhooks;
using MemoPipeline.Store.Alerts;

namespace MemoPipeline.Tests.Operations.Webhooks;

public class WebhookSenderTests
{
    [Theory, BothEngines]
    public async Task A_watched_symbol_is_reported_signed_and_retried_until_it_arrives(bool postgres)
    {
        var clock = new ManualClock();
        using var s = new Scratch(postgres, clock: clock);
        var received = new List<(string Body, string Signature, string Id)>();
        using var receiver = new LoopbackServer(async context =>
        {
            received.Add(
                (
                    await new StreamReader(context.Request.Body).ReadToEndAsync(),
                    context.Request.Headers["MemoPipeline-Signature"],
                    context.Request.Headers["MemoPipeline-Id"]
                )
            );
            context.Response.StatusCode = received.Count == 1 ? 500 : 204;
        });
        s.Settings.Webhooks =
        [
            new WebhookSettings
            {
                Name = "risk",
                Url = receiver.Address,
                Secret = "shared secret",
            },
        ];
        s.Db.Write(session => new WatchList(session).Add("brch"));
        s.IngestText(SampleMemos.SpinOff);
        s.Ingest(Paths.Sample("93001"));

        foreach (var seconds in new[] { 0, 1, 10, 3600 })
        {
            clock.Now += TimeSpan.FromSeconds(seconds);
            await new WebhookSender(s.Db, s.Settings).SendAsync(default);
        }

        Assert.Equal(2, received.Count);
        var (body, signature, id) = received[1];
        var time = signature.Split(',')[0][2..];
        Assert.Equal(
            $"t={time},v1={Convert.ToHexStringLower(HMACSHA256.HashData("shared secret"u8, Encoding.UTF8.GetBytes($"{time}.{body}")))}",
            signature
        );
        Assert.Equal(
            (received[0].Id, "watched_symbol", 70001),
            (id, (string)JsonNode.Parse(body)["type"], (int)JsonNode.Parse(body)["memoNumber"])
        );
    }

    [Theory]
    [InlineData(429, 2)]
    [InlineData(410, 1)]
    public async Task Slacks_pause_is_kept_and_its_final_refusal_is_not_retried(int status, int requests)
    {
        var clock = new ManualClock();
        using var s = new Scratch(clock: clock);
        var received = 0;
        using var receiver = new LoopbackServer(async context =>
        {
            received++;
            (context.Response.StatusCode, context.Response.Headers.RetryAfter) = (status, "600");
            await Microsoft.AspNetCore.Http.HttpResponseWritingExtensions.WriteAsync(context.Response, "its_reason");
        });
        s.Settings.Webhooks =
        [
            new WebhookSettings
            {
                Name = "desk",
                Url = receiver.Address,
                Format = WebhookFormat.Slack,
            },
        ];
        s.Db.Write(session => new WatchList(session).Add("brch"));
        s.IngestText(SampleMemos.SpinOff);
        foreach (var (seconds, expected) in new[] { (0, 1), (590, 1), (20, requests) })
        {
            clock.Now += TimeSpan.FromSeconds(seconds);
            await new WebhookSender(s.Db, s.Settings).SendAsync(default);
            Assert.Equal(expected, received);
        }

        Assert.Contains("its_reason", s.Sql("select * from deliveries")[0]);
    }

    [Theory]
    [InlineData("2026-04-02", "2026-04-06")]
    [InlineData("2026-07-02", "2026-07-06")]
    [InlineData("2026-11-25", "2026-11-27")]
    [InlineData("2027-06-17", "2027-06-21")]
    [InlineData("2027-12-30", "2027-12-31")]
    [InlineData("2026-10-09", "2026-10-12")]
    public void The_next_business_day_is_the_exchanges(string day, string next) =>
        Assert.Equal(SampleMemos.Day(next), SampleMemos.Day(day).NextTradingDay());

    [Theory, BothEngines]
    public async Task A_memo_still_unreviewed_a_day_before_is_reported_once_in_slacks_form(bool postgres)
    {
        var clock = new ManualClock();
        using var s = new Scratch(postgres, clock: clock);
        var received = new List<string>();
        using var receiver = new LoopbackServer(async context =>
            received.Add(await new StreamReader(context.Request.Body).ReadToEndAsync())
        );
        s.Settings.Webhooks =
        [
            new WebhookSettings
            {
                Name = "desk",
                Url = receiver.Address,
                Format = WebhookFormat.Slack,
            },
        ];
        s.File(
            SampleMemos.Of(7, MemoEvent.Merger, "2026-03-02", "2026-03-05", "AB") with { Issuer = "<!channel>" },
            doubted: true
        );

        foreach (var (days, expected) in new[] { (1, 0), (1, 1), (1, 1) })
        {
            clock.Now += TimeSpan.FromDays(days);
            await new WebhookSender(s.Db, s.Settings).SendAsync(default);
            Assert.Equal(expected, received.Count);
        }

        Assert.Equal(
            "Memo 7 (&lt;!channel&gt;, merger, effective 2026-03-05) is still unreviewed.",
            (string)JsonNode.Parse(received[0])["text"]
        );
    }
}
