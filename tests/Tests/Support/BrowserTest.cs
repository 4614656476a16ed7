using Microsoft.Playwright;

namespace MemoPipeline.Tests.Support;

/// <summary>A site with an empty database, and Chromium to look at it.</summary>
public abstract class BrowserTest : IAsyncLifetime
{
    /// <summary>Each of these starts processes for every new profile or page.</summary>
    private const string UnusedFeatures =
        "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI,"
        + "SpareRendererForSitePerProcess,RenderDocument,Translate,OptimizationHints,MediaRouter,PaintHolding";

    /// <summary>One for all tests, since starting it takes longer than most of them. It ends with this process.</summary>
    private static readonly Lazy<Task<IBrowser>> Browser = new(LaunchAsync);

    private readonly List<string> scriptErrors = [];
    private readonly List<IPage> pages = [];

    private protected ReviewPolicy Rules { get; set; }

    private protected Scratch Scratch => field ??= new(policy: Rules);

    private protected TestSite Site => field ??= new TestSite(Scratch);

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(pages.Select(page => page.Context.CloseAsync()));
        Site.Dispose();
        Scratch.Dispose();
        GC.SuppressFinalize(this);
        Assert.Empty(scriptErrors);
    }

    protected static ILocator FieldAt(IPage page, string path) => page.Locator($".field [data-path='{path}']");

    protected static ILocator Button(IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected static Task SaysAsync(IPage page, string selector, string text) =>
        Assertions.Expect(page.Locator(selector)).ToContainTextAsync(text);

    protected static Task ReadyAsync(IPage page, string name) => page.WaitForSelectorAsync($"#desk.ready[data-name='{name}']");

    protected static async Task PressAsync(IPage page, params string[] keys)
    {
        foreach (var key in keys)
        {
            await page.Keyboard.PressAsync(key);
        }
    }

    /// <summary>Opens a page in a browser profile of its own, signed in if a name is given.</summary>
    protected async Task<IPage> OpenAsync(string path, string name = null)
    {
        var page = await NewPageAsync(path);
        if (name is not null)
        {
            await page.GetByLabel("Name").FillAsync(name);
            await page.GetByLabel("Password").FillAsync(TestSite.Password);
            await page.Keyboard.PressAsync("Enter");
        }

        await page.WaitForSelectorAsync(
            path.StartsWith("/memos/", StringComparison.Ordinal) && !path.EndsWith("record", StringComparison.Ordinal)
                ? "#desk.ready"
                : "nav"
        );
        return page;
    }

    protected async Task<IPage> NewPageAsync(string path)
    {
        var browser = await Browser.Value;
        Assertions.SetDefaultExpectTimeout(30_000);
        var page = await browser.NewPageAsync(
            new()
            {
                BaseURL = Site.Address,
                ViewportSize = new() { Width = 1366, Height = 768 },
            }
        );
        pages.Add(page);
        page.PageError += (_, error) => scriptErrors.Add(error);
        page.Console += (_, message) =>
            scriptErrors.AddRange(message.Text.Contains("Content Security Policy") ? [message.Text] : []);
        page.SetDefaultTimeout(60_000);
        await page.GotoAsync(path);
        return page;
    }

    private static async Task<IBrowser> LaunchAsync()
    {
        // The shell is the same engine without a window's furniture, and takes half the time.
        var chromium = Paths.Program("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome");
        var playwright = await Playwright.CreateAsync();
        return await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = chromium,
                Args =
                [
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-quic",
                    "--disable-gpu",
                    $"--disable-features={UnusedFeatures}",
                ],
            }
        );
    }
}
