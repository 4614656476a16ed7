using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Terms.Symbols;
using static MemoPipeline.Tests.Support.FiledHistory;
using static MemoPipeline.Tests.Support.SampleEvents;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Carrying;

public class PositionCarrierFutureTests
{
    private static readonly Memo Matured = Future(CashMerger(100, "2025-03-10", "AB"), "AB1D", "AB1D")
        .With(a => a with { AcceleratedExpiration = Day("2025-03-10") });
    private static readonly Memo LaterSplit = Future(Split(200, "2026-06-15", "2026-06-23", "AB"), "AB1D", "AB1D");

    [Fact]
    public void A_future_that_matured_early_takes_no_later_adjustment() => InBothOrders([Matured, LaterSplit], history =>
        {
            Assert.Equal("adjusted 10 AB1D", history.CarryFuture("AB1D", "2025-03-03", "2025-03-10"));
            Assert.Equal("expired 10 AB1D", history.CarryFuture("AB1D", "2025-03-03", "2026-07-01"));
            Assert.Equal("unsure 10 AB1D", history.CarryFuture("AB1D", "2025-04-01", "2025-07-01"));
        });

    [Fact]
    public void Contracts_that_were_turned_into_cash_are_not_surely_split()
    {
        var memos = new[] { CashMerger(100, "2025-03-10", "AB"), Split(200, "2026-06-15", "2026-06-23", "AB") };
        var archive = new MemoryArchive(memos.Select((memo, i) => new FiledMemo(i, memo, Standing.Approved)));
        var carried = new TermsLookup(archive).Carrier.Carry(
            OptionSymbol.Parse("AB271217C00040000"),
            10,
            Day("2025-03-03"),
            Day("2026-07-01")
        );
        Assert.Equal(PositionStatus.Unsure, carried.Status);
        Assert.Contains("memo 100 had turned the contracts into cash", carried.Summary.Note);
    }

    [Theory]
    [InlineData("CD1D", "unsure")]
    [InlineData("CD2D", "adjusted")]
    public void A_future_on_the_acquirer_is_not_taken_for_one_on_its_target(string root, string expected) =>
        InBothOrders([Future(Merger(200, "2026-03-09", "2026-03-10", "AB", "CD", 100), "AB1D", root)], history =>
            Assert.Equal($"{expected} 10 AB1D", history.CarryFuture(root, "2026-07-01", "2026-03-01"))
        );

    [Fact]
    public void A_dividend_that_comes_off_the_settlement_price_is_told()
    {
        var archive = MemoryArchive.Of(Future(Dividend(100, "2026-03-02", "2026-03-10", "AB", 5), "AB1C", "AB1C"));
        var carried = new TermsLookup(archive).Carrier.CarryFuture("AB1C", null, 10, Day("2026-03-01"), Day("2026-03-10"));
        Assert.Contains("reduced settlement prices by $5.00", carried.Summary.Note);
    }

    [Theory]
    [InlineData("AB1D,2026-06-18", "expired 10")]
    [InlineData("AB1D,09/18/2026", "adjusted 20")]
    [InlineData("AB1D,", "adjusted 20")]
    [InlineData("AB1D,JUN26", "unsure 20")]
    [InlineData("AB1D SEP26,", "unsure ")]
    [InlineData("AB1DU6,", "unsure ")]
    [InlineData("CD1D SEP26,", "not_an_option ")]
    public void A_file_s_maturity_is_used_or_doubted(string row, string expected)
    {
        var file = new PositionFile(
            Encoding.UTF8.GetBytes($"Symbol,Expiration,Quantity\nEF261218C00010000,2026-12-18,1\n{row},10")
        );
        var carrier = new BookCarrier(
            new TermsLookup(MemoryArchive.Of(LaterSplit)).Carrier,
            Day("2026-06-16"),
            Day("2026-07-01")
        );
        var line = carrier.Carry(file.Read(Day("2026-06-16"), null).Last());
        Assert.Equal(expected, $"{line.Status.Spelling()} {line.Carried?.Quantity.Plain()}");
    }

    private static Memo Future(Memo memo, string old, string now) =>
        memo.With(a => a with { Product = Product.Future, Symbols = [new(old, now)] });
}
