using System.Text.RegularExpressions;
using MemoPipeline.Review.Access;
using MemoPipeline.Review.Hosting;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Memos;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace MemoPipeline.Tests.Review.Desk;

public class DeskMemoTests : BrowserTest
{
    private const string Quantity = "/adjustments/0/deliverables/1/quantity";

    private static readonly string Faulty = SampleMemos.SpinOff.Swap("2) 12", "2) 13");

    [Fact]
    public async Task Two_keys_correct_and_approve_a_memo_and_one_undoes_it()
    {
        Scratch.Ingest(Paths.Sample("93011"));
        var page = await OpenAsync("/memos/1");
        await page.Keyboard.PressAsync("=");
        await Expect(page.Locator("#doubts")).ToHaveTextAsync("\u2713 Every check passes.");
        await page.Keyboard.PressAsync("Control+Enter");
        await Expect(page.Locator("#toast")).ToContainTextAsync("Memo 93011 was approved.");
        Assert.Equal(
            ["89|22013T501"],
            Scratch.Sql("select quantity, cusip from deliverables where symbol = 'UHDH' and kind = 'security'")
        );
        Assert.Equal(["/adjustments/0/deliverables/1/cusip"], Scratch.Sql("select path from history where actor = 'local'"));

        await page.Keyboard.PressAsync("Alt+u");
        await Expect(page.Locator("dialog[open]")).ToContainTextAsync("memo 93011");
        await page.GetByRole(AriaRole.Button, new() { Name = "Undo it" }).ClickAsync();
        await Expect(page.Locator("#status")).ToHaveTextAsync("Needs review");
        Assert.Equal(0, Scratch.Count("deliverables"));
    }

    [Fact]
    public async Task Rejecting_an_update_says_which_memo_comes_back_and_opens_it()
    {
        Scratch.IngestText(SampleMemos.SpinOff);
        var update = Scratch.IngestText(SampleMemos.SpinOff.Swap("#70001", "#70002"));
        var page = await OpenAsync($"/memos/{update}");
        await page.Keyboard.PressAsync("Alt+r");
        await Expect(page.Locator("dialog[open]")).ToContainTextAsync("brings back memo 70001");
        await page.Keyboard.TypeAsync("The deal fell through");
        await page.GetByRole(AriaRole.Button, new() { Name = "Reject it" }).ClickAsync();
        await Expect(page.Locator("#toast")).ToContainTextAsync("Memo 70001 is in force again");
        Assert.EndsWith("/memos/1", page.Url);
    }

    [Fact]
    public async Task A_post_to_a_handler_that_does_not_exist_finds_nothing()
    {
        Scratch.IngestText(Faulty);
        var page = await OpenAsync("/memos/1");
        const string Post = """
            async () => (await fetch('/memos/1?handler=Nothing', {
              method: 'POST', headers: { 'X-Antiforgery': document.querySelector('meta[name=antiforgery]').content } })).status
            """;
        Assert.Equal(404, await page.EvaluateAsync<int>(Post));
    }

    [Fact]
    public async Task The_real_misread_cusip_takes_one_key_and_the_missing_header_can_be_typed_or_confirmed()
    {
        Scratch.Ingest(Paths.Shared("memos/THRX-2014.txt"));
        var page = await OpenAsync("/memos/1");
        await page.Keyboard.PressAsync("=");
        await Expect(FieldAt(page, "/adjustments/1/deliverables/0/cusip")).ToHaveValueAsync("88338T104");
        await Expect(page.Locator("#doubts")).Not.ToContainTextAsync("check digit");

        await Expect(FieldAt(page, "/number")).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("=");
        await Expect(FieldAt(page, "/date")).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Enter");
        await Expect(FieldAt(page, "/date")).Not.ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Shift+Enter");
        await page.Keyboard.TypeAsync("June 2, 2014");
        await page.Keyboard.PressAsync("Control+Enter");
        await Expect(page.Locator("#toast")).ToContainTextAsync("was approved");
        Assert.Equal(["|2014-06-02|approved"], Scratch.Sql("select number, date, status from memos"));
        Assert.Equal(["88338T104"], Scratch.Sql("select distinct cusip from deliverables where symbol = 'THRX'"));
    }

    [Theory]
    [InlineData(false, "22013")]
    [InlineData(true, "78486Q101")]
    public async Task Focusing_a_field_highlights_its_words_in_the_pdf(bool real, string cusip)
    {
        Assert.SkipUnless(EmbeddedAssets.HasPdfViewer, "The build could not fetch pdf.js.");
        Scratch.Ingest(real ? Paths.Shared("memos/52179.pdf") : Paths.Sample("93011"));
        var page = await OpenAsync("/memos/1");
        await page.WaitForSelectorAsync(".sheet.drawn .words span");
        await FieldAt(page, $"/adjustments/0/deliverables/{(real ? 0 : 1)}/cusip").FocusAsync();

        // pdf.js lays out the words on its own, so this compares two independent geometries.
        var beneath = await page.Locator(".highlight")
            .EvaluateAsync<string>(
                """
                mark => { const box = mark.getBoundingClientRect(); return document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2).textContent; }
                """
            );
        Assert.Contains(cusip, beneath);
        Assert.InRange((await page.Locator(".highlight").BoundingBoxAsync()).Width, 35, 80);
    }

    [Fact]
    public async Task Dragging_past_the_end_of_a_pdf_line_takes_only_that_line()
    {
        Assert.SkipUnless(EmbeddedAssets.HasPdfViewer, "The build could not fetch pdf.js.");
        Scratch.Ingest(Paths.Sample("93011"));
        var page = await OpenAsync("/memos/1");
        await page.WaitForSelectorAsync(".sheet.drawn .words span");
        await FieldAt(page, "/issuer").FocusAsync();
        var word = await page.Locator(".words span", new() { HasText = "Unchanged" }).BoundingBoxAsync();
        await page.Mouse.MoveAsync(word.X + 1, word.Y + (word.Height / 2));
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(word.X + word.Width + 30, word.Y + (word.Height / 2), new() { Steps = 5 });
        await page.Mouse.UpAsync();
        await page.Keyboard.PressAsync("Alt+i");
        await Expect(FieldAt(page, "/issuer")).ToHaveValueAsync("Unchanged");
    }

    [Fact]
    public async Task A_failing_check_blocks_approval_until_it_is_overridden_with_a_note()
    {
        Scratch.IngestText(Faulty);
        var page = await OpenAsync("/memos/1");
        Scratch.Ingest(Paths.Sample("93001"));
        await FieldAt(page, "/number").FillAsync("93001");
        await Expect(page.Locator("#doubts")).ToContainTextAsync("Memo 93001 is already on file");
        await FieldAt(page, "/number").FillAsync("70001");
        await FieldAt(page, Quantity).FillAsync("a dozen");
        await page.Keyboard.PressAsync("Control+Enter");
        await Expect(page.Locator("#alert")).ToContainTextAsync("needs a valid value");

        await FieldAt(page, Quantity).FillAsync("13");
        await page.Keyboard.PressAsync("Control+Enter");
        await Expect(page.Locator("#override")).ToContainTextAsync("pricing formula implies");
        await page.Keyboard.PressAsync("Enter");
        Assert.Equal(MemoStatus.NeedsReview, Scratch.Head(1).Status);
        await page.Keyboard.TypeAsync("Confirmed with OCC");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#toast")).ToContainTextAsync("was approved");
        await page.GotoAsync("/memos/1");
        await Expect(page.Locator("#doubts")).ToContainTextAsync("pricing formula implies");
        await Expect(page.Locator("#form")).Not.ToContainTextAsync(new Regex("[0-9]%"));
        Assert.StartsWith(
            "Confirmed with OCC (Overrode: formula_mismatch",
            Assert.Single(Scratch.Sql("select note from history where action = 'approved'"))
        );
    }

    [Fact]
    public async Task A_memo_that_yielded_nothing_is_keyed_in_whole_and_its_html_stays_text()
    {
        const string Html = "<img src=x onerror=alert(1)><script>alert(2)</script>";
        Scratch.IngestText($"OCC Information Memo\nDate: soon\nSubject: {Html} - Notice\nUnreadable.");
        var page = await OpenAsync("/memos/1");
        await Expect(page.Locator("#text")).ToContainTextAsync(Html);
        await Expect(page.Locator("main img, main script")).ToHaveCountAsync(0);
        await PressAsync(page, "Alt+o");
        await page.GetByLabel("Add adjustment").ClickAsync();
        await page.GetByLabel("Add deliverable").ClickAsync();
        await FieldAt(page, "/adjustments/0/deliverables/0/kind").SelectOptionAsync("cash");
        await FieldAt(page, "/event").SelectOptionAsync("cashSettlement");
        foreach (
            var (path, value) in new[]
            {
                ("/number", "70500"),
                ("/date", "3/2/26"),
                ("/adjustments/0/effectiveDate", "2026-03-03"),
                ("/adjustments/0/symbols/0/old", "ab"),
                ("/adjustments/0/symbols/0/new", "ab"),
                ("/adjustments/0/deliverables/0/amount", "$1,310.00"),
            }
        )
        {
            await FieldAt(page, path).FillAsync(value);
        }

        await page.Keyboard.PressAsync("Control+Enter");
        await Expect(page.Locator("#toast")).ToContainTextAsync("was approved");
        Assert.Equal(
            ["70500|AB|2026-03-03|1310"],
            Scratch.Sql("select memo_number, root, valid_from, amount from contract_terms")
        );
    }

    [Fact]
    public async Task Of_two_analysts_the_later_is_refused_and_keeps_what_was_typed()
    {
        Array.ForEach(["first", "second"], name =>
            new Credentials(Scratch.Db).Save(name, Role.Analyst, TestSite.Password, Actors.CommandLine)
        );
        Scratch.IngestText(Faulty);
        var (first, second) = (await OpenAsync("/memos/1", "first"), await OpenAsync("/memos/1", "second"));
        await Expect(second.Locator("#alert")).ToContainTextAsync("first has this memo open");
        await FieldAt(second, Quantity).FillAsync("14");
        await FieldAt(first, Quantity).FillAsync("12");
        await first.Keyboard.PressAsync("Control+Enter");
        await Expect(first.Locator("#toast")).ToContainTextAsync("was approved");

        await second.Keyboard.PressAsync("Control+Enter");
        await Expect(second.Locator("#alert")).ToContainTextAsync("first changed this memo");
        await Expect(FieldAt(second, Quantity)).ToHaveValueAsync("14");
        Assert.Equal(["12"], Scratch.Sql("select quantity from deliverables where cusip = '09075E100'"));
    }

    [Fact]
    public async Task A_viewer_can_look_but_is_refused_any_change()
    {
        new Credentials(Scratch.Db).Save("viewer", Role.Viewer, TestSite.Password, Actors.CommandLine);
        Scratch.IngestText(Faulty);
        var page = await OpenAsync("/memos/1", "viewer");
        await Expect(FieldAt(page, Quantity)).ToBeDisabledAsync();
        await Expect(page.Locator("[data-action=approve]")).ToHaveCountAsync(0);
        var answer = await page.EvaluateAsync<string>(
            "async () => (await (await import('/assets/page.js')).post('/memos/1?handler=Decide', { verdict: 'reject', revision: 1 })).detail"
        );
        Assert.Equal(("A viewer cannot change anything.", MemoStatus.NeedsReview), (answer, Scratch.Head(1).Status));
    }

    [Fact]
    public async Task Dropping_a_wanted_memo_ticks_it_off()
    {
        Scratch.Ingest(
            Scratch.Write(
                "export.csv",
                "number,post date,title\n70001,Mar-02-2026,\"Alder Works, Inc. - Distribution Option Symbol: ALDW\""
            )
        );
        var page = await OpenAsync("/wanted");
        await Expect(page.Locator(".row-link")).ToHaveTextAsync("70001");
        var files = await page.EvaluateHandleAsync(
            "text => { const data = new DataTransfer(); data.items.add(new File([text], '70001.txt')); return data; }",
            SampleMemos.SpinOff
        );
        await page.DispatchEventAsync("main", "drop", new { dataTransfer = files });
        await Expect(page.Locator("#toast")).ToContainTextAsync("1 file gave 1 new memo.");
        await Expect(page.Locator("#uploaded a[href='/memos/1']")).ToHaveTextAsync("70001.txt");
        await Expect(page.Locator(".empty")).ToContainTextAsync("Nothing is wanted");
    }
}
