using CsCheck;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Tests.Terms.Symbols;

public class OptionSymbolTests
{
    [Theory]
    [InlineData("SDS1220204C00003000", "SDS1 2022-02-04 Call 3")]
    [InlineData("XOM2241220P00280000", "XOM2 2024-12-20 Put 280")]
    [InlineData("O:SDS1220204C00003000", "SDS1 2022-02-04 Call 3")]
    [InlineData(".BABA2251017C145", "BABA2 2025-10-17 Call 145")]
    [InlineData("-USO1200717C2.5", "USO1 2020-07-17 Call 2.5")]
    [InlineData("4SPX  211018P03925000", "4SPX 2021-10-18 Put 3925")]
    [InlineData("2MSTU2260918C00066670", "2MSTU2 2026-09-18 Call 66.67")]
    public void A_contract_is_read_from_the_right_and_written_back_the_same(string text, string expected)
    {
        var symbol = OptionSymbol.Parse(text);
        Assert.Equal(expected, $"{symbol.Root} {symbol.Expiration.Iso()} {symbol.Right} {symbol.Strike.Plain()}");
        Assert.Equal(text, symbol.ToString());
    }

    [Theory]
    [InlineData("ABC")]
    [InlineData("ABC211318C00010000")]
    [InlineData("211018C00010000")]
    [InlineData("ABC211018C0001000")]
    public void What_is_no_contract_is_not_guessed_at(string text) => Assert.Null(OptionSymbol.Parse(text));

    [Fact]
    public void Contracts_round_trip_in_every_spelling() =>
        Gen.Select(
                PropertyTest.OneOf("A", "ABC1", "2ABCD2", "SPXW"),
                Gen.Int[0, 9000],
                Gen.Int[1, 9_999_999],
                PropertyTest.OneOf("X     200117P00001000", "O:X200117P00001000", ".X200117P1")
            )
            .Holds(c =>
            {
                var symbol = OptionSymbol.Parse(c.Item4) with
                {
                    Root = c.Item1,
                    Expiration = new DateOnly(2010, 1, 1).AddDays(c.Item2),
                    Strike = c.Item3 / 1000m,
                };
                var read = OptionSymbol.Parse(symbol.ToString());
                Assert.Equal((symbol.Root, symbol.Expiration, symbol.Strike), (read.Root, read.Expiration, read.Strike));
            });
}
