using MemoPipeline.Review.Access;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Memos;
using Microsoft.Playwright;

namespace MemoPipeline.Tests.Review.Pages;

public class IndexTests : BrowserTest
{
    [Fact]
    public async Task Today_shows_the_ways_in_then_that_nothing_is_due_and_old_addresses_still_work()
    {
        var page = await OpenAsync("/");
        await Assertions.Expect(page.Locator(".ways h2")).ToHaveCountAsync(3);
        Scratch.IngestText(SampleMemos.SpinOff);
        await page.ReloadAsync();
        await SaysAsync(page, ".calm", "Nothing is due");
        await SaysAsync(page, "#freshness", "No source is scheduled");

        await page.SetViewportSizeAsync(390, 700);
        var rows = await page.Locator(".top nav a").EvaluateAllAsync<int[]>("tabs => tabs.map(tab => tab.offsetTop)");
        Assert.Equal((6, 1), (rows.Length, rows.Distinct().Count()));
        await page.GotoAsync("/?audit=true");
        await SaysAsync(page, ".tabs [aria-current]", "Audit sample");
    }

    [Fact]
    public async Task A_memo_is_commented_on_assigned_and_sent_for_a_full_copy_without_a_decision()
    {
        Array.ForEach(["first", "second"], name =>
            new Credentials(Scratch.Db).Save(name, Role.Analyst, TestSite.Password, Actors.CommandLine)
        );
        var id = Scratch.IngestText(SampleMemos.SpinOff[..SampleMemos.SpinOff.IndexOf("Disclaimer", StringComparison.Ordinal)]);
        var page = await OpenAsync($"/memos/{id}", "first");
        await page.GetByLabel("Comment", new() { Exact = true }).FillAsync("Is <b>this</b> all of it?");
        await PressAsync(page, "Enter");
        await SaysAsync(page, "#team", "first commented: Is <b>this</b> all of it?");
        await ReadyAsync(page, "Memo 70001");
        await page.GetByLabel("Assign to").SelectOptionAsync("second");
        await page.GetByLabel("Comment", new() { Exact = true }).FillAsync("Over to you.");
        await Button(page, "Assign").ClickAsync();
        await SaysAsync(page, "#toast", "assigned to second");
        await page.GotoAsync("/");

        var colleague = await OpenAsync("/", "second");
        await colleague
            .Locator("li", new() { HasText = "is assigned to you. first wrote: Over to you." })
            .GetByText("Review")
            .ClickAsync();
        await ReadyAsync(colleague, "Memo 70001");
        await Button(colleague, "Needs a full copy").ClickAsync();
        await SaysAsync(colleague, "#toast", "keeps its caution");
        await colleague.GotoAsync("/wanted");
        await SaysAsync(colleague, "#cut-off", "70001");
        Assert.Equal((0, 1), (Scratch.Count("review_queue"), Scratch.Count("cautions where root = 'ALDW1'")));
        Assert.Equal(
            ["assigned", "commented", "commented", "marked"],
            Scratch.Sql("select action from history where actor <> 'memopipe' order by 1")
        );

        Scratch.IngestText(SampleMemos.SpinOff);
        Assert.Equal((MemoStatus.AutoApproved, false), (Scratch.Head(id).Status, Scratch.Head(id).NeedsCopy));
    }
}
