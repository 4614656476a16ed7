using MemoPipeline.Tests.Store.Deciding;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace MemoPipeline.Tests.Review.Pages;

public class WordingsTests : BrowserTest
{
    [Fact]
    public async Task Accepting_a_wording_is_shown_first_can_be_undone_and_its_page_revokes_it()
    {
        Array.ForEach([0, 1, 2], n => Scratch.IngestText(WordingDecisionsTests.Saying(n)));
        var page = await OpenAsync("/memos/1");
        await Expect(page.Locator("#doubts mark")).ToHaveTextAsync("serenaded");
        await page.Keyboard.PressAsync("Alt+h");
        await SaysAsync(page, "#teach", "It publishes 3 memos now: memo 70001, memo 70002, memo 70003.");
        await Button(page, "Accept it").ClickAsync();
        await page.Locator("#toast button").ClickAsync();
        await SaysAsync(page, "#toast", "3 memos went back");

        await page.GotoAsync("/wordings");
        await SaysAsync(page, "tbody td:nth-child(2) > b", "The board serenaded its holders.");
        await Button(page, "Harmless").ClickAsync();
        await Button(page, "Accept it").ClickAsync();
        await Expect(page.Locator("#toast")).ToContainTextAsync("3 memos left the queue");
        Assert.Equal(0, Scratch.Count("review_queue"));

        await page.GotoAsync("/wordings?accepted=true");
        await Expect(page.Locator("tbody")).ToContainTextAsync("The user of this machine");
        await page.GetByRole(AriaRole.Button, new() { Name = "Revoke" }).ClickAsync();
        await Button(page, "Yes").ClickAsync();
        await Expect(page.Locator("#toast")).ToContainTextAsync("3 memos went back");
    }

    [Fact]
    public async Task Documents_are_found_by_name_retried_and_dismissed()
    {
        Scratch.Write("in/empty.pdf", "");
        Scratch.Write("in/lunch.txt", "Soup and a sandwich on Monday.");
        Scratch.Ingest(Path.Combine(Scratch.Folder, "in"));
        var page = await OpenAsync("/documents?name=LUNCH");
        await Expect(page.Locator("tbody tr")).ToContainTextAsync(["Ignored"]);

        await page.GotoAsync("/documents");
        await page.GetByRole(AriaRole.Button, new() { Name = "Retry all" }).ClickAsync();
        await Expect(page.Locator("#toast")).ToBeVisibleAsync();
        Scratch.Ingest();
        await page.ReloadAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Dismiss" }).ClickAsync();
        await Expect(page.Locator("tbody .tag.dismissed")).ToBeVisibleAsync();
        Assert.Equal(["empty.pdf|dismissed", "lunch.txt|ignored"], Scratch.Sql("select name, status from documents order by 1"));
    }
}
