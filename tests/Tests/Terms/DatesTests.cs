namespace MemoPipeline.Tests.Terms;

public class DatesTests
{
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
}
