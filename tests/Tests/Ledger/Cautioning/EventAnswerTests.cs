using static MemoPipeline.Tests.Support.FiledHistory;
using static MemoPipeline.Tests.Support.SampleEvents;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Cautioning;

/// <summary>A root's memo for the day of an event must be about that event.</summary>
public class EventAnswerTests
{
    private const string TheDay = "2026-06-09";
    private static readonly Memo Origin = ReverseSplit(100, "2026-03-02", "2026-03-10", "AB1", 10);
    private static readonly Memo OwnDividend = FurtherDividend(200, "2026-05-01", TheDay);

    [Theory]
    [InlineData("reverse split", "security_changed")]
    [InlineData("distribution", "security_changed")]
    [InlineData("cash merger", "security_changed")]
    [InlineData("rename", "security_changed")]
    [InlineData("larger dividend", "security_changed")]
    [InlineData("same dividend", "")]
    public void A_dividend_answers_no_other_event_of_its_day(string kind, string expected)
    {
        var other = kind switch
        {
            "reverse split" => ReverseSplit(210, "2026-05-06", TheDay, "AB2", 20),
            "distribution" => Distribution(210, "2026-05-06", TheDay, "AB", "CD")
                .With(a => a with { Symbols = [new("AB", "AB2")] }),
            "cash merger" => CashMerger(210, TheDay, "AB"),
            "rename" => Rename(210, "2026-05-06", TheDay, "AB", "CD"),
            "larger dividend" => Dividend(210, "2026-05-06", TheDay, "AB", 2.5m) with { Update = true },
            _ => Dividend(210, "2026-05-06", TheDay, "AB", 2),
        };
        InBothOrders([Origin, OwnDividend, other], history => Assert.Equal(expected, history.Cautions("AB1", "2026-07-01")));
    }

    [Theory]
    [InlineData(210, "2026-05-06", true, false, "security_changed", "")]
    [InlineData(190, "2026-04-27", false, true, "", "security_changed")]
    [InlineData(210, "2026-05-06", false, false, "security_changed", "security_changed")]
    public void Of_two_ratios_for_one_event_only_that_of_a_later_update_is_trusted(
        int number,
        string date,
        bool isOtherUpdate,
        bool isOwnUpdate,
        string onOwn,
        string onOther
    )
    {
        var own = Further(MemoEvent.ReverseSplit, Shares(2, "AB")) with { Ratio = 0.2m, Update = isOwnUpdate };
        var other = ReverseSplit(number, date, TheDay, "AB2", 10) with { Update = isOtherUpdate };
        InBothOrders([Origin, own, other], history =>
            Assert.Equal((onOwn, onOther), (history.Cautions("AB1", "2026-07-01"), history.Cautions("AB2", "2026-07-01")))
        );
    }

    [Fact]
    public void A_memo_that_is_titled_for_another_kind_answers_if_it_has_the_effect() =>
        InBothOrders(
            [Origin, Further(MemoEvent.Merger, Cash(220)) with { CashPerShare = 22 }, CashMerger(210, TheDay, "AB")],
            history => Assert.Equal(("", ""), (history.Cautions("AB1", "2026-07-01"), history.Cautions("AB", "2026-07-01")))
        );

    [Fact]
    public void A_memo_on_one_component_does_not_answer_for_another()
    {
        var own = Further(MemoEvent.Split, Shares(200, "AB"), Shares(25, "CD")) with
        {
            Ratio = 2,
            PriorDeliverables = [Shares(100, "AB"), Shares(25, "CD")],
        };
        Memo[] memos = [Distribution(100, "2026-03-02", "2026-03-10", "AB", "CD"), own, Split(201, "2026-05-01", TheDay, "AB")];
        InBothOrders([.. memos], history => Assert.Equal("", history.Cautions("AB1", "2026-07-01")));
        InBothOrders([.. memos, Split(210, "2026-05-06", TheDay, "CD")], history =>
            Assert.Equal("security_changed", history.Cautions("AB1", "2026-07-01"))
        );
    }

    [Fact]
    public void Two_events_of_one_day_need_no_caution_when_each_root_has_both_memos()
    {
        var reverse = Further(MemoEvent.ReverseSplit, Shares(2, "AB"), Cash(20)) with
        {
            Number = 211,
            Date = Day("2026-05-06"),
            Ratio = 0.2m,
            PriorDeliverables = [Shares(10, "AB"), Cash(20)],
        };
        InBothOrders(
            [
                Origin,
                OwnDividend,
                Dividend(201, "2026-05-01", TheDay, "AB", 2),
                ReverseSplit(210, "2026-05-06", TheDay, "AB2", 20),
                reverse,
            ],
            history => Assert.Equal(("", ""), (history.Cautions("AB1", "2026-07-01"), history.Cautions("AB2", "2026-07-01")))
        );
    }

    private static Memo Further(MemoEvent kind, params Deliverable[] items) =>
        Of(200, kind, "2026-05-01", TheDay, "AB1", items) with
        {
            PriorDeliverables = [Shares(10, "AB")],
        };

    [Fact]
    public void An_adjusted_root_without_terms_is_unsure_across_an_event_of_its_ticker() =>
        InBothOrders([Split(100, "2026-03-02", "2026-03-10", "AB")], history =>
        {
            Assert.Equal("unsure 10 AB1 40", history.Carry("AB1", "2026-03-02", "2026-04-01"));
            Assert.Equal("unchanged 10 AB1 40", history.Carry("AB1", "2026-03-10", "2026-04-01"));
        });
}
