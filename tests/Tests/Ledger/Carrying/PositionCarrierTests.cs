using CsCheck;
using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Terms.Symbols;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Carrying;

public class PositionCarrierTests
{
    private static readonly MemoryArchive Archive = MemoryArchive.Of(
        Of(1, MemoEvent.CashDistribution, "2026-01-05", "2026-02-02", "AB", Shares(100, "AB"))
            .With(a => a with { StrikeReduction = 0.78257m }),
        Of(2, MemoEvent.Split, "2026-02-16", "2026-03-02", "AB", Shares(100, "AB"))
            .With(a => a with { ContractMultiplier = 3, StrikeDivisor = 3, Strikes = [new(100, 33.34m)] }),
        Of(3, MemoEvent.Merger, "2026-03-30", "2026-04-01", "AB CD1", Shares(40, "CD")),
        Of(4, MemoEvent.SymbolChange, "2026-03-30", "2026-04-01", "EF AB", Shares(100, "AB")),
        Of(5, MemoEvent.CashSettlement, "2026-05-01", "2026-05-01", "CD1", Cash(900))
            .With(a => a with { AcceleratedExpiration = Day("2026-05-15") }) with
        {
            CashPerShare = 22.5m,
        }
    );

    [Theory]
    [InlineData("AB261218C00080000", "2026-02-01", "2026-02-02", "AB261218C00079220 2 1")]
    [InlineData("AB261218C00080000", "2026-02-02", "2026-03-01", "AB261218C00080000 2 ")]
    [InlineData("AB    261218C00200000", "2026-02-02", "2026-03-02", "AB    261218C00066670 6 2")]
    [InlineData(".AB261218P100", "2026-02-02", "2026-03-02", ".AB261218P33.34 6 2")]
    [InlineData("O:AB261218C00030000", "2026-03-02", "2026-12-01", "O:CD1260515C00030000 2 3,5")]
    [InlineData("AB260220C00030000", "2026-02-02", "2026-12-01", "AB260220C00030000 2 ")]
    [InlineData("EF261218C00030000", "2026-03-02", "2026-12-01", "AB261218C00030000 2 4")]
    [InlineData("CD1261218C00030000", "2026-04-02", "2026-03-02", "AB261218C00030000 2 3")]
    public void A_position_goes_through_the_adjustments_in_its_period(string symbol, string from, string to, string expected)
    {
        var carried = Carry(symbol, 2, Day(from), Day(to));
        Assert.Equal(expected, $"{carried.Symbol} {carried.Quantity.Plain()} {string.Join(',', carried.Memos)}");
    }

    [Fact]
    public void Carrying_back_says_where_the_answer_cannot_be_exact()
    {
        var (before, after) = (Day("2026-02-03"), Day("2026-03-02"));
        var clean = Carry(".AB261218C66.67", 3, after, before);
        Assert.Equal((".AB261218C200", 1, 0), (clean.Symbol, clean.Quantity, clean.Notes.Count));
        Assert.Equal(2, Carry(".AB261218C26.41", 4, after, before).Notes.Count);
    }

    [Fact]
    public void Carrying_in_two_legs_is_the_same_as_in_one() =>
        Gen.Select(Gen.Int[2, 800], Gen.Int[0, 150])
            .Holds(c =>
            {
                var (start, middle, end) = (Day("2026-01-01"), Day("2026-01-01").AddDays(c.Item2), Day("2026-06-01"));
                var symbol = $".AB261218C{(c.Item1 / 2m).Plain()}";
                var (whole, first) = (Carry(symbol, 1, start, end), Carry(symbol, 1, start, middle));
                var second = Carry(first.Symbol, first.Quantity, middle, end);
                Assert.Equal((whole.Symbol, whole.Quantity), (second.Symbol, second.Quantity));
            });

    private static CarriedPosition Carry(string symbol, decimal quantity, DateOnly from, DateOnly to) =>
        new TermsLookup(Archive).Carrier.Carry(OptionSymbol.Parse(symbol), quantity, from, to);
}
