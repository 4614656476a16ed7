using CsCheck;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Tests.Terms.Symbols;

public class SymbolSpellingTests
{
    private static readonly string[] Spellings =
    [
        "ABCD  220121C00040000",
        "ABCD220121C00040000",
        "O:ABCD220121C00040000",
        ".ABCD220121C40",
        "-ABCD220121C40",
        "ABCD 01/21/2022 40.00 C",
        "ABCD 21JAN22 40 C",
        "ABCD Jan 21 '22 $40 Call",
        "ABCD US 01/21/22 C40 Equity",
        "ABCD21Jan22C40.00",
        "ABCD 100 21 JAN 22 40 CALL",
        "ABCD 1/21/2022 Call $40.00",
        "ABCD 20220121C00040000",
        "ABCD--220121C00040000",
        "O:ABCD 220121C40000",
        "US.ABCD220121C40000",
        "ABCD_012122C40",
        "ABCD 2022-01-21 40 call",
        "CALL ABCD 01/21/22 40",
        "ABCD 220121 C 40.00",
    ];

    [Fact]
    public void Writing_any_contract_in_any_spelling_and_reading_it_gives_it_back()
    {
        var contracts = Gen.Select(
                PropertyTest.OneOf("A", "C", "QX", "ABCD", "QMD1", "QWERT2", "2ABC", "2ABC1"),
                Gen.Int[0, 700],
                Gen.Enum<OptionRight>(),
                Gen.Int[50, 400_000]
            )
            .Select(
                (root, weeks, right, cents) =>
                    new OptionSymbol(root, new DateOnly(2015, 1, 2).AddDays(7 * weeks), right, cents / 100m)
            )
            .Where(contract => contract.Expiration.IsTradingDay());
        Gen.Select(contracts, PropertyTest.OneOf(Spellings))
            .Holds(
                c =>
                {
                    var (contract, example) = c;
                    var sample = SymbolReader.Readings(example).Find(reading => reading.Describe() == "ABCD 2022-01-21 40 call");
                    var written = sample.Spelling.Write(contract);
                    Assert.True(SymbolReader.Readings(written).Contains(contract), $"{contract.Describe()} as {written}");

                    // The other rows of its file settle what the text alone may not; they never settle it wrongly.
                    var conventions = new SymbolConventions();
                    conventions.Learn([sample]);
                    var chosen = conventions.Choose(SymbolReader.Readings(written), contract.Expiration.AddDays(-30));
                    Assert.True(
                        chosen.Contains(contract),
                        $"{contract.Describe()} as {written} is read as {chosen[0].Describe()}"
                    );
                },
                count: 4000
            );
    }

    [Theory]
    [InlineData("QMD_120624C30", "QMD 2024-12-06 30 call")]
    [InlineData("O:QMD 241206C65000", "QMD 2024-12-06 65 call")]
    [InlineData("SDS1220204C00003000", "SDS1 2022-02-04 3 call")]
    [InlineData("BRK/B 01/21/2022 280.00 P", "BRKB 2022-01-21 280 put")]
    [InlineData("QMD241206C2500", null)]
    public void A_symbol_alone_is_read_only_where_one_reading_stands(string text, string contract) =>
        Assert.Equal(contract, OptionSymbol.Parse(text)?.Describe());
}
