using MemoPipeline.Holdings.Columns;
using MemoPipeline.Holdings.Positions;
using MemoPipeline.Store.Books;
using Microsoft.Playwright;

namespace MemoPipeline.Tests.Review.Pages;

public class PositionsTests : BrowserTest
{
    [Fact]
    public async Task A_role_is_set_on_the_page_remembered_for_the_header_and_saved_with_the_book()
    {
        Scratch.IngestText(SampleMemos.SpinOff);
        var page = await OpenAsync("/positions");
        await page.GetByLabel("Held on").FillAsync("2026-04-01");
        await page.GetByLabel("Carry to").FillAsync("2026-03-02");
        await page.GetByLabel("Use memos that await review").CheckAsync();
        await page.SetInputFilesAsync("[name=dropped]", Scratch.Write("one.csv", "Papier,Tage,Zahl\n.ALDW1261218C10,31,7"));
        await SaysAsync(page, "#report", "no column that is plainly their quantity");
        await page.GetByLabel("Role of Zahl").SelectOptionAsync("quantity");
        await SaysAsync(page, "#positions", "Long 7 ALDW 2026-12-18");
        await SaysAsync(page, "#report", "carried backwards");

        var second = Scratch.Write("two.csv", "Papier,Tage,Zahl\n.ALDW1261218C10,31,9");
        await page.SetInputFilesAsync("[name=dropped]", second);
        await SaysAsync(page, "#positions", "Long 9 ALDW 2026-12-18");
        var explained = MemopipeProcess.Run(
            Scratch,
            "positions",
            second,
            "--from",
            "2026-04-01",
            "--to",
            "2026-04-01",
            "--explain",
            "--column",
            "ignore=Tage"
        );
        Assert.Matches(@"Papier +symbol +it spells.*\s+Tage +ignore +a person chose it\s+Zahl +quantity", explained.Out);

        await Button(page, "Save as a book").ClickAsync();
        await page.Locator("dialog input").FillAsync("Main");
        await PressAsync(page, "Enter");
        await SaysAsync(page, "#books", "Main");
        await SaysAsync(page, "#tally", "from 2026-04-01 back to 2026-03-02");
        await Assertions.Expect(page.GetByLabel("Use memos that await review")).ToBeCheckedAsync();

        await Button(page, "Forget the roles set by hand").ClickAsync();
        await SaysAsync(page, "#report", "no column that is plainly their quantity");
        Assert.Equal(0, Scratch.Count("column_roles"));
        var saved = Scratch.Db.Read(session => new SavedBooks(session).Open(new SavedBooks(session).Named("Main")));
        var file = new PositionFile(saved.Bytes, new ColumnChoices(saved.Columns));
        Assert.Equal(9, Assert.Single(file.Read(saved.HeldOn, saved.Opened)).Quantity);
    }
}
