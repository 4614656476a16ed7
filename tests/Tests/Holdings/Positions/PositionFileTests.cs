using ClosedXML.Excel;
using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Tables;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Holdings.Positions;

/// <summary>Files of positions, carried through a 3-for-1 split of AB. CD1 is an adjusted root of 12 CD.</summary>
public class PositionFileTests
{
    internal static readonly MemoryArchive Archive = MemoryArchive.Of(
        Of(1, MemoEvent.ReverseSplit, "2025-11-03", "2025-11-10", "CD CD1", Shares(12, "CD")),
        Of(2, MemoEvent.Split, "2026-02-16", "2026-03-02", "AB", Shares(100, "AB"))
            .With(a => a with { ContractMultiplier = 3, StrikeDivisor = 3 })
    );

    [Theory]
    [InlineData("symbol,quantity\n.AB261218C90,-1000\n")]
    [InlineData("\ufeffPositions at close\r\n\r\n Symbol ; QUANTITY \r\n;\r\n .ab261218c90 ;-1000,0\r\n")]
    [InlineData("symbol,quantity\n.AB261218C90,-1.0E+03")]
    [InlineData("Qty\tSymbol\n(1,000)\t.AB261218C90")]
    [InlineData("sep=,\n\"symbol\",\"quantity\"\n\".AB261218C90\",\"\u22121,000\"")]
    [InlineData("AB 12/18/2026 90.00 C,-1000")]
    [InlineData("Papier;Kurs;Anz.;Wert\nAB 18DEC26 90 C;2,15;-1.000;-215.000,00")]
    [InlineData("Underlying,Expiry,Strike,Type,Contracts,Side\nAB,2026-12-18,90,Call,1000,Short")]
    [InlineData("Root,Exp Date,Strike,C/P,Long,Short\nAB,20261218,90.00,C,,1000")]
    [InlineData("Ticker,Description,Qty\nAB,CALL ALDER BROOK CORP $90 EXP 12/18/26,1000-")]
    [InlineData("Security,Qty\nAlder Brook option (AB    261218C00090000),1000 Short")]
    [InlineData("Security,Trade Date Quantity\nAlder Brook (AB 20261218 CALL 90.0),-1000")]
    [InlineData("Description,Qty\nCALL AB 12/18/26 90 ALDER BROOK CORP,-1000")]
    [InlineData("Symbol,Description,Expiry,Qty\nAB/18Z26C90:x,Alder Brook Dec2026 90 C,2026-12-18,-1000")]
    [InlineData(
        "Symbol,Put/Call,Exp Year,Exp Month,Exp Day,Strike Dollar,Strike Decimal,Long Qty,Short Qty\nAB,C,2026,12,18,90,000,0,1000"
    )]
    [InlineData("Description,Qty\nCALL/AB @ 90 EXP 12/18/2026,-1000")]
    [InlineData("Symbol,Qty,Short?\nAB261218C00090000,1000,Y")]
    [InlineData("Symbol,Qty,IsLong\nAB261218C00090000,1000,false")]
    [InlineData("Libell\u00e9;Sens;Quantit\u00e9\nAB261218C00090000;Vente;1 000")]
    [InlineData("Symbol,Strategy,Contracts\nAB261218C00090000,Covered Call,1000")]
    [InlineData("Symbol,Opening Qty,Bought,Sold,Closing Qty\nAB261218C00090000,2,0,1002,-1000")]
    [InlineData("Account,Symbol,Qty\nAll accounts,AB261218C00090000,-1000\nJoint,AB261218C00090000,-1000")]
    [InlineData("Account,Symbol,Qty\nAll accounts,AB261218C00090000,-1000")]
    [InlineData("Options written\nSymbol,Qty\nAB261218C00090000,1000")]
    [InlineData("Symbol,Qty,Level\nAB261218C00090000,-1000,Summary\nAB261218C00090000,-400,Lot\nAB261218C00090000,-600,Lot")]
    [InlineData(
        "Symbol,Qty,Acquired\nAB261218C00090000,-1000,Various\nAB261218C00090000,-400,01/15/2026\nAB261218C00090000,-600,01/16/2026\nTotal,-1000,"
    )]
    [InlineData(
        "Symbol,Qty\nAB,300\nAB261218C00090000,-1000\n\nTrade Date,Transaction Type,Symbol,Shares\n2026-01-05,Sell,AB261218C00090000,-1000"
    )]
    [InlineData(
        "<r><OpenPosition symbol=\"AB    261218C00090000\" underlyingSymbol=\"AB\" position=\"-1000\" side=\"Short\"/></r>"
    )]
    [InlineData(
        """
                         Appraisal of the account, February 2, 2026
                                              Market
            Quantity  Security                 Value
            --------  ----------------------  ------
            CALLS
              -1,000  AB Dec 18 2026 90 Call  -5,000
                 100  Alder Brook Corp.        9,000
            TOTAL PORTFOLIO                    4,000
            """
    )]
    [InlineData("Symbol                 Qty    Price\nAB    261218C00090000  -1000   2.15")]
    public void One_position_is_read_once_however_it_is_laid_out(string text) =>
        Assert.Equal(["adjusted -3000 AB    261218C00030000"], Options(text));

    [Theory]
    [InlineData("Underlying,Root,Expiry,Strike,Right,Qty\nCD,CD1,12/18/2026,2.5,P,4", "unchanged 4 CD1   261218P00002500")]
    [InlineData("Symbol,Description,Qty\nCD1261218P00002500,CD Dec 18 2026 2.5 Put,4", "unchanged 4 CD1   261218P00002500")]
    [InlineData("Underlying,Expiry,Strike,Right,Qty\nCD,12/18/2026,2.5,P,4", "unsure 4 CD    261218P00002500")]
    [InlineData("Instrument,Qty\nCD,\n12/100 18 DEC 26 2.5 PUT,+4", "unsure 4 CD1   261218P00002500")]
    [InlineData("Instrument,Qty\nEF,\n12/100 18 DEC 26 2.5 PUT,+4", "unsure  ")]
    [InlineData("Symbol,Strike,Qty\nAB261218C00090000,95,1", "unsure 3 AB    261218C00030000")]
    [InlineData("Symbol,Qty,Market Value\nAB261218C00090000,1,-250.00", "unsure 3 AB    261218C00030000")]
    [InlineData("Symbol,Shares,Price,Balance\nAB261218C00090000,200,1.50,300.00", "unsure 6 AB    261218C00030000")]
    [InlineData("Symbol,Shares,Price,Balance\nAB261218C00090000,200,1.50,30000.00", "adjusted 600 AB    261218C00030000")]
    [InlineData("Symbol,Qty\nAB 12/18/26 90 CALL AND 95 CALL,1", "unreadable  ")]
    [InlineData("Symbol,Qty,Term\nAB261218C00090000,1,Short", "adjusted 3 AB    261218C00030000")]
    [InlineData("symbol;quantity\n.AB261218C90;1.000", "unsure  ")]
    [InlineData("symbol,quantity\nAB261218C9000,1", "unsure 3 ")]
    [InlineData("symbol,quantity\nAB261218C9000,1\nEF261218C65000,1", "adjusted 3 AB    261218C00003000")]
    [InlineData("symbol,quantity\nAB260220C00090000,1", "expired 1 AB    260220C00090000")]
    [InlineData("symbol,quantity\nAB Dec 2026 90 Call,1", "unreadable  ")]
    [InlineData("Symbol,Contract Month,Strike Price,Put/Call,Quantity\nAB,202612,90,C,2", "unreadable  ")]
    [InlineData("Root,Expiry,Strike,Strike Decimal,C/P,Qty\nAB,2026-12-18,91,500,C,1", "adjusted 3 AB    261218C00030500")]
    [InlineData("Root,Expiry,Strike,Strike Decimal,C/P,Qty\nAB,2026-12-18,91,5,C,1", "unsure  ")]
    [InlineData("Symbol,Strategy,Contracts\nAB261218C00090000,Vertical,1", "unsure 3 AB    261218C00030000")]
    [InlineData("Symbol,Qty,Cost Basis\nAB261218C00090000,1,-450", "unsure 3 AB    261218C00030000")]
    [InlineData("Symbol,Traded Qty,Settled Qty\nAB261218C00090000,1,2", "unsure 3 AB    261218C00030000")]
    [InlineData("Date,Action,Symbol,Qty\n2026-03-02,Buy to Open,AB261218C00090000,1", "unsure 3 AB    261218C00030000")]
    [InlineData("Date,Action,Symbol,Qty\n2026-02-27,Buy to Open,AB261218C00090000,1", "adjusted 3 AB    261218C00030000")]
    public void Nothing_is_guessed(string text, string first) => Assert.Equal(first, Options(text)[0]);

    [Fact]
    public void A_lot_opened_after_a_split_is_left_alone_and_an_older_one_keeps_its_cost()
    {
        var lines = Carry("symbol,quantity,bought\n.AB261218C90,2,01/15/2026\n.AB261218C30,5,03/02/2026"u8.ToArray(), "Bought");
        Assert.Equal(
            [(".AB261218C30", 6, 0.333333333333m), (".AB261218C30", 5, 1)],
            lines.Select(line => (line.Carried.Symbol, line.Carried.Quantity, line.Carried.PremiumFactor))
        );
        Assert.Contains(
            "no column \"opened\"",
            Assert.Throws<UserErrorException>(() => Carry("symbol,quantity\n"u8.ToArray(), "opened")).Message
        );
    }

    [Theory]
    [InlineData("1,01/15/2026,310|1,,455", null, "adjusted 3|unsure 3")]
    [InlineData("5,,1500|2,01/15/2026,600", null, "unsure 15|adjusted 6")]
    [InlineData("1,,310|2,01/15/2026,600", null, "adjusted 3|adjusted 6")]
    [InlineData("2,,|2,01/15/2026,", null, "unsure 6")]
    [InlineData("2,,600|2,01/15/2026,600", null, "adjusted 6")]
    [InlineData("2,01/15/2026,600|3,01/16/2026,900|5,,1500", null, "adjusted 6|adjusted 9")]
    [InlineData("5,,1500|2,01/15/2026,600|3,03/02/2026,900", null, "unsure 15")]
    [InlineData("5,,1500|2,01/15/2026,600|3,03/02/2026,900", "Acquired", "adjusted 6|unchanged 3")]
    public void A_row_without_a_date_sums_up_its_neighbours_only_if_quantities_and_costs_say_so(
        string rows,
        string opened,
        string expected
    )
    {
        var text = "Symbol,Qty,Acquired,Cost Basis\n" + string.Join('\n', rows.Split('|').Select(row => $".AB261218C90,{row}"));
        Assert.Equal(
            expected,
            string.Join('|', Summed(Carry(Encoding.UTF8.GetBytes(text), opened)).Select(line => line.Split(" AB")[0]))
        );
    }

    [Theory]
    [InlineData("Symbol,Qty|Options written|Calls|*,1|Puts|*,2", "adjusted -3|adjusted -6")]
    [InlineData("Symbol,Qty|SHORT POSITIONS|Equity options|*,1|Alder Brook Corp.|*,2", "adjusted -3|unsure -6")]
    [InlineData("Symbol,Qty|Options written|*,1|Total options written,1|Other holdings|*,2", "adjusted -3|adjusted 6")]
    [InlineData("Symbol,Qty|Short positions|*,1|Account 2|*,-2", "unsure 3|adjusted -6")]
    [InlineData("The fund    Options written    Page 1|Symbol        Qty   Price|*    1    2.00", "adjusted -3")]
    [InlineData("Symbol,Acquired,Qty,Cost|*,01/15/2026,2,600|,01/16/2026,3,900", "adjusted 6|adjusted 9")]
    [InlineData("Symbol,Acquired,Qty,Cost|*,,5,1500|,01/15/2026,2,600|,01/16/2026,3,900", "adjusted 15")]
    [InlineData("Symbol,Qty,Price,Value|*,2,1.50,300|,3,1.50,450|,5,,750", "adjusted 6|unsure 9")]
    [InlineData("Portfolio,Symbol,Qty,Acquired|A,*,5,|B,*,2,01/15/2026|B,*,3,01/16/2026", "adjusted 15|adjusted 6|adjusted 9")]
    [InlineData(
        "Desk,Symbol,Qty,Acquired|North,*,5,|South,*,2,01/15/2026|South,*,3,01/16/2026",
        "unsure 15|adjusted 6|adjusted 9"
    )]
    public void A_row_takes_from_those_above_only_what_they_plainly_give_it(string rows, string expected)
    {
        var lines = Options(rows.Replace("*", ".AB261218C90").Replace('|', '\n'));
        Assert.Equal(expected, string.Join('|', lines.Select(line => line.Split(" AB")[0])));
    }

    [Fact]
    public void A_lot_is_carried_back_no_further_than_the_day_opened()
    {
        var file = new PositionFile("symbol,quantity,opened\n.AB261218C30,6,2026-01-15\n.AB261218C30,6,2026-03-05"u8.ToArray());
        var carrier = new BookCarrier(new TermsLookup(Archive).Carrier, Day("2026-04-01"), Day("2026-02-02"));
        Assert.Equal([2, 6], file.Read(Day("2026-04-01"), "opened").Select(row => carrier.Carry(row).Carried.Quantity));
    }

    [Fact]
    public void Every_sheet_of_a_workbook_is_read_below_its_title()
    {
        using var workbook = new XLWorkbook();
        workbook
            .AddWorksheet()
            .Cell(1, 1)
            .InsertData(new[] { new object[] { "Book 7" }, [], ["Symbol", "Quantity"], [".AB261218C90", 2] });
        workbook.AddWorksheet().Cell(1, 1).InsertData(new[] { new object[] { "Qty", "Symbol" }, ["1.200", ".AB261218C90"] });
        using var file = new MemoryStream();
        workbook.SaveAs(file);
        Assert.Equal(["adjusted 6 AB    261218C00030000", "unsure  "], Summed(Carry(file.ToArray())));
    }

    [Fact]
    public void An_unreadable_row_is_kept_and_reported_by_line_and_a_stock_is_no_fault()
    {
        var file = new PositionFile(
            "symbol,quantity\n\n=cmd(),1\n.AB261218C90,lots\n.AB261218C90,1,000\n.XY261218C90,4\nAB,100\n"u8.ToArray()
        );
        using var csv = new MemoryStream();
        var problems = NewCarrier().Write(file, file.Read(Day("2026-02-02"), null), csv, TableFormat.Csv);
        Assert.Equal(["line 4", "line 5"], problems.Select(problem => problem.Split(':')[0]));
        var lines = Encoding.UTF8.GetString(csv.ToArray()).Split('\n');
        Assert.Equal(
            "symbol,quantity,,new_symbol,new_quantity,memos,note,status,new_osi,premium_factor,delivers,cautions,notices",
            lines[0]
        );
        Assert.StartsWith("'=cmd(),1,", lines[1]);
        Assert.Equal(
            [".XY261218C90,4,,.XY261218C90,4,,,unchanged,XY    261218C00090000,1,,,", "AB,100,,,,,,not_an_option,,,,,"],
            lines[4..6]
        );
    }

    [Fact]
    public void A_file_past_the_limit_or_without_a_plain_quantity_is_refused()
    {
        Assert.Contains(
            "2,000,000 rows",
            Assert
                .Throws<UserErrorException>(() =>
                    Carry(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("a,1\n", 2_000_100))))
                )
                .Message
        );
        Assert.Contains(
            "plainly their quantity",
            Assert.Throws<UserErrorException>(() => Carry("a,b,c\n.AB261218C90,3,7"u8.ToArray())).Message
        );
    }

    [Fact]
    public void Exercise_is_totalled_by_security_and_cash()
    {
        var report = new BookReport(
            Carry("symbol,quantity\n.AB261218C90,2\n.AB261218P60,1\n.CD1261218P2.5,-4\n.EF1261218P5,1"u8.ToArray()),
            Archive,
            Day("2026-03-02")
        );
        Assert.Equal([new("AB", 600, 300), new("CD", 48, 0), new ExerciseTotal("Cash", 6000, 19_000)], report.Movements);
        Assert.Equal(1, report.LeftOut);
    }

    [Fact]
    public void Cusips_stay_text_in_a_workbook_and_nothing_becomes_a_formula()
    {
        string[] texts = ["002824100", "09075E100", "=1+1", "'quoted"];
        using var file = new MemoryStream();
        TableWriter.Write(file, TableFormat.Xlsx, "view", ["text", "number"], texts.Select(text => new object[] { text, 0.86m }));
        using var workbook = new XLWorkbook(file);
        var rows = workbook.Worksheet(1).RowsUsed().Skip(1).ToList();
        Assert.Equal(texts[..3], rows.Take(3).Select(row => row.Cell(1).Value.GetText()));
        Assert.Equal(texts, Table.Find(file.ToArray(), Encoding.UTF8, ["text"]).Rows.Select(row => row[0]));
        Assert.All(rows, row => Assert.Equal((false, 0.86), (row.Cell(1).HasFormula, row.Cell(2).Value.GetNumber())));
    }

    internal static BookCarrier NewCarrier() => new(new TermsLookup(Archive).Carrier, Day("2026-02-02"), Day("2026-03-02"));

    internal static List<PositionLine> Carry(byte[] bytes, string opened = null) =>
        [.. new PositionFile(bytes).Read(Day("2026-02-02"), opened).Select(NewCarrier().Carry)];

    internal static List<string> Options(string text) => Summed(Carry(Encoding.Unicode.GetBytes(text)));

    internal static List<string> Summed(List<PositionLine> lines) =>
        [
            .. lines
                .Where(line => line.Status != PositionStatus.NotAnOption)
                .Select(line => $"{line.Status.Spelling()} {line.Carried?.Quantity.Plain()} {line.Carried?.NewOsi}"),
        ];

    [Fact]
    public void No_punctuation_beside_a_right_makes_an_option_pass_for_something_else()
    {
        foreach (var mark in "/.'&-_:;*#@|+~()[]")
        {
            foreach (var text in new[] { $"PUT{mark}AB 90 EXP 12/18/2026", $"AB 90 EXP 12/18/2026{mark}PUT" })
            {
                var file = new PositionFile(Encoding.UTF8.GetBytes($"Description,Qty\nAB261218C00090000,1\n\"{text}\",2\n"));
                var row = file.Read(Day("2026-01-05"), null).Last();
                Assert.True(row.Fault is not null || row.Contracts is [{ Root: "AB", Strike: 90 }], text);
            }
        }
    }
}
