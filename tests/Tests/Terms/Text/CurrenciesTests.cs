using MemoPipeline.Terms.Text;

namespace MemoPipeline.Tests.Terms.Text;

public class CurrenciesTests
{
    [Theory]
    [InlineData("GBP", "\u00a35|GBP 5|5 British pounds|5 pence|in sterling")]
    [InlineData("EUR", "\u20ac5|EUR 5|5 Euros")]
    [InlineData("JPY", "\u00a55|5 yen")]
    [InlineData("USD", "US$5|USD 5|5 U.S. Dollars")]
    [InlineData("CAD", "C$5|CA$5|CDN$5|Cdn$5|Can$5|5 CDN|5 Canadian dollars|Canadian funds|$5 (Canadian)")]
    [InlineData("AUD", "A$5|AU$5|5 Australian dollars")]
    [InlineData("NZD", "NZ$5|5 New Zealand dollars")]
    [InlineData("HKD", "HK$5|5 Hong Kong dollars")]
    [InlineData("SGD", "S$5|SG$5|5 Singapore dollars")]
    [InlineData("TWD", "NT$5|5 Taiwan dollars")]
    [InlineData("BRL", "R$5|5 reais")]
    [InlineData("MXN", "MX$5|5 Mexican pesos")]
    [InlineData("CNY", "RMB 5|5 yuan|5 RENMINBI")]
    [InlineData("CHF", "5 francs")]
    [InlineData("INR", "5 rupees")]
    [InlineData("ILS", "NIS 5|5 shekels")]
    [InlineData("XXX", "Z$5|5 pesos|5 kronor|5 rand|in local currency")]
    public void Each_spelling_is_found_alone_in_a_text(string code, string spellings) =>
        Assert.All(spellings.Split('|'), spelling => Assert.Equal([code], CodesIn($"It pays {spelling} for each share.")));

    [Fact]
    public void A_bare_dollar_sign_and_words_that_only_contain_a_name_are_none() =>
        Assert.Empty(CodesIn("Grand Franchise pays $5 on European-style and Euro-style options."));

    private static IEnumerable<string> CodesIn(string text) =>
        Currencies.In(text, new TextSpan(0, text.Length)).Select(mention => mention.Value);
}
