using MemoPipeline.Ledger.Memos;
using static MemoPipeline.Tests.Support.FiledHistory;
using static MemoPipeline.Tests.Support.SampleEvents;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Cautioning;

/// <summary>A memo that only fixes cash in lieu says nothing of another event.</summary>
public class CautionFinderFixedCashTests
{
    private static readonly Deliverable[] Pending = [Shares(12, "AB"), Fraction(0.5m, "AB")];
    private static readonly Memo Origin = Of(100, MemoEvent.ReverseSplit, "2026-03-02", "2026-03-10", "AB AB1", Pending) with
    {
        Ratio = 0.125m,
    };
    private static readonly Memo Fixing = Of(
        120,
        MemoEvent.CashInLieu,
        "2026-03-20",
        "2026-03-20",
        "AB1",
        Shares(12, "AB"),
        Cash(8)
    ) with
    {
        PriorDeliverables = Pending,
    };

    [Theory]
    [InlineData("cash")]
    [InlineData("split")]
    [InlineData("dividend")]
    [InlineData("rename")]
    public void The_caution_on_a_changed_security_outlasts_the_fixing_of_cash(string kind)
    {
        var change = kind switch
        {
            "cash" => CashMerger(110, "2026-03-17", "AB"),
            "split" => Split(110, "2026-03-11", "2026-03-17", "AB"),
            "dividend" => Dividend(110, "2026-03-11", "2026-03-17", "AB", 1),
            _ => Rename(110, "2026-03-11", "2026-03-17", "AB", "CD"),
        };
        InBothOrders([Origin, change, Fixing], history =>
        {
            Assert.Equal("12 AB + $8.00 cash", history.Terms("AB1", "2026-04-01").Deliverables.Describe());
            Assert.Equal("", history.Cautions("AB1", "2026-03-16"));
            Assert.Equal("security_changed", history.Cautions("AB1", "2026-04-01"));
        });
    }

    [Fact]
    public void A_fixing_that_recalls_its_own_reverse_split_does_not_answer_for_the_next() =>
        InBothOrders(
            [
                Origin,
                ReverseSplit(110, "2026-03-11", "2026-03-17", "AB2", 10),
                Fixing with
                {
                    OtherEvents = [MemoEvent.ReverseSplit],
                },
            ],
            history => Assert.Equal("security_changed", history.Cautions("AB1", "2026-04-01"))
        );

    [Theory]
    [InlineData("Further Adjustment", "memo_wanted")]
    [InlineData("Cash In Lieu Settlement", "")]
    public void A_listed_memo_stays_wanted_unless_it_only_fixed_the_cash_too(string subject, string expected)
    {
        var title = $"Adjusted Alder Works, Inc. - {subject} Adjusted Option Symbol: AB1 Date: 3/17/26";
        InBothOrders([Origin, new ListedMemo(110, Day("2026-03-16"), Day("2026-03-17"), title), Fixing], history =>
            Assert.Equal(expected, history.Cautions("AB1", "2026-04-01"))
        );
    }

    [Fact]
    public void A_later_adjustment_still_ends_the_caution()
    {
        var further = Of(130, MemoEvent.Split, "2026-04-06", "2026-04-14", "AB1", Shares(24, "AB"), Cash(8)) with
        {
            Ratio = 2,
            PriorDeliverables = [Shares(12, "AB"), Cash(8)],
        };
        InBothOrders([Origin, Dividend(110, "2026-03-11", "2026-03-17", "AB", 1), Fixing, further], history =>
            Assert.Equal("", history.Cautions("AB1", "2026-04-14"))
        );
    }

    [Fact]
    public void The_caution_follows_the_contracts_if_the_fixing_gives_them_a_new_root() =>
        InBothOrders(
            [Origin, Split(110, "2026-03-11", "2026-03-17", "AB"), Fixing.With(a => a with { Symbols = [new("AB1", "AB2")] })],
            history => Assert.Equal((0, "security_changed"), (history.Waiting, history.Cautions("AB2", "2026-04-01")))
        );
}
