using Microsoft.Playwright;

namespace MemoPipeline.Tests.Review.Pages;

public class RootNoticeTests : BrowserTest
{
    [Fact]
    public async Task An_analyst_ticks_the_roots_of_a_list_of_halts_and_each_page_then_shows_the_notice()
    {
        var list = Ledger.Notes.NoticeFinderTests.Halt.Swap(
            "Alder Works, Inc. - Trading Halt/Removal From Ex-By-Ex Processing",
            "Trading Halts"
        );
        var id = Scratch.IngestText(list.Swap("Option Symbol: ALDW\n", "").Swap("ALDW was", "ALDW and NYSE was"));
        var page = await OpenAsync($"/memos/{id}");
        await page.GetByRole(AriaRole.Checkbox, new() { Name = "NYSE" }).UncheckAsync();
        await page.GetByLabel("Add roots").FillAsync("brch1");
        await PressAsync(page, "Enter");
        await page.GetByRole(AriaRole.Checkbox, new() { Name = "BRCH1" }).WaitForAsync();
        await PressAsync(page, "Control+Enter");
        await SaysAsync(page, "#toast", "was approved");
        Assert.Equal(["ALDW|memo", "BRCH1|memo"], Scratch.Sql("select root, basis from notices order by 1"));

        await page.GotoAsync("/roots/ALDW?asOf=2026-03-05");
        await SaysAsync(page, ".notice", "Trading in ALDW is halted");
        await page.GotoAsync("/positions");
        await page.SetInputFilesAsync(
            "[name=dropped]",
            Scratch.Write(
                "book.csv",
                "Symbol,Quantity\nALDW361219P00005000,2\n".Replace("36", $"{(Scratch.Db.Today.Year + 1) % 100}")
            )
        );
        await SaysAsync(page, "#positions .notice", "Trading in ALDW is halted");
    }
}
