using System.IO.Compression;
using ClosedXML.Excel;
using MemoPipeline.Holdings.Columns;
using MemoPipeline.Holdings.Positions;
using static MemoPipeline.Tests.Holdings.Positions.PositionFileTests;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Holdings.Positions;

/// <summary>
/// In each file, | ends a line, and *1 to *3 are calls on EF, which no memo touches. AB splits in three on 2026-03-02.
/// </summary>
public class PositionFileProofTests
{
    [Theory]
    [InlineData("Symbol,Basket Units,Shares,Price,Value|*1,20,-13,1.50,-1950|*2,20,7,2.10,1470", "-13|7")]
    [InlineData("Symbol,Basket Units,Shares|*1,20,-13|*2,20,7|*3,20,9", "-13|7|9")]
    [InlineData("Symbol,Basket Units,Shares|*1,20,-13|*2,21,7", "20?|21?")]
    [InlineData("Symbol,Units|*1,20|*2,20|*3,20", "20?|20?|20?")]
    [InlineData("Symbol,Units,Price,Value|*1,20,1.10,2200|*2,20,2.10,4200|*3,20,0.10,200", "20|20|20")]
    [InlineData("aa,bb,cc,dd,ee|*1,17,-3,1.55,-465|*2,45,4,2.15,860", "-3|4")]
    [InlineData("Symbol,Qty,Price,Market Value|*1,3,1.50,-450|*2,4,2.10,840", "-3|4")]
    [InlineData("Symbol,Qty,Price,Net|*1,3,1.50,-450|*2,4,2.10,840", "3?|4?")]
    [InlineData("Symbol,Qty,Price,Market Value|*1,3,1.50,450|*2,4,2.10,8400", "3|4?")]
    [InlineData("Symbol,Qty,Price,Market Value|*1,2,1.50,3000", "2?")]
    [InlineData("Symbol,Qty,Price,Market Value|EF,100,30,3|*1,2,1.50,3000", "2")]
    [InlineData("Symbol,Qty,Price,Market Value|*1,-3,1.50,-450|*2,4,2.10,-840|*3,1,2.10,210", "-3|4?|1")]
    [InlineData("Symbol,Qty|*1,2.5", "2.5?")]
    [InlineData("Symbol,Long,zu|*1,5,0|*2,0,7", "0?|7?")]
    [InlineData("Symbol,Volume,zu|*1,30,400|*2,7,50", "400?|50?")]
    public void Prices_and_values_pick_the_quantity_and_its_sign(string rows, string expected) =>
        Assert.Equal(expected, Read(rows));

    [Theory]
    [InlineData("Symbol,Type,Qty|*1,SS,1|*2,BC,2|*3,S,3", "-1|2|-3")]
    [InlineData("Symbol,Type,Qty|*1,K,1|*2,V,2", "1?|2?")]
    [InlineData("Symbol,Type,Qty|*1,K,-1|*2,V,2", "-1|2")]
    [InlineData("Symbol,Type,Qty|*1,Cash,1|*2,Margin,2", "1|2")]
    [InlineData("Symbol,Action,Qty|*1,You sold opening,1|*2,Short cover,2|*3,Buy,3", "-1|2?|3")]
    [InlineData("Symbol,Action,Qty|*1,Buy,1|*2,,2", "1|2?")]
    [InlineData("Symbol,Action,Qty|*1,Expired,2|*1,Sell to Open,2|*2,Assigned,1", "2|-2|1?")]
    [InlineData("Symbol,Side,Status,Filled,Total Qty|*1,Buy,Cancelled,0,4|*2,Sell,Cancelled,1,4|*3,Buy,Filled,2,2", "-1|2")]
    [InlineData("Symbol,Side,Status,Qty|*1,Buy,Working,4|*2,Buy,Filled,2", "4?|2")]
    [InlineData("Symbol,Qty,Currency|*1,1,USD|*2,2,CAD|EF 18DEC26 30 C,3,EUR", "1|2?")]
    [InlineData("Symbol,Qty,Exchange|EF 18DEC26 30 C,1,CBOE|EF 18DEC26 35 C,2,EUREX|EF 18DEC26 40 C,3,ZZX", "1|3?")]
    [InlineData("Symbol,Qty,Asset Class|EF 18DEC26 30 C,1,OPT|GC 18DEC26 35 C,2,FOP|EF 18DEC26 40 C,3,XQ", "1|3?")]
    [InlineData("Symbol,Qty,Multiplier|EF 18DEC26 30 C,1,100|NG 18DEC26 3 C,2,10000", "1|2?")]
    [InlineData("Symbol,Qty|./GCZ6 OGZ6 261124C2500,1|OGZ6 C2500,2|EFG GY 12/18/26 C30 Equity,3|US0123AC1047,4|*1,5", "5")]
    [InlineData("Symbol,Qty|EF 12/18/2065 30 C,1|EF 12/20/2026 30 C,2", "1?|2?")]
    [InlineData("Instrument,Qty,Days|EF,,|100 DEC 26 65 CALL,-3,319|100 DEC 26 70 CALL,2,", "-3|2?")]
    [InlineData("Instrument,Qty|EF,|EF 50 INDEX,0|100 18 DEC 26 65 CALL,1|100 (Weeklys) 11 DEC 26 65 CALL,2", "1|2?")]
    [InlineData("Instrument,Qty|EF,|EF CORP,0|100 (Weeklys) 11 DEC 26 65 CALL,2", "2")]
    [InlineData("Statement for 1 (xy9c) on 2/2/26||Symbol,Qty|EF 12/18/2026 00:00:00 EST Call $50.00,2", "2")]
    public void A_code_or_a_contract_that_may_mean_something_else_is_doubted_or_left_out(string rows, string expected) =>
        Assert.Equal(expected, Read(rows));

    [Theory]
    [InlineData("zu,Symbol,Qty|02/27/2026,.AB261218C90,1|03/02/2026,.AB261218C30,2", "3|6?")]
    [InlineData("Ex-Dividend Date,Symbol,Qty|2026-03-20,.AB261218C90,1", "3")]
    [InlineData("As Of,Symbol,Qty|2026-01-30,*1,1|2026-01-30,*2,5|2026-02-02,*1,2|2026-02-03,*1,3", "2")]
    [InlineData("Account,Report Date,Symbol,Qty|A,2026-01-30,*1,1|B,2026-02-02,*1,2", "1|2")]
    [InlineData("Level,Symbol,Qty|Order,*1,-3|Trade,*1,-1|Trade,*1,-2|ClosedLot,*1,3", "-1|-2")]
    [InlineData("Level,Symbol,Open,Qty|Summary,*1,,3|Lot,*1,2026-01-05,1|Lot,*1,2026-01-06,2", "3")]
    [InlineData("Date,Symbol,Qty|2026-01-29,*1,1|2026-01-30,*1,1", "1?|1?")]
    [InlineData("Date,Symbol,Qty|2026-01-29,*1,1|2026-01-30,*1,-1", "1|-1")]
    [InlineData("As of 01/29/2026|Symbol,Qty|*1,1||As of 01/30/2026|Symbol,Qty|*1,1", "1?|1?")]
    public void No_position_is_counted_or_adjusted_twice(string rows, string expected) => Assert.Equal(expected, Read(rows));

    [Theory]
    [InlineData("Symbol,Qty,In the money|EF 12/18/2026 30.00 C,1,TRUE|EF 12/18/2026 30.00 P,1,FALSE")]
    [InlineData("Ticker,Name,Qty|MISC,EF 12/18/2026 30 C,1|MISC,EF US 12/18/26 P30,1")]
    public void A_whole_symbol_beats_a_stray_word(string rows) =>
        Assert.Equal(
            ["unchanged 1 EF    261218C00030000", "unchanged 1 EF    261218P00030000"],
            Options(rows.Replace('|', '\n'))
        );

    [Theory]
    [InlineData("Name,Ticker,Qty|EF 12/18/2026 30.01 C,4EF 261218C00030010,1|GH US 12/18/26 C5,,2", "4EF")]
    [InlineData("Name,Ticker,Qty|EF 12/18/2026 30.01 C,EFW 261218C00030010,1|GH US 12/18/26 C5,,2", "EFW")]
    [InlineData("Instrument,Qty|EF Dec18'26 30 CALL @AMEX,1", "EF")]
    [InlineData("symbol,expired_qty,expiration_date,strike,option_type,quantity|EF,0,2026-12-18,30,put,1", "EF")]
    public void The_root_is_the_symbols_own(string rows, string root) =>
        Assert.StartsWith($"unchanged 1 {root} ", Options(rows.Replace('|', '\n'))[0]);

    [Fact]
    public void A_files_own_status_does_not_hide_the_rows_in_json_lines()
    {
        var file = new PositionFile("symbol,quantity,status\n.EF261218C30,1,open"u8.ToArray());
        using var output = new MemoryStream();
        NewCarrier().Write(file, file.Read(Day("2026-02-02"), null), output, MemoPipeline.Tables.TableFormat.Jsonl);
        Assert.Matches("\"input_status\":\"open\".*\"status\":\"unchanged\"", Encoding.UTF8.GetString(output.ToArray()));
    }

    [Theory]
    [InlineData("Symbol,Qty,Held|*1,1,5", "quantity=held", "5")]
    [InlineData("*1,3,7", "quantity=column_3", "7")]
    [InlineData("Symbol,Type,Qty|*1,K,1|*2,V,2", "ignore=Type", "1|2")]
    [InlineData("Date,Symbol,Qty|2026-01-29,*1,1|2026-01-30,*1,2", "as-of=Date", "2")]
    [InlineData("zu,Symbol,Qty|2026-03-02,.AB261218C30,2", "opened=zu", "2")]
    public void A_role_set_by_hand_holds(string rows, string role, string expected) => Assert.Equal(expected, Read(rows, role));

    [Theory]
    [InlineData("quantity", "is not ROLE=HEADING")]
    [InlineData("size=Qty", "The roles are symbol,")]
    [InlineData("quantity=Held", "no column \"Held\". It has: Symbol, Qty")]
    public void A_role_that_cannot_be_set_is_refused(string role, string cause) =>
        Assert.Contains(cause, Assert.Throws<UserErrorException>(() => Read("Symbol,Qty|*1,1", role)).Message);

    [Fact]
    public void A_code_far_down_a_long_file_is_seen()
    {
        var rows = string.Concat(Enumerable.Range(1, 400).Select(n => $"|.EF261218C{n},1,USD"));
        Assert.EndsWith("1|2?", Read($"Symbol,Qty,zu{rows}|*1,2,CAD"));
    }

    [Fact]
    public void Hidden_rows_and_sheets_are_unsure()
    {
        using var workbook = new XLWorkbook();
        var (shown, hidden) = (workbook.AddWorksheet(), workbook.AddWorksheet());
        shown.Cell(1, 1).InsertData(new[] { new object[] { "Symbol", "Qty" }, [".EF261218C10", 1], [".EF261218C20", 2] });
        hidden.Cell(1, 1).InsertData(new[] { new object[] { "Symbol", "Qty" }, [".EF261218C30", 3] });
        shown.Row(3).Hide();
        hidden.Hide();
        using var file = new MemoryStream();
        workbook.SaveAs(file);
        Assert.Equal(["unchanged", "unsure", "unsure"], Summed(Carry(file.ToArray())).Select(line => line.Split(' ')[0]));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("true")]
    public void A_workbook_that_counts_its_days_from_1904_gives_the_days_that_it_shows(string flag)
    {
        using var workbook = new XLWorkbook();
        var asFrom1900 = new DateTime(2026, 12, 18).AddDays(-1462);
        workbook
            .AddWorksheet()
            .Cell(1, 1)
            .InsertData(new[] { new object[] { "Root", "Expiry", "Strike", "C/P", "Qty" }, ["EF", asFrom1900, 10, "C", 1] });
        using var file = new MemoryStream();
        workbook.SaveAs(file);
        using (var zip = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = zip.GetEntry("xl/workbook.xml").Open();
            var xml = new StreamReader(part).ReadToEnd().Swap("workbookPr ", $"workbookPr date1904=\"{flag}\" ");
            part.SetLength(0);
            part.Write(Encoding.UTF8.GetBytes(xml));
        }

        Assert.Equal(["unchanged 1 EF    261218C00010000"], Summed(Carry(file.ToArray())));
    }

    /// <summary>Each option's resulting quantity, with a question mark if it is unsure.</summary>
    internal static string Read(string rows, params string[] roles)
    {
        var text = System
            .Text.RegularExpressions.Regex.Replace(rows, @"\*([1-3])", "EF    261218C000${1}0000")
            .Replace('|', '\n');
        var file = new PositionFile(Encoding.UTF8.GetBytes(text), new ColumnChoices(roles));
        var lines = Summed([.. file.Read(Day("2026-02-02"), null).Select(NewCarrier().Carry)]).Select(line => line.Split(' '));
        return string.Join(
            '|',
            lines.Select(words =>
                words[1]
                + (
                    words[0] switch
                    {
                        "unsure" => "?",
                        "unreadable" => "!",
                        _ => "",
                    }
                )
            )
        );
    }
}
