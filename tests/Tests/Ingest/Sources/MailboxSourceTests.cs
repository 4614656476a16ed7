using System.Net;
using System.Net.Sockets;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Ingest.Sources;
using MemoPipeline.Operations.Monitoring;
using MemoPipeline.Store.Files;
using Microsoft.AspNetCore.Http;

namespace MemoPipeline.Tests.Ingest.Sources;

public class MailboxSourceTests
{
    [Theory, BothEngines]
    public async Task Each_message_is_fetched_once_and_left_as_it_was_even_if_the_folder_is_made_again(bool postgres)
    {
        using var s = new Scratch(postgres);
        using var server = new Dovecot();
        var mail = Enumerable.Range(0, 3).Select(i => SampleMail.Numbered(i)).ToList();
        mail[..2].ForEach(message => server.Deliver(message));
        var files = server.Messages;

        Assert.Null(await Poll(s, server.Settings()));
        Assert.Null(await Poll(s, server.Settings()));
        Assert.Equal([2, 0], server.BodiesFetched(2));
        Assert.Equal(files, server.Messages);

        server.MakeFolder();
        Array.ForEach([mail[2], mail[0]], message => server.Deliver(message));
        Assert.Null(await Poll(s, server.Settings()));
        Assert.Equal(
            ["70001|auto_approved", "70002|auto_approved", "70003|auto_approved"],
            s.Sql("select number, status from memos order by 1")
        );
        Assert.Equal(["mailbox desk|6"], s.Sql("select received_from, count(*) from documents group by 1"));
    }

    [Fact]
    public async Task An_idle_poll_of_a_large_folder_fetches_nothing()
    {
        using var s = new Scratch();
        using var server = new Dovecot();
        var count = Soak.IsOn ? 20_000 : 60;
        for (var i = 0; i < count; i++)
        {
            server.Deliver(Encoding.ASCII.GetBytes($"From: shop@example.org\nSubject: Offer {i}\n\nBuy.\n"));
        }

        Assert.Null(await Poll(s, server.Settings()));
        Assert.False(new MailboxWatcher(server.Settings()).HasWork(s.Db));
        Assert.Null(await Poll(s, server.Settings()));
        Assert.Equal([count, 0, 0], server.BodiesFetched(3));
        Assert.Equal(count, s.Count("documents where status = 'ignored'"));
        server.Deliver(SampleMail.Numbered(0));
        Assert.True(new MailboxWatcher(server.Settings()).HasWork(s.Db));
    }

    [Fact]
    public async Task Mail_from_others_is_ignored_and_on_request_goes_to_review()
    {
        using var s = new Scratch();
        using var server = new Dovecot();
        string[] senders =
        [
            "\"alerts@example.com\" <x@example.org>",
            "alerts@example.com.example.org",
            "alerts@example.com, x@example.org",
            "x@notexample.net",
            "Alerts <ALERTS@Example.com>",
            "anyone@example.net",
        ];
        senders.Index().ToList().ForEach(sender => server.Deliver(SampleMail.Numbered(sender.Index, sender.Item)));
        var mailbox = server.Settings();
        mailbox.Senders.Add("@example.net");
        Assert.Null(await Poll(s, mailbox));
        Assert.Equal(["70005|auto_approved", "70006|auto_approved"], s.Sql("select number, status from memos order by 1"));
        Assert.Equal(4, s.Count("documents where status = 'ignored' and error like '%not among the senders%'"));

        Assert.True(s.Db.Write(session => new StoredFiles(session).Insist(1, "first")));
        new IngestPipeline(s.Db, s.Models).IngestPending();
        Assert.Equal(["70001|unknown_sender"], s.Sql("select memo_number, code from review_queue"));
    }

    [Fact]
    public async Task A_message_past_the_limit_is_refused_unread_and_holds_up_no_other()
    {
        using var s = new Scratch();
        using var server = new Dovecot();
        var line = new string('a', 998) + "\r\n";
        server.Deliver(
            Encoding.ASCII.GetBytes(
                $"From: {SampleMail.Sender}\r\nSubject: Big\r\n\r\n{string.Concat(Enumerable.Repeat(line, 52_500))}"
            )
        );
        server.Deliver(SampleMail.Numbered(0));
        Assert.Null(await Poll(s, server.Settings()));
        Assert.Equal(
            ["Big.eml|The file is larger than the limit of 50 MB."],
            s.Sql("select name, error from documents where status = 'failed'")
        );
        Assert.Equal([1], server.BodiesFetched(1));
        Assert.Equal(1, s.Count("memos"));
    }

    [Fact]
    public async Task A_dropped_connection_fails_the_pass_and_the_next_one_goes_on()
    {
        using var s = new Scratch();
        using var server = new Dovecot();
        Enumerable.Range(0, 40).ToList().ForEach(i => server.Deliver(SampleMail.Numbered(i)));
        using var relay = new TcpListener(IPAddress.Loopback, 0);
        relay.Start();
        var relaying = RelayAsync(relay, server.TlsPort, bytesFromServer: 32 * new FileInfo(server.Messages[0]).Length + 10_000);
        var mailbox = server.Settings();
        mailbox.Port = ((IPEndPoint)relay.LocalEndpoint).Port;

        Assert.Contains("connection", await Poll(s, mailbox));
        await relaying;
        Assert.Equal(25, s.Count("memos"));
        Assert.Null(await Poll(s, server.Settings()));
        Assert.Equal((40, 80), (s.Count("memos"), s.Count("documents")));
    }

    [Fact]
    public async Task Health_gives_the_reason_for_each_failure_and_no_secret()
    {
        var clock = new ManualClock();
        using var s = new Scratch(clock: clock);
        using var server = new Dovecot();
        Assert.StartsWith("ok ", await StateWith(_ => { }));
        Assert.Matches(
            "^failing .*refused to sign memos in: Authentication failed",
            await StateWith(m => m.Password = "not-the-password")
        );
        Assert.Matches("^failing No secure connection.*certificate", await StateWith(m => m.CaFile = null));
        Assert.Matches("^failing No secure connection", await StateWith(m => m.Host = "localhost"));
        Assert.Matches("^failing No secure connection", await StateWith(m => m.Port = server.PlainPort));
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var silentPort = ((IPEndPoint)silent.LocalEndpoint).Port;
        Assert.Matches("^failing .*did not answer", await StateWith(m => (m.Port, m.TimeoutSeconds) = (silentPort, 0.2)));
        Assert.Equal("failing The mailbox has no folder Other.", await StateWith(m => m.Folder = "Other"));
        Assert.StartsWith("ok ", await StateWith(m => (m.Port, m.Security) = (server.PlainPort, MailSecurity.StartTls)));
        clock.Now += TimeSpan.FromDays(5);
        Assert.StartsWith("quiet ", await StateWith(_ => { }));

        async Task<string> StateWith(Action<MailboxSettings> change)
        {
            clock.Now += TimeSpan.FromMinutes(1);
            s.Settings.Mailboxes = [server.Settings()];
            change(s.Settings.Mailboxes[0]);
            await Poll(s, s.Settings.Mailboxes[0]);
            var source = s.Db.Read(session => Health.Of(session, s.Settings)).Sources.Single();
            Assert.DoesNotContain(s.Settings.Mailboxes[0].Password, source.LastError ?? "");
            return $"{source.State} {source.LastError}";
        }
    }

    [Theory]
    [InlineData(
        null,
        "client_credentials https://outlook.office365.com/.default",
        "client_credentials https://outlook.office365.com/.default"
    )]
    [InlineData("refresh-0", "refresh_token refresh-0", "refresh_token refresh-1")]
    public async Task A_token_is_kept_until_it_expires_or_is_revoked(string refreshToken, string firstGrant, string secondGrant)
    {
        var (clock, grants, good) = (new ManualClock(), new List<string>(), "");
        using var provider = new LoopbackServer(async http =>
        {
            var form = await http.Request.ReadFormAsync();
            if (http.Request.Path == "/introspect")
            {
                await Answer(
                    http,
                    200,
                    $$"""{"active":"{{(form["token"] == good ? "true" : "false")}}","username":"{{Dovecot.User}}"}"""
                );
            }
            else if (form["client_secret"] != "client-secret")
            {
                await Answer(
                    http,
                    401,
                    $$"""{"error":"invalid_client","error_description":"{{form["client_secret"]}} is wrong."}"""
                );
            }
            else
            {
                grants.Add($"{form["grant_type"]} {form["refresh_token"]}{form["scope"]}");
                good = $"access-{grants.Count}";
                await Answer(
                    http,
                    200,
                    $$"""{"access_token":"{{good}}","expires_in":3599,"refresh_token":"refresh-{{grants.Count}}"}"""
                );
            }
        });
        using var s = new Scratch(clock: clock);
        using var server = new Dovecot(provider.Address + "/introspect");
        server.Deliver(SampleMail.Numbered(0));
        var mailbox = server.Settings();
        mailbox.Password = null;
        mailbox.Oauth = new()
        {
            TokenUrl = provider.Address + "/token",
            ClientId = "app",
            ClientSecret = "stale-secret",
            RefreshToken = refreshToken,
        };
        Assert.Equal("The OAuth provider gave no token (HTTP 401). invalid_client *** is wrong.", await Poll(s, mailbox));

        mailbox.Oauth.ClientSecret = "client-secret";
        Assert.Null(await Poll(s, mailbox));
        Assert.Null(await Poll(s, mailbox));
        Assert.Equal([firstGrant], grants);
        clock.Now += TimeSpan.FromHours(1);
        Assert.Null(await Poll(s, mailbox));
        Assert.Equal([firstGrant, secondGrant], grants);
        good = "revoked";
        Assert.Null(await Poll(s, mailbox));
        Assert.Equal((3, 1), (grants.Count, s.Count("memos")));

        static Task Answer(HttpContext http, int status, string json)
        {
            (http.Response.StatusCode, http.Response.ContentType) = (status, "application/json");
            return http.Response.WriteAsync(json);
        }
    }

    private static async Task<string> Poll(Scratch s, MailboxSettings mailbox)
    {
        var error = await new MailboxSource(s.Db, mailbox).PollAsync();
        new IngestPipeline(s.Db, s.Models).IngestPending();
        return error;
    }

    /// <summary>Passes one connection on to the server, and cuts it once the server has sent enough.</summary>
    private static async Task RelayAsync(TcpListener relay, int port, long bytesFromServer)
    {
        using var client = await relay.AcceptTcpClientAsync();
        using var server = new TcpClient();
        await server.ConnectAsync(IPAddress.Loopback, port);
        (client.NoDelay, server.NoDelay) = (true, true);
        _ = client.GetStream().CopyToAsync(server.GetStream());
        var buffer = new byte[1024];
        for (int read; bytesFromServer > 0 && (read = await server.GetStream().ReadAsync(buffer)) > 0; bytesFromServer -= read)
        {
            await client.GetStream().WriteAsync(buffer.AsMemory(0, read));
        }
    }
}
