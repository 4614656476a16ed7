using MemoPipeline.Tests.Holdings.References;

namespace MemoPipeline.Tests.Review.Pages;

public class BreaksTests : BrowserTest
{
    [Fact]
    public async Task A_break_is_given_an_owner_accepted_and_reopened()
    {
        var json = DeliverablesJsonTests.Json("AB1", 5);
        DeliverablesJsonTests.Store(Scratch, json);
        var page = await OpenAsync("/breaks");
        await page.Locator("summary", new() { HasText = "Handle" }).ClickAsync();
        await page.GetByLabel("Owner").FillAsync("operations");
        await PressAsync(page, "Enter");
        await SaysAsync(page, ".handling b", "operations");

        await page.Locator("summary", new() { HasText = "Handle" }).ClickAsync();
        await page.GetByLabel("Why it may stand").FillAsync("Older than our memos");
        await PressAsync(page, "Enter");
        await SaysAsync(page, ".handling", "Older than our memos");
        var run = MemopipeProcess.Run(Scratch, "reconcile", Scratch.Write("chain.json", json), "--as-of", "2026-03-12");
        Assert.Equal((0, true), (run.Exit, run.Out.Contains("1 break, 1 accepted")));

        await page.Locator("summary", new() { HasText = "Handle" }).ClickAsync();
        await Button(page, "Reopen").ClickAsync();
        await SaysAsync(page, "#toast", "open again");
        Assert.Equal(["operations"], Scratch.Sql("select owner from breaks where accepted_by is null"));
    }
}
