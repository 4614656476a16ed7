using CsCheck;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Tests.Terms;

public class VocabularyTests
{
    [Theory]
    [InlineData("883387104", "88338T104")]
    [InlineData("O9075E100", "09075E100")]
    [InlineData("09075E1O0", "09075E100")]
    [InlineData("12345", null)]
    public void A_cusip_is_repaired_by_one_look_alike(string printed, string suggestion)
    {
        Assert.False(Cusip.IsValid(printed));
        Assert.Equal(suggestion, Cusip.Suggest(printed));
    }

    [Fact]
    public void Any_wrong_digit_fails_the_check_digit() =>
        Gen.Select(Gen.Int, Gen.Int[0, 4], Gen.Int[1, 9])
            .Holds(c =>
            {
                var cusip = new SeededRandom(c.Item1).Company().Cusip.ToCharArray();
                Assert.True(Cusip.IsValid(new string(cusip)));
                cusip[c.Item2] = (char)('0' + ((cusip[c.Item2] - '0' + c.Item3) % 10));
                Assert.False(Cusip.IsValid(new string(cusip)));
            });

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

    [Theory]
    [InlineData("MARCH 08, 2021", "2021-03-08")]
    [InlineData("Sept. 8, 2021", "2021-09-08")]
    [InlineData("3/8/21", "2021-03-08")]
    [InlineData("3-19-2021", "2021-03-19")]
    [InlineData("Jun-16-2025", "2025-06-16")]
    [InlineData("16-Jun-25", "2025-06-16")]
    [InlineData("February 30, 2021", null)]
    [InlineData("13/8/21", null)]
    public void Dates_are_read_month_first(string text, string iso) => Assert.Equal(iso, Dates.Parse(text)?.Iso());

    [Theory]
    [InlineData("33.3333", "33.333333", true)]
    [InlineData("0.6667", "0.666667", true)]
    [InlineData("33.3334", "33.333333", false)]
    [InlineData("9.86", "9.8612", false)]
    public void Figures_agree_only_when_one_is_the_other_rounded_finely(string a, string b, bool agree) =>
        Assert.Equal(agree, Numbers.Agree(Numbers.Parse(a), Numbers.Parse(b)));

    [Fact]
    public void Terms_survive_json_without_loss() =>
        Gen.Int[0, 50_000]
            .Holds(seed =>
            {
                var memo = MemoGenerator.Clean(seed).Truth with { Ratio = 0.1234567890123456789012345678m };
                Assert.Equal(memo.Flatten(), MemoJson.Read<Memo>(MemoJson.Write(memo)).Flatten());
            });
}
