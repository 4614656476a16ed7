using CsCheck;

namespace MemoPipeline.Tests.Terms;

public class CusipTests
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
}
