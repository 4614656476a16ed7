namespace MemoPipeline.Tests.Terms;

public class NumbersTests
{
    [Theory]
    [InlineData("33.3333", "33.333333", true)]
    [InlineData("0.6667", "0.666667", true)]
    [InlineData("33.3334", "33.333333", false)]
    [InlineData("9.86", "9.8612", false)]
    public void Figures_agree_only_when_one_is_the_other_rounded_finely(string a, string b, bool agree) =>
        Assert.Equal(agree, Numbers.Agree(Numbers.Parse(a), Numbers.Parse(b)));

    [Fact]
    public void A_plain_number_has_no_trailing_zeros_whatever_its_scale()
    {
        var random = new Random(7);
        for (var i = 0; i < 5000; i++)
        {
            var digits = random.Next(4) == 0 ? 0 : random.Next(10_000) * (int)Math.Pow(10, random.Next(5));
            var value = new decimal(digits, random.Next(2), 0, random.Next(2) == 0, (byte)random.Next(29));
            Assert.Equal(
                value.ToString("0.############################", System.Globalization.CultureInfo.InvariantCulture),
                value.Plain()
            );
        }
    }
}
