using System.Net;
using System.Net.Http.Json;
using MemoPipeline.Review.Access;
using MemoPipeline.Store.Access;

namespace MemoPipeline.Tests.Review.Access;

public class AccessControlTests
{
    [Fact]
    public async Task Without_accounts_it_opens_for_this_machine_alone()
    {
        using var s = new Scratch();
        using var site = new TestSite(s);
        using var client = site.Client();
        var home = await client.GetAsync("/");
        Assert.Equal(HttpStatusCode.OK, home.StatusCode);
        Assert.DoesNotContain("unsafe-inline", home.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Equal(HttpStatusCode.BadRequest, await WithHeaderAsync("Host", "rebound.example"));
        Assert.Equal(HttpStatusCode.Forbidden, await WithHeaderAsync("X-Forwarded-For", "192.0.2.1"));
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await client.PostAsJsonAsync("/memos/1?handler=Decide", new { verdict = "reject" })).StatusCode
        );

        new Credentials(s.Db).Save("admin", Role.Admin, TestSite.Password, Actors.CommandLine);
        Assert.Equal(HttpStatusCode.Redirect, (await client.GetAsync("/")).StatusCode);

        async Task<HttpStatusCode> WithHeaderAsync(string name, string value) =>
            (await client.SendAsync(new HttpRequestMessage(HttpMethod.Get, "/") { Headers = { { name, value } } })).StatusCode;
    }

    [Fact]
    public async Task With_accounts_each_role_gets_only_its_own()
    {
        using var s = new Scratch();
        var credentials = new Credentials(s.Db);
        Array.ForEach(Enum.GetValues<Role>(), role => credentials.Save(role.Name(), role, TestSite.Password, Actors.CommandLine));
        var id = s.IngestText(SampleMemos.SpinOff);
        s.Ingest(s.Write("holdings.csv", "symbol,quantity\nALDW261218C00010000,7"));
        using var site = new TestSite(s, runJobs: true);
        using var stranger = site.Client();
        foreach (
            var path in new[]
            {
                "/",
                "/memos/1",
                "/memos/1?handler=State",
                "/documents?handler=Original&id=1",
                "/hangfire",
                "/positions",
                "/admin",
                "/api/memos",
                "/health",
                "/openapi/v1.json",
            }
        )
        {
            Assert.Contains(
                (await stranger.GetAsync(path)).StatusCode,
                new[] { HttpStatusCode.Redirect, HttpStatusCode.Unauthorized }
            );
        }

        foreach (var (name, decides, seesJobs) in new[] { ("viewer", 403, 403), ("analyst", 200, 403), ("admin", 200, 200) })
        {
            using var browser = await site.SignInAsync(name);
            browser.DefaultRequestHeaders.Add("X-Antiforgery", await TestSite.TokenAsync(browser, "/"));
            var decision = await browser.PostAsJsonAsync(
                $"/memos/{id}?handler=Decide",
                new
                {
                    verdict = "reject",
                    note = "Not ours",
                    revision = s.Head(id).RevisionId,
                }
            );
            Assert.Equal(name != "viewer", (await browser.GetAsync("/documents?handler=Original&id=2")).IsSuccessStatusCode);
            Assert.Equal((decides, seesJobs), ((int)decision.StatusCode, (int)(await browser.GetAsync("/hangfire")).StatusCode));
            Assert.Equal(
                (decides, seesJobs),
                ((int)(await browser.GetAsync("/positions")).StatusCode, (int)(await browser.GetAsync("/admin")).StatusCode)
            );
        }

        using var signedIn = await site.SignInAsync("viewer");
        stranger.DefaultRequestHeaders.Authorization = new("Bearer", credentials.NewToken("viewer", "admin"));
        Assert.Equal(
            (HttpStatusCode.OK, HttpStatusCode.Redirect),
            ((await stranger.GetAsync("/api/memos")).StatusCode, (await stranger.GetAsync("/")).StatusCode)
        );
        s.Db.Write(session => new Accounts(session).Remove("viewer", "admin"));
        Assert.Equal(
            (HttpStatusCode.Unauthorized, HttpStatusCode.Redirect),
            ((await stranger.GetAsync("/api/memos")).StatusCode, (await signedIn.GetAsync("/")).StatusCode)
        );
    }

    [Fact]
    public async Task Guessing_locks_the_account_and_then_the_address()
    {
        var clock = new ManualClock();
        using var s = new Scratch(clock: clock);
        var credentials = new Credentials(s.Db);
        credentials.Save("admin", Role.Admin, TestSite.Password, Actors.CommandLine);
        using var site = new TestSite(s);
        using var client = site.Client();
        var answers = new List<HttpStatusCode>();
        for (var i = 0; i < 21; i++)
        {
            answers.Add(
                (
                    await TestSite.PostSignInAsync(client, "admin", i < Credentials.MostFailures ? "wrong" : TestSite.Password)
                ).StatusCode
            );
        }

        Assert.Equal([.. Enumerable.Repeat(HttpStatusCode.OK, 20), HttpStatusCode.TooManyRequests], answers);
        clock.Now += TimeSpan.FromMinutes(2);
        Assert.NotNull(credentials.SignIn("admin", TestSite.Password));
    }
}
