using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Sources;
using MemoPipeline.Tables;
using MemoPipeline.Tests.Store.Upkeep;

namespace MemoPipeline.Tests.Review.Api;

public class LedgerApiTests
{
    [Theory, BothEngines]
    public async Task The_api_pages_and_answers(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.Ingest(Paths.Samples);
        var id = s.IngestText(SampleMemos.SpinOff);
        using var site = new TestSite(s);
        using var client = site.Client();

        var numbers = new List<int>();
        for (
            var page = await GetAsync("/api/memos?limit=5");
            page["items"].AsArray() is { Count: > 0 } items;
            page = await GetAsync($"/api/memos?limit=5&after={page["next"]}")
        )
        {
            numbers.AddRange(items.Select(item => (int)item["memo"]["number"]));
        }

        Assert.Equal([.. Enumerable.Range(93001, 14), 70001], numbers);
        Assert.Equal(2, (await GetAsync("/api/memos?status=needs_review"))["items"].AsArray().Count);
        Assert.Equal("auto_approved", (string)(await GetAsync("/api/memos/70001"))["status"]);
        Assert.Equal(
            12,
            (decimal)(await GetAsync("/api/terms/O:ALDW1260619C00010000?asOf=2026-04-01"))["deliverables"][1]["quantity"]
        );
        Assert.Equal(
            250,
            (decimal)(await GetAsync("/api/value/.ALDW1260619C10?asOf=2026-04-01&price=ALDW=10&price=BRCH=20"))["intrinsicValue"]
        );
        Assert.Equal(
            ".ALDW1260619C10",
            (string)(await GetAsync("/api/positions?symbol=.ALDW260619C10&from=2026-03-01&to=2026-04-01"))["symbol"]
        );
        Assert.Equal(
            "expired",
            (string)(await GetAsync("/api/terms/ALDW1 06%2F18%2F2026 10.00 C?asOf=2026-07-01"))["cautions"][0]["code"]
        );
        Assert.Equal("ALDW1", (string)(await GetAsync("/api/roots/09075E100"))[0]["root"]);
        var carried = await client.PostAsync(
            "/api/positions?from=2026-03-01&to=2026-04-01",
            new StringContent("symbol,quantity\n.ALDW260619C10,3")
        );
        Assert.Equal(70001, (int)JsonNode.Parse(await carried.Content.ReadAsStringAsync())[0]["memos"][0]);

        var cursor = (await GetAsync("/api/changes"))["next"];
        s.Decide(id, Verdict.Reject);
        Assert.Equal(
            "withdrawn",
            (string)Assert.Single((await GetAsync($"/api/changes?after={cursor}"))["items"].AsArray())["change"]
        );
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync("/api/terms/ALDW1")).StatusCode);
        foreach (
            var wrong in new[]
            {
                "/api/memos?limit=0",
                "/api/memos?status=waiting",
                "/api/terms/ALDW1?asOf=soon",
                "/api/terms/not%20a%20root",
            }
        )
        {
            Assert.Equal(400, (int)JsonNode.Parse(await (await client.GetAsync(wrong)).Content.ReadAsStringAsync())["status"]);
        }

        Assert.Contains(
            "asOf needs a date",
            await (await client.GetAsync("/api/terms/AB?asOf=soon")).Content.ReadAsStringAsync()
        );
        Assert.Contains("nothing at this address", await (await client.GetAsync("/api/nope")).Content.ReadAsStringAsync());
        var paths = (await GetAsync("/openapi/v1.json"))["paths"].AsObject();
        Assert.Equal(9, paths.Count);
        Assert.NotNull(paths["/api/positions"]["post"]["requestBody"]["content"]["text/csv"]);

        async Task<JsonNode> GetAsync(string path) => JsonNode.Parse(await client.GetStringAsync(path));
    }

    [Theory, BothEngines]
    public async Task Every_page_shows_its_data(bool postgres)
    {
        using var s = BackupTests.Filled(postgres);
        s.Db.Write(session => new SourceStates(session).RecordPass("occ", 0, "Refused.", blocked: true));
        var first = s.IngestText(SampleMemos.SpinOff);
        var update = s.IngestText(SampleMemos.SpinOff.Swap("70001", "70009").Swap("90%", "85%").Swap("10%", "15%"));
        using var site = new TestSite(s);
        using var client = site.Client();
        (string Path, string Text)[] pages =
        [
            ("/queue", "pricing formula implies"),
            ("/", "OCC has blocked harvesting"),
            ("/queue?event=split", "Nothing is waiting"),
            ("/search?q=22013T501", "93011"),
            ("/memos?q=birc too", "<mark>Tools</mark>"),
            ("/memos?q=brch", "Roots that deliver BRCH"),
            ("/memos?q=93999", "is listed, but not on file"),
            ("/memos?sort=issuer&asc=true&event=split&from=2020-01-01", "93004"),
            ("/reference", "/api/roots/{security}"),
            ("/admin", "The shipped model"),
            ("/documents", "The file is empty."),
            ("/wanted", "/infomemos?number=93999"),
            ("/sources", "Refused."),
            ("/dashboard", "CUSIP check digit"),
            ("/upcoming", "Anticipated</span>"),
            ("/memos/11", "<ins>22013T501</ins>"),
            ($"/memos/{update}", "<del>90</del>"),
            ($"/memos/{first}", "Superseded by"),
            ("/roots/ALDW1?asOf=2026-04-01", "(BRCH) common shares"),
            ("/roots/ALDW1?asOf=2026-04-01&right=Call&strike=10&price.ALDW=10&price.BRCH=20", "$1,250.00"),
        ];
        foreach (var (path, text) in pages)
        {
            var page = await client.GetStringAsync(path);
            Assert.Contains(text, page);
            foreach (
                var link in Regex
                    .Matches(page, "href=\"(\\?[^\"]*format=[^\"]*)")
                    .Select(m => path.Split('?')[0] + WebUtility.HtmlDecode(m.Groups[1].Value))
            )
            {
                var file = await client.GetByteArrayAsync(link);
                Assert.Equal(link.Contains("xlsx"), Workbook.IsWorkbook(file));
                Assert.True(TableSource.In(file, Encoding.UTF8)[0].Rows.First().Width > 2, link);
            }
        }

        Assert.Equal(16, (await client.GetStringAsync("/memos?format=csv")).Trim().Split('\n').Length - 1);
    }
}
