using static MemoPipeline.Tests.Support.FiledHistory;
using static MemoPipeline.Tests.Support.SampleEvents;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Cautioning;

/// <summary>Positions that are open when their root is given to other contracts.</summary>
public class ReuseGapsTests
{
    private static readonly Memo Taker = Rename(300, "2026-09-01", "2026-09-09", "CD", "AB");

    [Theory]
    [InlineData("2026-03-09")]
    [InlineData("2026-09-09")]
    public void A_contract_that_was_cashed_out_is_not_taken_for_one_on_the_next_issuer_with_its_ticker(string cashed) =>
        InBothOrders([CashMerger(100, cashed, "AB"), Taker], history =>
        {
            Assert.Equal("unsure 10 AB 40", history.Carry("AB", "2026-03-01", "2026-12-01"));
            Assert.Equal("adjusted 10 AB 40", history.Carry("CD", "2026-03-01", "2026-12-01"));
            Assert.Equal("unchanged 10 AB 40", history.Carry("AB", "2026-09-09", "2026-12-01"));
            Assert.Equal("", history.Cautions("AB", "2026-12-01"));
        });

    [Fact]
    public void A_contract_whose_expiration_was_brought_forward_ends_before_its_ticker_is_reused()
    {
        var cashed = CashMerger(100, "2026-03-09", "AB").With(a => a with { AcceleratedExpiration = Day("2026-04-17") });
        InBothOrders([cashed, Taker], history =>
        {
            Assert.Equal("expired 10 AB 40", history.Carry("AB", "2026-03-01", "2026-12-01"));
            Assert.Equal("unsure 10 AB 40", history.Carry("AB", "2026-03-20", "2026-12-01"));
        });
    }

    [Theory]
    [InlineData("AB")]
    [InlineData("CD")]
    public void A_position_that_is_open_when_its_adjusted_root_is_reused_is_unsure(string taker)
    {
        var reuse =
            taker == "AB"
                ? ReverseSplit(300, "2026-09-01", "2026-09-09", "AB1", 20)
                : Merger(300, "2026-09-08", "2026-09-09", "CD", "AB1", 50);
        InBothOrders([Distribution(100, "2025-03-03", "2025-03-11", "AB", "EF"), reuse], history =>
        {
            Assert.All(["2026-03-01", "2026-09-08"], day =>
                Assert.Equal("unsure 10 AB1 40", history.Carry("AB1", day, "2026-12-01"))
            );
            Assert.Equal("expired 10 AB1 40", history.Carry("AB1", "2026-03-01", "2026-12-01", expiration: "260618"));
            Assert.Equal("adjusted 10 AB1 40", history.Carry(taker, "2026-03-01", "2026-12-01"));
        });
    }

    [Fact]
    public void Contracts_that_join_a_root_on_its_own_terms_put_nobody_in_doubt() =>
        InBothOrders(
            [Dividend(100, "2026-01-05", "2026-01-12", "AB", 1), Merger(300, "2026-09-08", "2026-09-09", "CD", "AB", 100)],
            history => Assert.Equal("unchanged 10 AB 40", history.Carry("AB", "2026-03-01", "2026-12-01"))
        );

    [Fact]
    public void A_renamed_issuer_is_told_from_the_one_that_had_its_ticker_by_its_CUSIP()
    {
        var dividend = Dividend(100, "2026-01-05", "2026-01-12", "AB", 1);
        InBothOrders([WithCusip(dividend, "002824100"), WithCusip(Taker, "09075E100")], history =>
            Assert.Equal("unsure 10 AB 40", history.Carry("AB", "2026-03-01", "2026-12-01"))
        );

        static Memo WithCusip(Memo memo, string cusip) =>
            memo.With(a => a with { Deliverables = [a.Deliverables[0] with { Cusip = cusip }] });
    }

    [Fact]
    public void A_position_that_is_older_than_the_first_terms_of_its_root_is_unsure() =>
        InBothOrders([ReverseSplit(100, "2026-03-02", "2026-03-10", "AB1", 10)], history =>
        {
            Assert.Equal("unsure 10 AB1 40", history.Carry("AB1", "2026-03-02", "2026-04-01"));
            Assert.Equal("unchanged 10 AB1 40", history.Carry("AB1", "2026-03-10", "2026-04-01"));
        });
}
