using MemoPipeline.Ledger.Memos;
using static MemoPipeline.Tests.Support.FiledHistory;
using static MemoPipeline.Tests.Support.SampleEvents;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Cautioning;

/// <summary>Terms that were published before an event, and take effect after it.</summary>
public class OvertakenGapsTests
{
    private static readonly Memo Origin = ReverseSplit(100, "2026-03-02", "2026-03-10", "AB1", 10);
    private static readonly Memo Announced = FurtherDividend(200, "2026-05-01", "2026-06-09");

    [Theory]
    [InlineData("dividend")]
    [InlineData("split")]
    [InlineData("distribution")]
    public void An_older_memo_does_not_undo_a_cash_merger(string kind)
    {
        var announced = kind switch
        {
            "dividend" => Dividend(100, "2026-03-02", "2026-03-24", "AB", 1.5m),
            "split" => Split(100, "2026-03-02", "2026-03-24", "AB"),
            _ => Distribution(100, "2026-03-02", "2026-03-24", "AB", "CD"),
        };
        InBothOrders([announced, CashMerger(110, "2026-03-09", "AB")], history =>
        {
            Assert.Equal("$2,200.00 cash", history.Terms("AB", "2026-04-01").Deliverables.Describe());
            Assert.Equal(("", "memo_wanted"), (history.Cautions("AB", "2026-03-23"), history.Cautions("AB", "2026-04-01")));
            Assert.Equal("acceleration|memo", history.Notices("AB", "2026-04-01"));
            Assert.Equal("unsure 10 AB 40", history.Carry("AB", "2026-03-01", "2026-04-01"));
        });
    }

    [Fact]
    public void A_dividend_that_came_before_the_cash_merger_stands() =>
        InBothOrders([Dividend(100, "2026-03-02", "2026-03-06", "AB", 1.5m), CashMerger(110, "2026-03-09", "AB")], history =>
            Assert.Equal("adjusted 10 AB 38.5", history.Carry("AB", "2026-03-01", "2026-04-01"))
        );

    [Theory]
    [InlineData("cash")]
    [InlineData("split")]
    [InlineData("split announced first")]
    public void A_memo_that_is_older_than_an_event_does_not_end_its_caution(string kind)
    {
        var change = kind switch
        {
            "cash" => CashMerger(210, "2026-05-19", "AB"),
            "split" => Split(210, "2026-05-04", "2026-05-19", "AB"),
            _ => Split(190, "2026-04-27", "2026-05-19", "AB"),
        };
        InBothOrders([Origin, Announced, change], history =>
        {
            Assert.Equal("", history.Cautions("AB1", "2026-05-18"));
            Assert.All(["2026-06-01", "2026-07-01"], day => Assert.Equal("security_changed", history.Cautions("AB1", day)));
        });
    }

    [Fact]
    public void A_memo_that_is_newer_than_the_event_ends_its_caution() =>
        InBothOrders([Origin, Announced, Dividend(150, "2026-04-01", "2026-04-14", "AB", 1)], history =>
            Assert.Equal(("security_changed", ""), (history.Cautions("AB1", "2026-06-08"), history.Cautions("AB1", "2026-06-09")))
        );

    [Fact]
    public void The_caution_follows_the_contracts_through_a_rename_that_was_announced_before_the_event()
    {
        var rename = Of(200, MemoEvent.SymbolChange, "2026-05-01", "2026-06-09", "AB1 CD1", Shares(10, "CD"));
        InBothOrders([Origin, rename, Split(210, "2026-05-04", "2026-05-19", "AB")], history =>
            Assert.Equal("security_changed", history.Cautions("CD1", "2026-07-01"))
        );
    }

    [Fact]
    public void A_listed_memo_that_overtakes_one_on_file_stays_wanted()
    {
        const string Title = "Adjusted ABora Works, Inc. - Cash Settlement Adjusted Option Symbol: AB1 Date: 5/19/26";
        InBothOrders([Origin, Announced, new ListedMemo(210, Day("2026-05-19"), Day("2026-05-19"), Title)], history =>
            Assert.Equal("memo_wanted", history.Cautions("AB1", "2026-07-01"))
        );
    }

    [Theory]
    [InlineData(true, 20)]
    [InlineData(false, 20)]
    [InlineData(false, 100)]
    public void An_older_memo_does_not_silently_undo_a_later_one_on_its_root(bool quotes, int shares)
    {
        var split = Of(210, MemoEvent.Split, "2026-05-04", "2026-05-19", "AB1", Shares(shares, "AB")) with
        {
            Ratio = shares / 10,
        };
        InBothOrders([Origin, quotes ? Announced : Announced with { PriorDeliverables = [] }, split], history =>
            Assert.Equal(("", "memo_wanted"), (history.Cautions("AB1", "2026-06-08"), history.Cautions("AB1", "2026-06-09")))
        );
    }

    [Theory]
    [InlineData("reverse split", "security_changed")]
    [InlineData("rename", "security_changed")]
    [InlineData("rename announced first", "security_changed")]
    [InlineData("cash", "security_changed")]
    [InlineData("split", "security_changed")]
    [InlineData("split announced first", "")]
    [InlineData("split before the announcement", "")]
    [InlineData("dividend", "")]
    public void A_share_that_changes_before_it_is_distributed_is_a_caution(string kind, string expected)
    {
        var change = kind switch
        {
            "reverse split" => ReverseSplit(110, "2026-03-05", "2026-03-17", "CD1", 10),
            "rename" => Rename(110, "2026-03-05", "2026-03-17", "CD", "EF"),
            "rename announced first" => Rename(90, "2026-02-24", "2026-03-17", "CD", "EF"),
            "cash" => CashMerger(110, "2026-03-17", "CD"),
            "split" => Split(110, "2026-03-05", "2026-03-17", "CD"),
            "split announced first" => Split(90, "2026-02-24", "2026-03-17", "CD"),
            "split before the announcement" => Split(90, "2026-02-17", "2026-02-24", "CD"),
            _ => Dividend(110, "2026-03-05", "2026-03-17", "CD", 1),
        };
        InBothOrders([Distribution(100, "2026-03-02", "2026-03-24", "AB", "CD"), change], history =>
            Assert.Equal(expected, history.Cautions("AB1", "2026-04-01"))
        );
    }

    [Fact]
    public void A_split_that_overtakes_a_dividend_puts_the_strike_in_doubt_but_not_the_terms()
    {
        var dividend = Dividend(100, "2026-03-02", "2026-03-24", "AB", 1.5m);
        InBothOrders([dividend, Split(110, "2026-03-05", "2026-03-17", "AB")], history =>
        {
            Assert.Equal("", history.Cautions("AB", "2026-04-01"));
            Assert.Equal("unsure 20 AB 18.5", history.Carry("AB", "2026-03-01", "2026-04-01"));
            Assert.Equal("unchanged 10 AB 40", history.Carry("AB", "2026-03-24", "2026-04-01"));
        });
        InBothOrders([dividend, Split(90, "2026-02-24", "2026-03-17", "AB")], history =>
            Assert.Equal("adjusted 20 AB 18.5", history.Carry("AB", "2026-03-01", "2026-04-01"))
        );
    }

    [Theory]
    [InlineData(110, "2026-03-05", "2026-03-24", "security_changed", "unsure")]
    [InlineData(110, "2026-03-05", "2026-03-17", "security_changed", "unsure")]
    [InlineData(90, "2026-02-24", "2026-03-24", "", "unsure")]
    [InlineData(90, "2026-02-24", "2026-03-17", "", "adjusted")]
    public void A_spin_off_may_not_count_split_shares(int number, string date, string day, string code, string status) =>
        InBothOrders([Distribution(100, "2026-03-02", "2026-03-24", "AB", "CD"), Split(number, date, day, "AB")], history =>
        {
            Assert.Equal(code, history.Cautions("AB1", "2026-04-01"));
            Assert.Equal($"{status} 20 AB1 20", history.Carry("AB", "2026-03-01", "2026-04-01"));
            Assert.StartsWith(status, history.Carry("AB1", "2026-04-01", "2026-03-01"));
        });
}
