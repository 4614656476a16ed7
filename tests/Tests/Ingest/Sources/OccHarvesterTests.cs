using System.Collections.Concurrent;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Ingest.Sources;
using MemoPipeline.Store.Sources;

namespace MemoPipeline.Tests.Ingest.Sources;

public sealed class OccHarvesterTests : IDisposable
{
    private readonly StandInOcc occ = new();
    private readonly ManualClock clock = new();
    private readonly Scratch s;

    public OccHarvesterTests()
    {
        s = new Scratch(clock: clock);
        s.Settings.Occ = new OccSettings
        {
            Url = occ.Address,
            RequestsPerSecond = 1000,
            RetryDelaySeconds = 0.01,
            TimeoutSeconds = 60,
        };
    }

    public void Dispose()
    {
        occ.Dispose();
        s.Dispose();
    }

    [Fact]
    public async Task Through_every_mishap_each_memo_is_stored_exactly_once()
    {
        SiteFault[] mishaps =
        [
            SiteFault.TooManyRequests,
            SiteFault.ServerError,
            SiteFault.Reset,
            SiteFault.Stall,
            SiteFault.CutBody,
            SiteFault.CutPdf,
            SiteFault.HtmlPage,
            SiteFault.Empty,
            SiteFault.Redirect,
            SiteFault.CorruptCompression,
        ];
        s.Settings.Occ.TimeoutSeconds = 3;
        var tries = new ConcurrentDictionary<string, int>();
        var numbers = Enumerable.Range(0, 30).Where(seed => seed != 20).Select(seed => occ.Publish(seed)).ToList();
        occ.InFeed = number => number % 4 != 1;
        occ.Trouble = r =>
            (tries.AddOrUpdate($"{r.Path}{r.Number}", 1, (_, n) => n + 1), r.Number - 10_001) switch
            {
                (1, null) => SiteFault.ServerError,
                (1, >= 0 and < 10 and var i) => mishaps[i],
                ( <= 7, 12) => SiteFault.ServerError,
                _ => SiteFault.None,
            };

        await PollAsync();
        numbers.Add(occ.Publish(20));
        occ.InFeed = number => number % 4 != 1 && number != 10_020;
        await PollAsync();
        var last = await PollAsync();

        Assert.Equal(
            numbers.Order().Select(n => $"{n}|extracted"),
            s.Sql("select memo_number, status from documents order by 1")
        );
        Assert.Equal((30, 0), (s.Count("memos"), last.Errors.Count));
        Assert.DoesNotContain(occ.Requests, r => r.Path == "/elsewhere");
        Assert.All(occ.Requests, r => Assert.StartsWith("MemoPipeline/", r.UserAgent));

        var limited = occ.Requests.Where(r => r.Number == 10_001).ToList();
        Assert.True(
            TimeProvider.System.GetElapsedTime(limited[0].Timestamp, limited[1].Timestamp).TotalSeconds > 0.9,
            "Retry-After was not waited for."
        );
    }

    [Fact]
    public async Task After_downtime_the_search_catches_up()
    {
        occ.FeedLength = 3;
        occ.Publish(0, s.Db.Today);
        await PollAsync();
        for (var day = 1; day <= 40; day++)
        {
            occ.Publish(day, s.Db.Today.AddDays(day));
        }

        clock.Now += TimeSpan.FromDays(40);
        await PollAsync();
        Assert.Equal((41, 41), (s.Count("memos"), s.Count("catalog where status = 'stored'")));
        Assert.InRange(occ.Requests.Count(r => r.Path == "/infomemo/exportmemo"), 3, 5);
    }

    [Theory]
    [InlineData("Forbidden")]
    [InlineData("Unauthorized")]
    [InlineData("Challenge")]
    public async Task Blocked_stops_the_requests_and_is_not_missing(string mishap)
    {
        Array.ForEach([0, 1, 2], seed => occ.Publish(seed, kind: ShareEvents.Split));
        occ.Trouble = r => r.Number is null ? SiteFault.None : Enum.Parse<SiteFault>(mishap);
        var blocked = await PollAsync();
        Assert.Equal((true, 0, 1), (blocked.Blocked, blocked.Missing, occ.Requests.Count(r => r.Number is not null)));
        Assert.Equal(
            (3, true),
            (s.Count("catalog where status = 'wanted'"), s.Db.Read(session =>
                new SourceStates(session).Of(OccHarvester.SourceName)
            ).Blocked)
        );

        occ.Trouble = _ => SiteFault.None;
        await PollAsync();
        Assert.Equal(
            (3, false),
            (s.Count("catalog where status = 'stored'"), s.Db.Read(session =>
                new SourceStates(session).Of(OccHarvester.SourceName)
            ).Blocked)
        );
    }

    [Fact]
    public async Task A_backfill_resumes_where_it_stopped_and_keeps_its_pace()
    {
        Enumerable.Range(0, 6).ToList().ForEach(seed => occ.Publish(seed));
        s.Settings.Occ.RequestsPerSecond = 10;
        occ.Trouble = r => r.Number == 10_003 ? SiteFault.Forbidden : SiteFault.None;
        await BackfillAsync();
        occ.Trouble = _ => SiteFault.None;
        var started = TimeProvider.System.GetTimestamp();
        await BackfillAsync();
        Assert.Equal([0, 1, 2, 3, 3, 4, 5, 6], occ.Requests.Select(r => r.Number.Value - 10_000));
        Assert.True(TimeProvider.System.GetElapsedTime(started).TotalSeconds >= 0.3);
        Assert.Equal(6, s.Count("documents"));

        async Task BackfillAsync()
        {
            using var harvest = new OccHarvester(s.Db, s.Settings.Occ, default);
            await harvest.BackfillAsync(10_000, 10_006);
        }
    }

    private async Task<OccHarvester> PollAsync()
    {
        using var harvest = new OccHarvester(s.Db, s.Settings.Occ, default);
        await harvest.PollAsync(1000);
        new IngestPipeline(s.Db, s.Models).IngestPending();
        return harvest;
    }
}
