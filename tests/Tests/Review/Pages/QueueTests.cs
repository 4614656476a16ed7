using MemoPipeline.Tests.Ledger.References;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace MemoPipeline.Tests.Review.Pages;

/// <summary>Working through the queue, and what the desk shows on the way.</summary>
public class QueueTests : BrowserTest
{
    private static readonly string Faulty = SampleMemos.SpinOff.Swap("2) 12", "2) 13");

    [Fact]
    public async Task Fifteen_rows_fit_next_keeps_the_filter_and_several_are_decided_at_once()
    {
        Scratch.Ingest([
            .. Enumerable
                .Range(0, 16)
                .Select(i =>
                    Scratch.Write($"{i}.txt", Faulty.Swap("70001", $"{70001 + i}").Swap("ALDW", $"ALD{(char)('A' + i)}"))
                ),
        ]);
        Scratch.Ingest(
            Scratch.Write(
                "torn.txt",
                "OCC Information Memo\nContract Adjustment\nOption Symbol: QQ changes to QQ1\nStrike Divisor: 1"
            )
        );
        var page = await OpenAsync("/queue");
        await SaysAsync(page, "tbody", "torn.txt");
        var fifteenth = await page.Locator("tbody tr").Nth(14).BoundingBoxAsync();
        Assert.True(fifteenth.Y + fifteenth.Height <= 768);

        await page.GotoAsync("/queue?code=formula_mismatch");
        await page.Locator(".row-link").Nth(2).ClickAsync();
        await ReadyAsync(page, "Memo 70003");
        await SaysAsync(page, "#place", "3 of 16");
        await PressAsync(page, "Alt+j");
        await ReadyAsync(page, "Memo 70004");
        await PressAsync(page, "Alt+r");
        await ReadyAsync(page, "Memo 70005");
        await SaysAsync(page, "#place", "4 of 15");
        await PressAsync(page, "Alt+k");
        await ReadyAsync(page, "Memo 70003");

        await page.GotoAsync("/queue?code=formula_mismatch");
        foreach (
            var (decision, result) in new[]
            {
                ("Approve", "0 memos were approved. Memo 70001, Memo 70002"),
                ("Reject", "15 memos were rejected."),
            }
        )
        {
            await page.Locator("#pick-all").CheckAsync();
            await page.Locator("[name=note]").FillAsync("All alike");
            await Button(page, decision).ClickAsync();
            await SaysAsync(page, "#toast", result);
        }
    }

    [Fact]
    public async Task The_desk_sums_up_boxes_its_evidence_and_shows_the_reference()
    {
        Scratch.IngestText(Faulty.Swap("Disclaimer", "The issuer serenaded its holders.\nDisclaimer"));
        Scratch.Ingest(Scratch.Write("report.txt", ReconcilerTests.Report));
        var page = await OpenAsync("/memos/1");
        await SaysAsync(page, "#summary", "from 2026-03-10, ALDW becomes ALDW1 and delivers 100 ALDW + 13 BRCH");
        await SaysAsync(page, "#comparisons", "12 BRCH (10%)");
        await Expect(FieldAt(page, "/recordDate")).ToBeHiddenAsync();

        await PressAsync(page, "Alt+Equal");
        await SaysAsync(page, "#zoom", "125%");
        await page.Locator(".evidence", new() { HasText = "09075E100" }).ClickAsync();
        await Expect(FieldAt(page, "/adjustments/0/deliverables/1/cusip")).ToBeFocusedAsync();
        await FieldAt(page, "/adjustments/0/deliverables/1/quantity").FillAsync("12");
        await SaysAsync(page, "#left", "1 of 1 doubt left");
        await PressAsync(page, "Enter", "Alt+x");
        await SaysAsync(page, "#left", "0 of 1");
        await SaysAsync(page, "#comparisons", "which agrees");
    }

    [Fact]
    public async Task A_cut_off_memo_is_completed_in_twelve_keys()
    {
        Scratch.IngestText(
            """
            #70001
            Date: March 2, 2026
            Subject: Alder Works, Inc. - Reverse Split
            Option Symbol: ALDW
            New Symbol: ALDW1
            Date: 03/10/2026
            Alder Works, Inc. (ALDW) has announced a 1-for-10 reverse stock split.
            Contract Adjustment
            Effective Date: March 10, 2026
            Option Symbol: ALDW changes to ALDW1
            Contract Multiplier: 1
            Strike Divisor: 1
            New Multiplier: 100
            """
        );
        var page = await OpenAsync("/memos/1");
        await Expect(page.GetByLabel("Type a line of the deliverable")).ToBeFocusedAsync();
        await page.Keyboard.TypeAsync("002824100");
        await PressAsync(page, "Enter");
        await SaysAsync(page, "#summary", "delivers 10 ALDW");
        await PressAsync(page, "Control+Enter");
        await SaysAsync(page, "#toast", "was approved");
        Assert.Equal(["10|ALDW|002824100"], Scratch.Sql("select quantity, symbol, cusip from deliverables"));
    }

    [Theory]
    [InlineData("Alt+1", "superseded")]
    [InlineData("Alt+2", "auto_approved")]
    public async Task One_key_says_whether_a_memo_revises_another_with_both_in_sight(string key, string earlier)
    {
        Scratch.Ingest(Paths.Shared("cases/ledger/dividend.txt"), Paths.Shared("cases/ledger/dividend-june.txt"));
        var page = await OpenAsync("/memos/2");
        await SaysAsync(page, "#earlier", "#70001");
        await PressAsync(page, "Control+Enter");
        await SaysAsync(page, "#alert", "may revise memo 70001");
        await PressAsync(page, key);
        await SaysAsync(page, "#toast", "was approved");
        Assert.Equal([earlier, "approved"], Scratch.Sql("select status from memos order by number"));
    }
}
