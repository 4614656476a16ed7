using static MemoPipeline.Tests.Support.FiledHistory;
using static MemoPipeline.Tests.Support.SampleEvents;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Cautioning;

/// <summary>Options and futures on one security have a memo each, and a later memo names only one of them.</summary>
public class SiblingGapsTests
{
    private static readonly Memo Options = ReverseSplit(100, "2026-03-02", "2026-03-10", "AB1", 10);
    private static readonly Memo Futures = OnFutures(Options) with { Number = 101 };

    [Theory]
    [InlineData("cancelled", true)]
    [InlineData("cancelled", false)]
    [InlineData("postponed", true)]
    [InlineData("postponed", false)]
    public void What_takes_back_the_event_of_other_roots_puts_it_in_doubt(string news, bool hasItsFirstMemo)
    {
        var later = OnFutures(ReverseSplit(110, "2026-03-05", "2026-03-24", "AB1", 10)) with
        {
            Update = true,
            Cancelled = news == "cancelled",
        };
        InBothOrders(hasItsFirstMemo ? [Options, Futures, later] : [Options, later], history =>
        {
            Assert.Contains("memo_wanted", history.Cautions("AB1", "2026-03-12"));
            Assert.StartsWith("unsure", history.Carry("AB", "2026-03-01", "2026-03-12"));
        });
    }

    [Fact]
    public void A_cancellation_of_the_options_event_reaches_the_futures() =>
        InBothOrders([Options, Futures, Options with { Number = 110, Date = Day("2026-03-05"), Cancelled = true }], history =>
        {
            Assert.Equal("memo_wanted", history.Cautions("AB2D", "2026-03-12"));
            Assert.StartsWith("unsure", history.CarryFuture("AB1D", "2026-03-01", "2026-03-12"));
        });

    [Fact]
    public void An_unmarked_revision_counts_while_it_waits()
    {
        using var s = new Scratch(inMemory: true);
        var history = new FiledHistory(s);
        s.File(Options);
        s.File(Futures);
        Assert.Equal("", history.Cautions("AB1", "2026-03-12"));
        s.File(OnFutures(ReverseSplit(110, "2026-03-05", "2026-03-24", "AB1", 10)), doubted: true);
        Assert.Equal("memo_wanted", history.Cautions("AB1", "2026-03-12"));
    }

    [Fact]
    public void The_cancellation_of_a_much_later_event_is_no_reason_for_doubt() =>
        InBothOrders(
            [Options, OnFutures(ReverseSplit(200, "2026-09-01", "2026-09-08", "AB1", 10)) with { Cancelled = true }],
            history => Assert.Equal("", history.Cautions("AB1", "2026-10-01"))
        );

    [Fact]
    public void Two_ratios_for_one_event_put_both_new_roots_in_doubt() =>
        InBothOrders([Options, OnFutures(ReverseSplit(101, "2026-03-02", "2026-03-10", "AB1", 20))], history =>
            Assert.Equal(
                ("security_changed", "security_changed"),
                (history.Cautions("AB1", "2026-04-01"), history.Cautions("AB2D", "2026-04-01"))
            )
        );

    [Fact]
    public void Two_days_for_one_event_put_the_days_between_in_doubt() =>
        InBothOrders([Options, Futures.With(a => a with { EffectiveDate = Day("2026-03-12") })], history =>
        {
            Assert.Equal("security_differs", history.Cautions("AB1", "2026-03-11"));
            Assert.Equal("unsure 10 AB1D", history.CarryFuture("AB1D", "2026-03-01", "2026-03-11"));
            Assert.Equal(("", ""), (history.Cautions("AB1", "2026-03-12"), history.Cautions("AB2D", "2026-03-12")));
        });

    [Fact]
    public void Two_cusips_for_one_security_put_both_roots_in_doubt()
    {
        static Memo With(Memo memo, string cusip) =>
            memo.With(a => a with { Deliverables = [a.Deliverables[0] with { Cusip = cusip }] });
        InBothOrders([With(Options, "002824100"), With(Futures, "09075E100")], history =>
            Assert.Equal(
                ("security_differs", "security_differs"),
                (history.Cautions("AB1", "2026-04-01"), history.Cautions("AB2D", "2026-04-01"))
            )
        );
    }

    private static Memo OnFutures(Memo memo) =>
        memo.With(a => a with { Product = Product.Future, Symbols = [new("AB1D", "AB2D")] });
}
