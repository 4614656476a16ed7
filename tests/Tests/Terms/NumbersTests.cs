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
}
