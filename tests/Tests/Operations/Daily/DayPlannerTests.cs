using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Operations.Daily;
using MemoPipeline.Operations.Webhooks;
using MemoPipeline.Store.Books;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Memos;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Operations.Daily;

public class DayPlannerTests
{
    [Theory, BothEngines]
    public void The_day_lists_what_is_due_with_held_roots_first_and_leaves_out_history(bool postgres)
    {
        using var s = new Scratch(
            postgres,
            Store.Control.GateTests.FourEyes,
            new ManualClock { Now = new(2026, 3, 9, 12, 0, 0, TimeSpan.Zero) }
        );
        long Split(int number, string day, string root, bool doubted = true) =>
            s.File(Of(number, MemoEvent.ReverseSplit, "2026-01-02", day, $"{root} {root}1", Shares(10, root)), doubted);
        Split(1, "2026-03-09", "AAA");
        Split(2, "2026-03-10", "HELD");
        Split(3, "2026-01-12", "PAST");
        Split(4, "2026-03-11", "SOON");
        s.Decide(Split(5, "2026-02-02", "PROP", doubted: false), Verdict.Reject);
        s.File(
            Of(
                6,
                MemoEvent.Rights,
                "2026-02-02",
                "2026-02-03",
                "RR RR1",
                Shares(100, "RR"),
                Shares(100, "RRT") with
                {
                    Expires = Day("2026-03-16"),
                }
            )
        );
        s.File(
            new Memo
            {
                Number = 7,
                Date = Day("2026-03-05"),
                Notices = [new(NoticeKind.NoAutoExercise, ["HALT"], Day("2026-03-05"), Day("2026-03-20"))],
            }
        );
        s.File(
            new Memo
            {
                Number = 8,
                Date = Day("2026-02-05"),
                Notices = [new(NoticeKind.NoAutoExercise, ["OVER"], Day("2026-02-05"), Day("2026-02-20"))],
            }
        );
        s.Ingest(s.Write("empty.pdf", ""));
        s.Db.Write(session =>
        {
            new ListingFiler(session).File([
                new ListedMemo(9, Day("2026-03-06"), Day("2026-03-10"), "Cedar Mills - Reverse Split Option Symbol: CEDR"),
            ]);
            new SavedBooks(session).Save(
                new SavedBook
                {
                    Name = "Main",
                    HeldOn = "2026-03-02",
                    SavedBy = "first",
                },
                [],
                ["HELD"]
            );
        });

        string[] expected =
        [
            "unreviewed HELD 2 2026-03-10 True",
            "unreviewed AAA 1 2026-03-09 False",
            "wanted CEDR 9 2026-03-10 False",
            "notice HALT 7 2026-03-20 False",
            "componentExpires RR1 6 2026-03-16 False",
            "proposal PROP 5 2026-02-02 False",
            "source    False",
        ];
        Assert.Equal(expected, Lines(s, "second"));
        Assert.DoesNotContain(expected[5], Lines(s, "first"));
        Assert.DoesNotContain(Lines(s, "viewer", forViewer: true), line => line.EndsWith("True", StringComparison.Ordinal));
        var printed = JsonNode.Parse(MemopipeProcess.Run(s, "today", "--as-of", "2026-03-09", "--json").Out);
        Assert.Equal(
            ("2026-03-09", 7, "HELD"),
            ((string)printed["date"], printed["items"].AsArray().Count, (string)printed["items"][0]["root"])
        );
    }

    [Theory, BothEngines]
    public void A_memo_is_due_on_the_earliest_day_that_it_bears_on(bool postgres)
    {
        using var s = new Scratch(postgres, clock: new ManualClock());
        Memo Split(int number, string day, string root) =>
            Of(number, MemoEvent.ReverseSplit, "2026-01-02", day, $"{root} {root}1", Shares(10, root));
        s.File(Split(1, "2026-03-03", "MOVE"));
        s.File(Split(2, "2026-03-24", "MOVE") with { Update = true }, doubted: true);
        s.File(Split(3, "2026-04-06", "LIST"));
        s.Db.Write(session => new ListingFiler(session).File([new ListedMemo(3, Day("2026-01-02"), Day("2026-03-03"), null)]));
        s.Decide(s.File(Split(4, "2026-03-03", "EDIT"), doubted: true), Verdict.Postpone, Split(4, "2027-03-03", "EDIT"));
        Assert.Equal(
            ["unreviewed EDIT 4 2026-03-03 False", "unreviewed LIST 3 2026-03-03 False", "unreviewed MOVE 2 2026-03-03 False"],
            Lines(s, "first")
        );
    }

    [Theory, BothEngines]
    public void A_memo_is_due_if_any_of_its_disputed_days_is(bool postgres)
    {
        using var s = new Scratch(postgres, clock: new ManualClock { Now = new(2026, 3, 9, 12, 0, 0, TimeSpan.Zero) });
        s.IngestText(SpinOff.Swap("Effective Date: March 10", "Effective Date: June 10"));
        Assert.Equal(["unreviewed ALDW 70001 2026-03-10 False"], Lines(s, "first"));
    }

    [Theory, BothEngines]
    public void Old_notices_with_no_end_are_counted_unless_their_root_is_held(bool postgres)
    {
        using var s = new Scratch(postgres, clock: new ManualClock());
        var roots = Enumerable.Range(0, 54).Select(i => $"Q{(char)('A' + (i / 26))}{(char)('A' + (i % 26))}").ToList();
        s.File(
            new Memo
            {
                Number = 1,
                Notices = [.. roots.Select((root, i) => new Notice(NoticeKind.Halt, [root], Day("2020-01-01").AddDays(i), null))],
            }
        );
        s.Db.Write(session => new SavedBooks(session).Save(new SavedBook { Name = "Main" }, [], [roots[0]]));
        var items = s.Db.Read(session => new DayPlanner(session, s.Settings, session.Today).Plan()).Items;
        Assert.Equal([roots[0], .. roots[4..], null], items.Select(item => item.Root));
        Assert.Contains("3 older notices", items[^1].Message);
    }

    [Theory]
    [InlineData("2026-12-24", "2026-12-24")]
    [InlineData("2026-12-25", "2026-12-31")]
    [InlineData("2031-07-08", "2031-07-11")]
    public void The_samples_give_something_to_do_on_any_day(string day, string expiration)
    {
        using var s = new Scratch();
        s.Ingest(Paths.Samples);
        var item = Assert.Single(s.Db.Read(session => new DayPlanner(session, s.Settings, Day(day)).Plan()).Items);
        Assert.Equal((DayItemKind.Notice, Day(expiration)), (item.Kind, item.Due));
    }

    [Fact]
    public async Task The_digest_goes_once_a_trading_day_to_those_who_ask_for_it()
    {
        var clock = new ManualClock { Now = new(2026, 12, 21, 5, 0, 0, TimeSpan.Zero) };
        using var s = new Scratch(clock: clock);
        s.Ingest(Paths.Samples);
        var received = new List<string>();
        using var receiver = new LoopbackServer(async context =>
            received.Add($"{context.Request.Path} {await new StreamReader(context.Request.Body).ReadToEndAsync()}")
        );
        s.Settings.Webhooks =
        [
            new()
            {
                Name = "desk",
                Url = receiver.Address + "/desk",
                Digest = "7:30",
            },
            new() { Name = "risk", Url = receiver.Address + "/risk" },
        ];
        for (var hours = 0; hours < 7 * 24; hours += 4)
        {
            await new WebhookSender(s.Db, s.Settings).SendAsync(CancellationToken.None);
            clock.Now += TimeSpan.FromHours(4);
        }

        // That week's Friday is a holiday.
        var days = received.Select(body =>
            Regex.Match(body, @"^/desk \{""type"":""digest"",""date"":""2026-12-(..).*broker to broker").Groups[1].Value
        );
        Assert.Equal(["21", "22", "23", "24"], days);
    }

    private static List<string> Lines(Scratch s, string person, bool forViewer = false) =>
        s
            .Db.Read(session => new DayPlanner(session, s.Settings, session.Today, person, forViewer).Plan())
            .Items.ConvertAll(item => $"{item.Kind.Name()} {item.Root} {item.Memo} {item.Due?.Iso()} {item.Held}");
}
