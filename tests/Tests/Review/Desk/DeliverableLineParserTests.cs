using MemoPipeline.Review.Desk;

namespace MemoPipeline.Tests.Review.Desk;

public class DeliverableLineParserTests
{
    [Theory]
    [InlineData("8.18 cash", "$8.18 cash")]
    [InlineData("8.18 USD", "$8.18 cash")]
    [InlineData("800 dollars", "$800.00 cash")]
    [InlineData("100 CASH", "100 CASH")]
    [InlineData("12 brch", "12 BRCH")]
    [InlineData("$25.16 Cash (Canadian dollars)", "CAD 25.16 cash")]
    public void Money_is_not_taken_for_shares_or_for_another_currency(string typed, string expected) =>
        Assert.Equal(expected, DeliverableLineParser.Read(typed, null).Describe());
}
