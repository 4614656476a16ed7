using System.Net;
using MemoPipeline.Review.Access;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Books;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Tests.Review.Pages;

public class LettersTests
{
    [Fact]
    public async Task Each_affected_account_gets_its_own_notice_from_approved_memos_and_viewers_get_none()
    {
        using var s = new Scratch(clock: new ManualClock { Now = new(2026, 7, 1, 12, 0, 0, TimeSpan.Zero) });
        s.Ingest(Paths.Samples);
        var export = File.ReadAllBytes(Path.Combine(Paths.Repository, "corpus/books/broker-export.csv"));
        s.Db.Write(session => new SavedBooks(session).Save(new SavedBook { Name = "Main", HeldOn = "2026-04-30" }, export, []));
        Array.ForEach([Role.Viewer, Role.Analyst], role =>
            new Credentials(s.Db).Save(role.Name(), role, TestSite.Password, Actors.CommandLine)
        );
        using var site = new TestSite(s);
        using var analyst = await site.SignInAsync("analyst");
        const string Second = "/letters?book=Main&account=A-1002&download=true";
        Assert.Matches(
            "You then hold: +The same.(?s:.*)Caution: .*memo 93011 awaits review",
            await analyst.GetStringAsync(Second)
        );

        s.Decide(11, Verdict.Approve, MemoJson.Read<Memo>(MemoJson.Write(s.Terms(11)).Swap("220137501", "22013T501")));
        var text = await analyst.GetStringAsync(Second);
        string[] parts =
        [
            "Short 4 WKZP 2028-01-21",
            "Short 4 WKZP1 2028-01-21",
            "100 WKZP + 89 UHDH + $13.80 cash",
            "broker to broker",
            "expire on 2028-01-21",
            "93011",
        ];
        Assert.All(parts, part => Assert.Contains(part, text));
        Assert.DoesNotMatch("A-1001|SVQW|Caution", text);
        Assert.Equal(2, (await analyst.GetStringAsync("/letters?book=Main")).Split("Notice to account").Length - 1);

        using var viewer = await site.SignInAsync("viewer");
        Assert.Equal(HttpStatusCode.Forbidden, (await viewer.GetAsync(Second)).StatusCode);
        Assert.DoesNotContain("/letters", await viewer.GetStringAsync("/"));
    }
}
