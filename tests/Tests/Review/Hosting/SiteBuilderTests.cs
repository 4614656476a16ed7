using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using MemoPipeline.Review.Access;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Books;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Models;
using MemoPipeline.Store.Queries;
using MemoPipeline.Store.Upkeep;
using MemoPipeline.Tests.Holdings.Positions;
using MemoPipeline.Tests.Ledger.References;
using MemoPipeline.Tests.Store.Deciding;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace MemoPipeline.Tests.Review.Hosting;

public class SiteBuilderTests : BrowserTest
{
    private const string Book =
        "Positions as of 03/02/2026\nsymbol,quantity\nQQ,500\n.QQ261218C10,1\n.WKZP261218C10,4\n.ALDW261218C10,7351\n";

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    private static readonly (ColorScheme, int Width)[] Looks = [(ColorScheme.Dark, 390), (ColorScheme.Light, 1366)];

    /// <summary>Set TEST_SCREENSHOTS to a folder in order to look at them.</summary>
    [Fact]
    public async Task Every_page_fits_speaks_plainly_and_has_nothing_serious_for_axe()
    {
        new Credentials(Scratch.Db).Save("admin", Role.Admin, TestSite.Password, Actors.CommandLine);
        Scratch.Ingest(
            Paths.Samples,
            Scratch.Write("empty.pdf", ""),
            Scratch.Write("report.txt", ReconcilerTests.Report.Swap("BRCH 12", "BRCH 13"))
        );
        Scratch.Ingest(
            Scratch.Write(
                "export.csv",
                "number,post date,title\n70009,Mar-02-2026,\"Alder Works, Inc. - Distribution Option Symbol: QQ\""
            )
        );
        Scratch.IngestText(WordingDecisionsTests.Saying(1));
        Scratch.IngestText(SampleMemos.SpinOff);
        Scratch.Decide(4, Verdict.Reopen, actor: Actors.Local);
        Scratch.Db.Write(s =>
            new SavedBooks(s).Save(
                new SavedBook
                {
                    Name = "Main",
                    FileName = "book.csv",
                    HeldOn = "2026-03-02",
                    SavedBy = "admin",
                },
                Encoding.UTF8.GetBytes(Book),
                ["WKZP"]
            )
        );
        var page = await OpenAsync("/", "admin");
        string[] paths =
        [
            "/",
            "/queue",
            "/log",
            "/letters?book=Main",
            "/memos/11/record",
            "/memos/12",
            "/memos/4",
            "/memos/5",
            "/wordings",
            "/memos?q=alder",
            "/positions?book=Main",
            "/upcoming",
            "/wanted",
            "/breaks",
            "/documents",
            "/sources",
            "/dashboard",
            "/reference",
            "/admin",
            "/account",
            "/login",
            "/nowhere",
            "/roots/ALDW1?right=Call&strike=10&price.ALDW=10&price.BRCH=20",
        ];
        var faults = new List<string>();
        foreach (var (i, path) in paths.Index())
        {
            await page.GotoAsync(path);
            await page.WaitForSelectorAsync("#desk.ready, #positions, main:not(#desk, [data-takes-drops])");
            await page.EvaluateAsync(Axe);
            foreach (var (scheme, width) in Looks)
            {
                await page.EmulateMediaAsync(new() { ColorScheme = scheme });
                await page.SetViewportSizeAsync(width, 768);
                faults.AddRange((await FaultsOfLookAsync(page)).Select(fault => $"{path} at {width}: {fault}"));
                if (Environment.GetEnvironmentVariable("TEST_SCREENSHOTS") is { } folder)
                {
                    await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{scheme}-{width}-{i:00}.png") });
                }
            }

            var text = path == "/reference" ? "" : await page.Locator("main").InnerTextAsync();
            faults.AddRange(
                Regex
                    .Matches(
                        text,
                        @"(?<![/\w])(?:[a-z]+[A-Z][a-z]+|[a-z]+_[a-z]+|local|memopipe|null|undefined|1 (?:new )?(?:memo|document|value|root)s)\b"
                    )
                    .Select(m => $"{path} says {m}")
            );
        }

        await page.EvaluateAsync(
            "document.body.append(Object.assign(new Image(), { style: 'display: block; min-width: 2000px; height: 9px' }))"
        );
        Assert.Equal(["image-alt", "too wide"], (await FaultsOfLookAsync(page)).Select(fault => fault.Split(" at ")[0]));
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Fact]
    public async Task A_dropped_book_is_shown_downloaded_saved_watched_and_deleted()
    {
        Scratch.Ingest(Paths.Sample("93012"), Paths.Sample("93011"));
        Scratch.IngestText(SampleMemos.SpinOff);
        var page = await OpenAsync("/positions");
        var files = await page.EvaluateHandleAsync(
            "text => { const data = new DataTransfer(); data.items.add(new File([text], 'book.csv')); return data; }",
            Book
        );
        await page.DispatchEventAsync("main", "drop", new { dataTransfer = files });
        await SaysAsync(page, "#positions tbody tr:first-child", "Long 7,351 ALDW1 2026-12-18 $10.00 calls");
        await Expect(page.Locator("#positions a[href='/memos/3']")).ToBeVisibleAsync();
        var download = await page.RunAndWaitForDownloadAsync(() => Button(page, "Download CSV").ClickAsync());
        Assert.Contains(".ALDW1261218C10,7351,70001", await File.ReadAllTextAsync(await download.PathAsync()));

        await Button(page, "Save as a book").ClickAsync();
        await page.Locator("dialog input").FillAsync("Main");
        await PressAsync(page, "Enter");
        await SaysAsync(page, "#books", "Main");
        Assert.Equal(
            93011,
            Scratch.Db.Read(s => new ReviewQueue(s).Page(new QueueFilter { HeldFirst = true }, 0, 9)).Memos[0].Number
        );
        Scratch.Decide(3, Verdict.Reject);
        Assert.DoesNotContain("7351", Assert.Single(Scratch.Sql("select payload from alerts")));
        Assert.Equal(3, Scratch.Count("documents"));

        await Button(page, "Delete").ClickAsync();
        await Button(page, "Yes").ClickAsync();
        await SaysAsync(page, "#toast", "no longer watched");
        Assert.Equal(0, Scratch.Count("book_roots"));
    }

    [Fact]
    public async Task Each_brokers_export_and_the_report_give_their_results_in_the_browser()
    {
        PositionFileBrokerTests.IngestReal(Scratch, "49225", "49258", "49297", "49441", "USO-2020", "44775");
        var page = await OpenAsync("/positions");
        await page.GetByLabel("Held on").FillAsync("2021-09-01");
        await page.GetByLabel("Carry to").FillAsync("2021-11-01");
        await page.GetByLabel("Use memos that await review").CheckAsync();
        foreach (var path in Directory.GetFiles(Paths.Shared("cases/positions")))
        {
            await page.Locator("[name=dropped]").SetInputFilesAsync(path);
            await SaysAsync(page, "#tally", Path.GetFileName(path));
            string[] expected = Path.GetFileName(path) switch
            {
                "spellings.csv" => ["14 adjusted, 1 expired"],
                "quantity-as-text.xlsx" => ["1 unsure"],
                _ =>
                [
                    "3 adjusted",
                    "Long 10 JAGX1",
                    "Short 6 ISRG 2022-01-21 $333.33",
                    "Short 3 KRG1",
                    "Long 5 USO1",
                    "Long 1 MSFT",
                ],
            };
            var shown = await page.Locator("#report").InnerTextAsync();
            Assert.All(expected, text => Assert.Contains(text, shown));
        }

        await page.GotoAsync("/breaks");
        await page.Locator("#upload").SetInputFilesAsync(Paths.Shared("cases/reference/ess.txt"));
        await SaysAsync(page, "tbody", "12 CYCN");
        await page.GotoAsync("/wanted?text=acet");
        await Button(page, "Dismiss").ClickAsync();
        await SaysAsync(page, ".empty", "Nothing is wanted");
    }

    [Fact]
    public async Task An_admin_manages_accounts_and_takes_a_backup_and_a_viewer_changes_their_password()
    {
        var credentials = new Credentials(Scratch.Db);
        credentials.Save("admin", Role.Admin, TestSite.Password, Actors.CommandLine);
        Scratch.Db.Write(s =>
            new StoredModels(s).Use(new StoredModels(s).Add(new ModelRecord { Adopted = true }, "{}"), "admin")
        );
        var page = await OpenAsync("/admin", "admin");
        await Button(page, "Remove").ClickAsync();
        await Button(page, "Yes").ClickAsync();
        await SaysAsync(page, "#toast", "There must be an admin");
        await Button(page, "New token").ClickAsync();
        Assert.Equal("admin", credentials.WithToken(await page.Locator("dialog code").InnerTextAsync()).Name);
        await Button(page, "Close").ClickAsync();
        await Expect(Button(page, "Revoke tokens")).ToBeVisibleAsync();
        await Button(page, "Roll back").ClickAsync();
        await SaysAsync(page, "#toast", "Now using the shipped model");

        await page.Locator("[name=name]").FillAsync("viewer");
        await page.Locator("[name=role]").SelectOptionAsync("Viewer");
        await page.Locator("[name=password]").FillAsync(TestSite.Password);
        await Button(page, "Add or change").ClickAsync();
        await SaysAsync(page, "#accounts", "viewer");
        var backup = await page.RunAndWaitForDownloadAsync(() => Button(page, "Download a backup").ClickAsync());
        await backup.SaveAsAsync(Path.Combine(Scratch.Folder, "restored", Database.FileName));
        Assert.Equal(2, DatabaseFactory.Open(Path.Combine(Scratch.Folder, "restored")).Read(s => new Accounts(s).All()).Count);

        var viewer = await OpenAsync("/account", "viewer");
        await viewer.Locator("[name=present]").FillAsync(TestSite.Password);
        await viewer.Locator("[name=password]").FillAsync("battery staple");
        await viewer.Locator("[name=again]").FillAsync("battery staple");
        await Button(viewer, "Change").ClickAsync();
        await SaysAsync(viewer, "#toast", "is changed");
        Assert.NotNull(credentials.SignIn("viewer", "battery staple"));
    }

    private static Task<string[]> FaultsOfLookAsync(IPage page) =>
        page.EvaluateAsync<string[]>(
            """
            async () => [
              ...(await axe.run({ resultTypes: ['violations'], preload: false })).violations
                .filter(fault => ['serious', 'critical'].includes(fault.impact))
                .map(fault => `${fault.id} at ${fault.nodes[0].html}`),
              ...document.documentElement.scrollWidth > innerWidth ? ['too wide'] : [],
            ]
            """
        );
}
