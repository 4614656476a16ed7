using MemoPipeline.Review.Access;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Memos;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace MemoPipeline.Tests.Review.Desk;

/// <summary>No slip at the desk loses or publishes anything.</summary>
public class DeskMemoSlipTests : BrowserTest
{
    private const string Quantity = "/adjustments/0/deliverables/1/quantity";

    private static readonly string Faulty = SampleMemos.SpinOff.Swap("2) 12", "2) 13");

    [Fact]
    public async Task Selecting_only_reads_and_typing_after_a_fill_goes_on_in_the_field()
    {
        Scratch.IngestText(Faulty);
        var page = await OpenAsync("/memos/1");
        await FieldAt(page, "/issuer").FocusAsync();
        await SelectAsync(page, "Background");
        await page.Keyboard.TypeAsync(" Corporation");
        await Expect(FieldAt(page, "/issuer")).ToHaveValueAsync("Alder Works, Inc.");

        await PressAsync(page, "Alt+i");
        await page.Keyboard.TypeAsync(" Corporation");
        await Expect(FieldAt(page, "/issuer")).ToHaveValueAsync("Background Corporation");
        Assert.Equal(["extracted"], Scratch.Sql("select action from history"));
    }

    [Fact]
    public async Task Taking_live_terms_out_of_force_needs_a_chord_and_a_reason()
    {
        Scratch.IngestText(SampleMemos.SpinOff);
        var page = await OpenAsync("/memos/1");
        await PressAsync(page, "r", "Alt+r");
        await SaysAsync(page, "#reason", "out of force");
        await PressAsync(page, "Enter");
        Assert.Equal(3, Scratch.Count("contract_terms"));
        await page.Keyboard.TypeAsync("Not ours");
        await PressAsync(page, "Enter");
        await SaysAsync(page, "#toast", "was rejected");
        Assert.Equal(["Not ours"], Scratch.Sql("select note from history where action = 'rejected'"));
    }

    [Fact]
    public async Task A_draft_survives_a_reload_and_an_undone_approval_and_can_be_redone()
    {
        Scratch.IngestText(Faulty);
        Scratch.IngestText(Faulty.Swap("70001", "70002").Swap("ALDW", "CEDR"));
        var page = await OpenAsync("/memos/1");
        await FieldAt(page, Quantity).FillAsync("12");
        await page.ReloadAsync();
        await Expect(FieldAt(page, Quantity)).ToHaveValueAsync("12");
        await ReadyAsync(page, "Memo 70001");
        await PressAsync(page, "Control+Enter");
        await ReadyAsync(page, "Memo 70002");

        await PressAsync(page, "Alt+u");
        await SaysAsync(page, "dialog[open]", "memo 70001");
        await PressAsync(page, "Enter");
        Assert.Equal(MemoStatus.Approved, Scratch.Head(1).Status);
        await PressAsync(page, "Alt+u");
        await Button(page, "Undo it").ClickAsync();
        await ReadyAsync(page, "Memo 70001");
        Assert.Equal(MemoStatus.NeedsReview, Scratch.Head(1).Status);
        await Expect(FieldAt(page, Quantity)).ToHaveValueAsync("12");

        await PressAsync(page, "Alt+u");
        await Expect(FieldAt(page, Quantity)).ToHaveValueAsync("13");
        await PressAsync(page, "Alt+y", "Alt+y");
        await ReadyAsync(page, "Memo 70002");
        Assert.Equal(["12"], Scratch.Sql("select quantity from deliverables where cusip = '09075E100'"));
    }

    [Fact]
    public async Task Two_dates_that_suggest_each_other_are_not_offered_for_ever()
    {
        Scratch.Ingest(
            Directory.GetFiles(Paths.Shared("memos"), "38736.*").Single(path => !path.EndsWith(".json", StringComparison.Ordinal))
        );
        var page = await OpenAsync("/memos/1");
        var offers = page.Locator("#doubts button", new() { HasText = "Use " });
        for (var turns = 0; await offers.CountAsync() > 0; turns++)
        {
            Assert.True(turns < 6, "The suggestions go round.");
            var before = await page.Locator("#doubts").InnerTextAsync();
            await offers.First.ClickAsync();
            await page.WaitForFunctionAsync("before => document.getElementById('doubts').innerText !== before", before);
        }

        await SaysAsync(page, "#doubts", "as an effective date, but the terms say");
    }

    [Fact]
    public async Task An_override_waits_for_a_second_person_who_sees_before_and_after_and_may_decline()
    {
        Rules = new ReviewPolicy(0, FourEyes: true);
        Array.ForEach(["first", "second"], name =>
            new Credentials(Scratch.Db).Save(name, Role.Analyst, TestSite.Password, Actors.CommandLine)
        );
        Scratch.IngestText(Faulty);
        Scratch.IngestText(SampleMemos.SpinOff.Swap("70001", "70002").Swap("ALDW", "CEDR"));
        Scratch.Decide(2, Verdict.Approve, Scratch.Terms(2) with { Issuer = "Cedar Works" });
        var first = await OpenAsync("/memos/1", "first");
        await PressAsync(first, "Control+Enter");
        await first.Locator("#override input").FillAsync("Checked");
        await PressAsync(first, "Enter");
        await SaysAsync(first, "#toast", "awaits a second person");

        var second = await OpenAsync("/memos/2?mine=true", "second");
        await SaysAsync(second, "#place", "2 of 2");
        await Expect(second.Locator("#proposal del, #proposal ins")).ToHaveTextAsync(["Alder Works, Inc.", "Cedar Works"]);
        await Button(second, "Decline").ClickAsync();
        await ReadyAsync(second, "Memo 70001");
        Assert.Equal(["70002"], Scratch.Sql("select distinct memo_number from contract_terms"));
        await PressAsync(second, "Control+Enter");
        await SaysAsync(second, "#toast", "was confirmed");
        Assert.Equal(
            ["approved|Alder Works, Inc.", "auto_approved|Alder Works, Inc."],
            Scratch.Sql("select status, issuer from memos order by id")
        );
    }

    [Fact]
    public async Task A_typed_line_a_rejected_draft_and_a_colleagues_change_are_all_kept()
    {
        Scratch.IngestText(Faulty);
        var page = await OpenAsync("/memos/1");
        var line = page.GetByLabel("Type a line of the deliverable");
        await FieldAt(page, "/issuer").FillAsync("Alder");
        await line.FillAsync("$8.18");
        await PressAsync(page, "Control+Enter");
        await SaysAsync(page, "#alert", "is typed but not added");

        Scratch.Decide(1, Verdict.Postpone, SampleMemos.Read(SampleMemos.SpinOff).Memo, Actors.Local);
        await page.ReloadAsync();
        await Button(page, "Restore them").ClickAsync();
        await Expect(FieldAt(page, "/issuer")).ToHaveValueAsync("Alder");
        await Expect(FieldAt(page, Quantity)).ToHaveValueAsync("12");
        await Expect(line).ToHaveValueAsync("$8.18");

        await PressAsync(page, "Alt+r");
        await SaysAsync(page, "#toast", "was rejected");
        await page.GotoAsync("/memos/1");
        await Expect(FieldAt(page, "/issuer")).ToHaveValueAsync("Alder");
    }

    [Fact]
    public async Task With_four_eyes_a_correction_to_a_proposal_and_an_undo_are_both_proposals()
    {
        Rules = new ReviewPolicy(0, FourEyes: true);
        new Credentials(Scratch.Db).Save("second", Role.Analyst, TestSite.Password, Actors.CommandLine);
        Scratch.IngestText(SampleMemos.SpinOff);
        Scratch.Decide(1, Verdict.Approve, Scratch.Terms(1) with { Issuer = "Cedar Works" });
        var page = await OpenAsync("/memos/1", "second");
        await FieldAt(page, "/issuer").FillAsync("Cedar Works, Inc.");
        await page.Locator("[data-action=confirm]").ClickAsync();
        await SaysAsync(page, "#toast", "awaits a second person");
        Scratch.Decide(1, Verdict.Confirm);
        Assert.Equal(["approved|Cedar Works, Inc."], Scratch.Sql("select status, issuer from memos"));

        Assert.Equal("first", Scratch.Decide(1, Verdict.Undo).ProposedBy);
        Scratch.Decide(1, Verdict.Confirm, actor: "second");
        Assert.Equal(["approved|Alder Works, Inc."], Scratch.Sql("select status, issuer from memos"));
    }

    private static async Task SelectAsync(IPage page, string word)
    {
        var at = await page.Locator("#text")
            .EvaluateAsync<float[]>(
                """
                (pre, word) => {
                  const node = [...pre.querySelectorAll('span')].find(span => span.textContent.includes(word)).firstChild, range = new Range();
                  node.parentElement.scrollIntoView({ block: 'center' });
                  range.setStart(node, node.textContent.indexOf(word) + 2);
                  range.setEnd(node, range.startOffset + 1);
                  const box = range.getBoundingClientRect();
                  return [box.x, box.y + box.height / 2];
                }
                """,
                word
            );
        await page.Mouse.DblClickAsync(at[0], at[1]);
    }
}
