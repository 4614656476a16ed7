using ClosedXML.Excel;
using CsCheck;
using MemoPipeline.Ledger;
using MemoPipeline.Tables;
using static MemoPipeline.Tests.Support.Memos;

namespace MemoPipeline.Tests.Ledger;

public class PositionTests
{
    private static readonly Book Book = ChainTests.BookOf(
        Of(1, MemoEvent.CashDistribution, "2026-01-05", "2026-02-02", "AB", Shares(100, "AB"))
            .With(a => a with { StrikeReduction = 0.78257m }),
        Of(2, MemoEvent.Split, "2026-02-16", "2026-03-02", "AB", Shares(100, "AB"))
            .With(a => a with { ContractMultiplier = 3, StrikeDivisor = 3, Strikes = [new(100, 33.34m)] }),
        Of(3, MemoEvent.Merger, "2026-03-30", "2026-04-01", "AB CD1", Shares(40, "CD")),
        Of(4, MemoEvent.SymbolChange, "2026-03-30", "2026-04-01", "EF AB", Shares(100, "AB")),
        Of(5, MemoEvent.CashSettlement, "2026-05-01", "2026-05-01", "CD1", Cash(900))
            .With(a => a with { AcceleratedExpiration = Day("2026-05-15") })
    );

    private static readonly PositionMapper Mapper = new(key => key.Contains(' ') ? new Book([]) : Book);

    [Theory]
    [InlineData("AB261218C00080000", "2026-02-01", "2026-02-02", "AB261218C00079220 2 1")]
    [InlineData("AB261218C00080000", "2026-02-02", "2026-03-01", "AB261218C00080000 2 ")]
    [InlineData("AB    261218C00200000", "2026-02-02", "2026-03-02", "AB    261218C00066670 6 2")]
    [InlineData(".AB261218P100", "2026-02-02", "2026-03-02", ".AB261218P33.34 6 2")]
    [InlineData("O:AB261218C00030000", "2026-03-02", "2026-12-01", "O:CD1260515C00030000 2 3,5")]
    [InlineData("AB260220C00030000", "2026-02-02", "2026-12-01", "AB260220C00030000 2 ")]
    [InlineData("EF261218C00030000", "2026-03-02", "2026-12-01", "AB261218C00030000 2 4")]
    [InlineData("CD1261218C00030000", "2026-04-02", "2026-03-02", "AB261218C00030000 2 3")]
    public void A_position_goes_through_the_adjustments_in_its_period(string symbol, string from, string to, string expected)
    {
        var carried = Mapper.Carry(symbol, 2, Day(from), Day(to));
        Assert.Equal(expected, $"{carried.Symbol} {carried.Quantity.Plain()} {string.Join(',', carried.Memos)}");
    }

    [Fact]
    public void Carrying_back_says_where_the_answer_cannot_be_exact()
    {
        var (before, after) = (Day("2026-02-03"), Day("2026-03-02"));
        var clean = Mapper.Carry(".AB261218C66.67", 3, after, before);
        Assert.Equal((".AB261218C200", 1, 0), (clean.Symbol, clean.Quantity, clean.Notes.Count));
        Assert.Equal(2, Mapper.Carry(".AB261218C26.41", 4, after, before).Notes.Count);
    }

    [Fact]
    public void Carrying_in_two_legs_is_the_same_as_in_one() =>
        Gen.Select(Gen.Int[2, 800], Gen.Int[0, 150])
            .Holds(c =>
            {
                var (start, middle, end) = (Day("2026-01-01"), Day("2026-01-01").AddDays(c.Item2), Day("2026-06-01"));
                var symbol = $".AB261218C{(c.Item1 / 2m).Plain()}";
                var (whole, first) = (Mapper.Carry(symbol, 1, start, end), Mapper.Carry(symbol, 1, start, middle));
                var second = Mapper.Carry(first.Symbol, first.Quantity, middle, end);
                Assert.Equal((whole.Symbol, whole.Quantity), (second.Symbol, second.Quantity));
            });

    [Theory]
    [InlineData("symbol,quantity\n.AB261218C90,-1000\n")]
    [InlineData("\ufeffPositions at close\r\n\r\n Symbol ; QUANTITY \r\n;\r\n .ab261218c90 ;-1000,0\r\n")]
    [InlineData("symbol,quantity\n.AB261218C90,-1.0E+03")]
    [InlineData("Qty\tSymbol\n(1,000)\t.AB261218C90")]
    [InlineData("sep=,\n\"symbol\",\"quantity\"\n\".AB261218C90\",\"\u22121,000\"")]
    public void A_file_as_people_save_it_gives_the_same_result(string text)
    {
        var row = Assert.Single(Carry(Encoding.Unicode.GetBytes(text)).Rows);
        Assert.Equal((".AB261218C30", -3000m), (row[^4], row[^3]));
    }

    [Fact]
    public void A_workbook_is_read_below_its_title()
    {
        using var workbook = new XLWorkbook();
        workbook
            .AddWorksheet()
            .Cell(1, 1)
            .InsertData(new[] { new object[] { "Book 7" }, [], ["Symbol", "Quantity"], [".AB261218C90", 2] });
        using var file = new MemoryStream();
        workbook.SaveAs(file);
        Assert.Equal(6m, Assert.Single(Carry(file.ToArray()).Rows)[^3]);
    }

    [Fact]
    public void An_unreadable_row_is_kept_and_reported_by_line()
    {
        var file = Carry("symbol,quantity\n\n=cmd(),1\n.AB261218C90,lots\n.AB261218C90,1,000\n.XY261218C90,4\n"u8.ToArray());
        Assert.Equal(["line 3", "line 4", "line 5"], file.Problems.Select(p => p.Split(':')[0]));
        using var csv = new MemoryStream();
        TableWriter.Write(csv, TableFormat.Csv, "", file.Columns, file.Rows);
        var lines = Encoding.UTF8.GetString(csv.ToArray()).Split('\n');
        Assert.StartsWith("'=cmd(),1,", lines[1]);
        Assert.Equal(".XY261218C90,4,,.XY261218C90,4,,", lines[4]);
        Assert.Single(Carry("symbol;quantity\n.AB261218C90;1.000"u8.ToArray()).Problems);
    }

    [Fact]
    public void Cusips_stay_text_in_a_workbook_and_nothing_becomes_a_formula()
    {
        string[] texts = ["002824100", "09075E100", "=1+1", "'quoted"];
        using var file = new MemoryStream();
        TableWriter.Write(file, TableFormat.Xlsx, "view", ["text", "number"], texts.Select(text => new object[] { text, 0.86m }));
        using var workbook = new XLWorkbook(file);
        var rows = workbook.Worksheet(1).RowsUsed().Skip(1).ToList();
        Assert.Equal(texts, rows.Select(row => row.Cell(1).Value.GetText()));
        Assert.All(rows, row => Assert.Equal((false, 0.86), (row.Cell(1).HasFormula, row.Cell(2).Value.GetNumber())));
    }

    private static PositionFile Carry(byte[] bytes) => PositionFile.Carry(bytes, Mapper, Day("2026-02-02"), Day("2026-03-02"));
}
