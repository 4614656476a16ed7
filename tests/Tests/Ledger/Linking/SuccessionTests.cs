using static MemoPipeline.Tests.Support.FiledHistory;
using static MemoPipeline.Tests.Support.SampleEvents;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Linking;

/// <summary>Memos that may correct the kind of an event.</summary>
public class SuccessionTests
{
    private static readonly Memo TwoForOne = Split(100, "2026-03-02", "2026-03-10", "AB");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_cash_merger_just_after_a_stock_merger_of_the_same_root_is_a_question(bool isUpdate)
    {
        var cash = CashMerger(110, "2026-03-12", "AB") with { Update = isUpdate };
        InBothOrders([Merger(100, "2026-03-09", "2026-03-10", "AB", "CD1", 50), cash], history =>
        {
            Assert.Equal((1, "awaiting_review"), (history.Waiting, history.Cautions("CD1", "2026-04-01")));
            Assert.StartsWith("unsure", history.Carry("AB", "2026-03-01", "2026-04-01"));
        });
    }

    [Theory]
    [InlineData("2026-03-04", "2026-03-17", true, 1)]
    [InlineData("2026-03-12", "2026-03-17", true, 1)]
    [InlineData("2026-03-04", "2026-03-17", false, 0)]
    [InlineData("2026-06-01", "2026-06-09", true, 0)]
    public void An_update_of_another_kind_is_a_question_while_the_older_event_is_recent(
        string date,
        string effective,
        bool isUpdate,
        int waiting
    ) =>
        InBothOrders([TwoForOne, ReverseSplit(110, date, effective, "AB1", 50) with { Update = isUpdate }], history =>
        {
            Assert.Equal(waiting, history.Waiting);
            Assert.StartsWith(waiting > 0 ? "unsure" : "adjusted", history.Carry("AB", "2026-03-01", "2026-07-01"));
        });

    [Theory]
    [InlineData("2026-03-17")]
    [InlineData(null)]
    public void An_update_that_has_its_own_predecessor_asks_nothing_about_another_event(string first)
    {
        var update = Merger(120, "2026-03-16", "2026-03-24", "AB", "CD1", 50) with { Update = true };
        InBothOrders([TwoForOne, Merger(110, "2026-03-11", first, "AB", "CD1", 50), update], history =>
            Assert.Equal("adjusted 20 CD1 20", history.Carry("AB", "2026-03-01", "2026-04-01"))
        );
    }

    [Fact]
    public void An_update_that_fixes_cash_corrects_no_event()
    {
        Deliverable[] pending = [Shares(2, "AB"), Fraction(0.5m, "AB")];
        InBothOrders(
            [
                ReverseSplit(90, "2026-01-05", "2026-01-12", "AB1", 10),
                Of(100, MemoEvent.ReverseSplit, "2026-03-02", "2026-03-10", "AB1", pending) with { Ratio = 0.25m },
                Of(110, MemoEvent.CashInLieu, "2026-03-17", "2026-03-17", "AB1", Shares(2, "AB"), Cash(3)) with { Update = true },
            ],
            history => Assert.Equal(0, history.Waiting)
        );
    }
}
