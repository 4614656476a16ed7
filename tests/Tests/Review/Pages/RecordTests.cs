using System.Net;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Review.Access;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Tests.Review.Pages;

public class RecordTests : BrowserTest
{
    [Fact]
    public async Task The_approving_key_cannot_answer_a_proposed_rejection_and_the_sheet_tells_the_whole_story()
    {
        Rules = Store.Control.GateTests.FourEyes;
        Array.ForEach(["first", "second"], name =>
            new Credentials(Scratch.Db).Save(name, Role.Analyst, TestSite.Password, Actors.CommandLine)
        );
        var id = Scratch.Upload("first", SampleMemos.SpinOff).MemoId.Value;
        Scratch.Decide(id, Verdict.Reject);
        var page = await OpenAsync($"/memos/{id}", "second");
        await PressAsync(page, "Control+Enter");
        await SaysAsync(page, "#alert", "first proposes to reject this memo. Confirm or decline that first.");
        await Button(page, "Confirm").ClickAsync();
        await SaysAsync(page, "#toast", "was confirmed");

        await page.GotoAsync($"/memos/{id}");
        await ReadyAsync(page, "Memo 70001");
        await PressAsync(page, "Control+Enter");
        await page.GetByLabel("Say why").FillAsync("It was right.");
        await PressAsync(page, "Enter");
        await SaysAsync(page, "#toast", "awaits a second person");

        await page.GotoAsync($"/memos/{id}/record");
        foreach (
            var part in new[]
            {
                Scratch.Sql("select sha256 from documents")[0],
                "from first",
                "Proposed to reject",
                "Terms withdrawn",
                "It was right.",
            }
        )
        {
            await SaysAsync(page, "main", part);
        }

        new Credentials(Scratch.Db).Save("first", Role.Analyst, TestSite.Password, "admin");
        await SaysAsync(await OpenAsync("/memos", "first"), "#reset", "admin reset your password");
    }

    [Fact]
    public async Task What_an_analyst_had_read_as_a_memo_is_hidden_from_viewers_until_it_is_approved()
    {
        new Credentials(Scratch.Db).Save("viewer", Role.Viewer, TestSite.Password, Actors.CommandLine);
        Scratch.Upload("first", "Dear client,\n\nYour balance is a marmalade million.\n", "letter.txt");
        Scratch.Db.Write(s => new StoredFiles(s).Insist(1, "first"));
        new IngestPipeline(Scratch.Db, Scratch.Models).IngestPending();
        using var viewer = await Site.SignInAsync("viewer");
        string[] own = ["/memos/1", "/memos/1?handler=State", "/memos/1/record", "/documents?handler=Original&id=1"];
        foreach (var address in own)
        {
            Assert.Equal(HttpStatusCode.NotFound, (await viewer.GetAsync(address)).StatusCode);
        }

        foreach (
            var address in new[]
            {
                "/",
                "/queue",
                "/documents",
                "/memos?q=balance",
                "/wordings",
                "/wordings?format=csv",
                "/api/memos",
            }
        )
        {
            Assert.DoesNotMatch(
                @"marmalade|/memos/1\b|""id"":1",
                await (await viewer.GetAsync(address)).Content.ReadAsStringAsync()
            );
        }

        Scratch.Decide(1, Verdict.Approve);
        Assert.Contains("marmalade", await viewer.GetStringAsync(own[^1]));
    }
}
