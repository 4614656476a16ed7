using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Tests.Terms.Symbols;

public class SymbolReaderTests
{
    [Fact]
    public void The_quick_reading_of_an_osi_symbol_is_the_one_that_the_search_finds()
    {
        string[] roots = ["A", "C", "AB", "PUT", "ABC1", "AB2", "2ABC", "2ABCD1", "ABCDEF"];
        string[] tails = ["261218C00090000", "200117P00000500", "121212C12345678", "261318C00090000", "261218C00000000"];
        var texts = roots.SelectMany(root => new[] { root, root + " ", root.PadRight(6) }).SelectMany(_ => tails, string.Concat);
        Assert.All(texts, text =>
        {
            var (quick, searched) = (
                SymbolReader.ExactOsi(text),
                SymbolConventions.None.Choose(SymbolReader.Readings(text), null)
            );
            Assert.Equal(text.Contains("261318") || text.EndsWith("00000000", StringComparison.Ordinal), quick is null);
            if (quick is not null)
            {
                Assert.Equal((quick, quick.Spelling), (Assert.Single(searched), searched[0].Spelling));
            }
        });
    }
}
