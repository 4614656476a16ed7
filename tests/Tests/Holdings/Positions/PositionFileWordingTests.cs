using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ledger.Answering;
using static MemoPipeline.Tests.Holdings.Positions.PositionFileProofTests;

namespace MemoPipeline.Tests.Holdings.Positions;

/// <summary>
/// Words beside a contract. In each file, | ends a line, and *1 to *3 are calls on EF at 10 to 30 that expire on 2026-12-18.
/// In a result, ? marks an unsure row and ! an unreadable one.
/// </summary>
public class PositionFileWordingTests
{
    [Theory]
    [InlineData("Root,Expiry,Call Qty,Strike,Put Qty|EF,12/18/2026,5,40,-3", "no column says call or put")]
    [InlineData("Symbol,Qty,Deliverable|.EF261218C10,1,25 EF", "is \"25 EF\", but EF is a standard root")]
    [InlineData("Symbol,Description,Qty|.EF261218C10,CALL ELM FIR CORP $15,1", "gives another strike")]
    [InlineData("Description,Qty|EF Dec 18 2026 10 Call (S),1", "may say that the position is short")]
    [InlineData("Description,Qty|EF Dec 18 2026 10 Call FLEX,1", "marked \"FLEX\"")]
    public void The_note_says_what_was_not_understood(string rows, string reason) => Assert.Contains(reason, NoteOn(rows));

    [Theory]
    [InlineData("Underlying,Expiration,Call Qty,Strike,Put Qty|EF,12/18/2026,5,40,-3|EF,12/18/2026,,45,7", "!|!")]
    [InlineData("Underlying,Expiration,Call Qty,Strike,Put Qty|C,12/18/2026,5,40,5", "!")]
    [InlineData("Symbol,Expiry,Strike,Call Contracts,Put Contracts|EF,2026-12-18,40,2,", "!")]
    [InlineData("Symbol,Expiry,Strike,Right,Qty|EF,,0,,100|EF,2026-12-18,40,C,2", "2")]
    public void A_row_with_a_strike_and_no_right_is_not_passed_over(string rows, string expected) =>
        Assert.Equal(expected, Read(rows));

    [Theory]
    [InlineData("Symbol,Qty,Deliverable|*1,1,100 EF|*2,2,25 EF + $12.50|*3,3,", "1|2?|3")]
    [InlineData("Symbol,Qty,Delivers|*1,-1,100 GH|*2,2,100 EF and cash|*3,3,150", "-1?|2?|3?")]
    [InlineData("Symbol,Qty,Deliverable|*1,1,100 shares of Elm & Fir 500 Corp|*2,2,200|*3,3,Physical", "1|2|3")]
    [InlineData("Symbol,Qty,Deliverable|*1,1,100 EF 20 GH|*2,2,$100.00 cash|*3,3,GH", "1?|2?|3?")]
    [InlineData("Symbol,Description,Qty|*1,CALL ELM FIR $10 EXP 12/18/26 10 SHS,1|*2,CALL ELM FIR $20 MULTIPLIER 10,2", "1?|2?")]
    [InlineData("Symbol,Qty,Deliverable Cash|*1,1,0.00|*2,2,100.00", "1|2?")]
    [InlineData("Symbol,Qty,Deliverable|EF1   261218C00010000,1,25 EF + $12.50", "1")]
    [InlineData("Symbol,Description,Qty|*1,CALL ELM FIR CORP $10 EXP 12/18/26 REPS 10 EF,1", "1?")]
    [InlineData("Symbol,Description,Qty|*1,CALL ELM FIR ADR REPS 8 ORD $10 EXP 12/18/26,1", "1")]
    [InlineData("Symbol,Description,Qty|*1,CALL ELM FIR $10 (100 SHS),1|*2,CALL ELM FIR $20 (150 SHS),2", "1|2?")]
    [InlineData("Symbol,Qty,Notes|*1,1,delivers 100 EF|*2,2,delivers 50 EF after the merger", "1|2?")]
    public void A_standard_root_that_is_said_to_deliver_something_else_is_unsure(string rows, string expected) =>
        Assert.Equal(expected, Read(rows));

    [Theory]
    [InlineData("Symbol,Description,Qty|*1,PUT ELM FIR CORP $10 EXP 12/18/26,1|*2,CALL ELM FIR CORP $20 EXP 12/18/26,2", "1?|2")]
    [InlineData(
        "Symbol,Description,Qty|*1,CALL ELM FIR CORP $15 EXP 12/18/26,1|*2,CALL ELM FIR CORP $20 EXP 11/20/26,2",
        "1?|2?"
    )]
    [InlineData(
        "Symbol,Description,Qty|*1,PUT ELM FIR CORP,1|*2,Elm Fir Corp Jan 2027 20 Call,2|*3,Elm Fir Corp Dec 2026 35 Call,3",
        "1?|2?|3?"
    )]
    [InlineData(
        "Symbol,Description,Qty|*1,Elm Fir Corp Dec 2026 10 Call,1|*2,Elm Fir Corp Dec 20 Call,2"
            + "|*3,CALL ELM 500 TRUST 12/18/26,3",
        "1|2|3"
    )]
    [InlineData("Symbol,Description,Qty|*1,GH DEC 18 2026 10 CALL,1|*2,ELM DEC 18 2026 20 CALL,2", "1?|2")]
    [InlineData(
        "Symbol,Description,Qty|*1,CALL (EF1) ELM FIR CORP $10,1|*2,CALL ELM FIR $20 EXP DEC 2027,2"
            + "|*3,ELM FIR CORP 12/18/26 $35,3",
        "1?|2?|3?"
    )]
    [InlineData("Symbol,Description,Qty|*1,CALL ELM FIR 10 DEC 2026,1|*2,CALL ELM FIR CORP 12/18/26 20 @ $1.25,2", "1|2")]
    [InlineData("Symbol,Description,Qty|.EF261218P10,Elm 100 Covered Call ETF,1|*2,Elm Put Write Fund,2", "1|2")]
    [InlineData("Root,Expiry,Strike,Right,Name,Qty|EF,12/18/2026,10,C,PUT ELM FIR CORP $10,1", "1?")]
    public void A_description_that_contradicts_the_contract_makes_it_unsure(string rows, string expected) =>
        Assert.Equal(expected, Read(rows));

    [Theory]
    [InlineData(
        "Description,Qty|EF Dec 18 2026 10 Call (Short),1|EF Dec 18 2026 20 Call Short,2|EF Dec 18 2026 30 Call (Long),3",
        "-1|-2|3"
    )]
    [InlineData(
        "Description,Qty|EF Dec 18 2026 10 Call - Written,1|EF Dec 18 2026 20 Put Sold Short,2|-3 EF Dec 18 2026 30 Call,3",
        "-1|-2|-3"
    )]
    [InlineData(
        "Symbol,Description,Qty|*1,CALL ELM FIR CORP $10 EXP 12/18/26 SHORT,1|*2,CALL ELM FIR CORP $20 EXP 12/18/26 LONG,2",
        "-1|2"
    )]
    [InlineData(
        "Symbol,Description,Qty|*1,Elm Fir Corp short call,1|*2,Covered Call Elm Fir,2|*3,Elm Fir written call,3",
        "-1|-2|-3"
    )]
    [InlineData("Description,Acquired,Qty|EF Dec 18 2026 10 Call (Short),01/15/2026,1|,01/16/2026,2", "-1|-2")]
    public void A_side_that_stands_by_itself_beside_the_contract_gives_the_sign(string rows, string expected) =>
        Assert.Equal(expected, Read(rows));

    [Theory]
    [InlineData(
        "Symbol,Description,Qty|*1,CALL ELMSHARES ULTRASHORT GOLD $10 EXP 12/18/26,1"
            + "|*2,CALL ELM 2X SHORT GH DAILY $20 EXP 12/18/26,2",
        "1|2"
    )]
    [InlineData(
        "Symbol,Description,Qty|*1,Elm Short Innovation Dec 18 2026 10 Call,1|*2,CALL ELM ULTRA SHORT $20 EXP 12/18/26,2",
        "1|2"
    )]
    [InlineData(
        "Symbol,Description,Qty|*1,Short Term Bond Fund Dec 18 2026 10 Call,1|*2,Elm Covered Call ETF Dec 18 2026 20 Call,2",
        "1|2"
    )]
    [InlineData("Symbol,Description,Qty|*1,ELM 100 COVERED CALL 12/18/2026 10 CALL,1", "1")]
    [InlineData("Description,Qty|EF Dec 18 2026 10 Call ElmShares Short Gold,1", "1")]
    [InlineData(
        "Options written|Symbol,Description,Qty|.LI261218C10,Long Isle Corp Dec 18 2026 10 Call,1|*2,CALL ELM BUY $20,2",
        "-1|-2"
    )]
    public void A_side_in_a_name_gives_no_sign(string rows, string expected) => Assert.Equal(expected, Read(rows));

    [Theory]
    [InlineData(
        "Symbol,Description,Qty|*1,Short Elm Fir Dec 18 2026 10 Call,1|*2,CALL ELM FIR SHORT $20 EXP 12/18/26,2",
        "1?|2?"
    )]
    [InlineData(
        "Symbol,Description,Qty|*1,Short Elm Fir Dec 18 2026 10 Call,1|*2,CALL ELM FIR SHORT $20 EXP 12/18/26,-2",
        "1|-2"
    )]
    [InlineData(
        "Description,Qty|EF Dec 18 2026 10 Call (S),1|EF Dec 18 2026 20 Call (WRT),2|EF Dec 18 2026 30 Call (Weekly),3",
        "1?|2?|3"
    )]
    [InlineData(
        "Description,Qty|EF Dec 18 2026 10 Call (Short),1|EF Dec 18 2026 20 Call (Long),-2|EF Dec 18 2026 30 Call Short,-3",
        "1?|-2?|-3"
    )]
    [InlineData(
        "Symbol,Description,Qty|*1,CALL ELM FIR $10 (CLIENT IS WRITER),1|*2,CALL ELM FIR $20 SHORTED,2"
            + "|*3,ELM FIR 30 CALL SPREAD,3",
        "1?|2?|3?"
    )]
    [InlineData("Symbol,Description,Qty|*1,CALL ELM FIR $10 (ADR),1|*2,EF Dec 18 2026 20 Call (Elmfir),2", "1|2")]
    [InlineData("Description,Qty|Short Dec 18 2026 10 Call,1", "1?")]
    [InlineData("Symbol,Qty,Comment|*1,1,written against stock|*2,2,short term idea", "1?|2")]
    [InlineData("Description,Side,Qty|EF Dec 18 2026 10 Call (Short),Long,1", "1?")]
    [InlineData("Description,Action,Qty|EF Dec 18 2026 10 Call (Short),Buy to Close,1", "1")]
    [InlineData("Description,Long,Short|EF Dec 18 2026 10 Call Written,1,0", "1?")]
    [InlineData("Options written|Description,Qty|EF Dec 18 2026 10 Call (Long),1", "1?")]
    public void A_side_that_is_unclear_or_contradicted_makes_the_row_unsure(string rows, string expected) =>
        Assert.Equal(expected, Read(rows));

    [Theory]
    [InlineData(
        "Symbol,Description,Qty|*1,EF DEC 18 2026 10 CALL NS,1|*2,CALL ELM FIR CORP $20 NON-STD,2"
            + "|*3,EF 12/100 18 DEC 26 30 CALL,3",
        "?|?|?"
    )]
    [InlineData(
        "Symbol,Description,Qty|*1,EF DEC 18 2026 10 CALL FLEX EURO,1|*2,OTC CALL ELM FIR $20,2"
            + "|*3,EF DEC 18 2026 30 CALL (Mini),3",
        "1?|2?|3?"
    )]
    [InlineData(
        "Symbol,Description,Qty|2EF   261218C00010000,EF DEC 18 2026 10 CALL FLEX EURO,1"
            + "|EF1   261218C00020000,CALL ELM FIR $20 NS,2",
        "1|2"
    )]
    [InlineData(
        "Symbol,Description,Qty|*1,CALL ELM EURO TRUST $10,1|.FLG261218C20,CALL FLEX GAS LTD $20,2"
            + "|.NS261218C30,NS DEC 18 2026 30 CALL,3",
        "1|2|3"
    )]
    [InlineData("Symbol,Description,Qty|*1,CALL ELM FIR $10 CASH SETTLED,1|*2,CALL ELM 50 INDEX $20 EUROPEAN,2", "1?|2")]
    [InlineData("Symbol,Qty,Series|*1,-1,FLEX|*2,2,Standard", "-1?|2")]
    [InlineData("Symbol,Qty,Non-Standard|*1,-1,Y|*2,2,N", "-1?|2")]
    [InlineData("Symbol,Qty|FLEX options|Calls|*1,1|Listed options|*2,2", "1?|2")]
    public void A_contract_that_is_marked_as_no_standard_one_is_unsure(string rows, string expected) =>
        Assert.Equal(expected, Read(rows));

    [Theory]
    [InlineData("Options Purchased|Symbol,Qty|*1,1||\"Options Sold, Not Yet Purchased\"|Symbol,Qty|*2,2", "1|-2")]
    [InlineData("Symbol,Qty|Securities sold, but not yet purchased|*1,1", "-1")]
    [InlineData("Symbol,Qty|Covered Calls|*1,1|Schedule of long options|*2,2|Options held short|*3,3", "-1|2|-3")]
    [InlineData("Call options written as of 01/30/2026|Symbol,Qty|*1,1", "-1")]
    [InlineData("Symbol,Qty|Written options,(0.4%)|*1,1", "-1")]
    [InlineData("Symbol,Contracts Written|*1,1", "-1")]
    [InlineData(
        "{\"shortPositions\":[{\"symbol\":\"*1\",\"quantity\":1}],\"longPositions\":[{\"symbol\":\"*2\",\"quantity\":2}]}",
        "-1|2"
    )]
    [InlineData("Symbol,Qty|ElmShares Short Gold|*1,1|Elm Long/Short Equity Fund|*2,2", "1|2")]
    [InlineData("Symbol,Qty|Options written|Long Isle Corp|*1,1", "-1")]
    [InlineData("Symbol,Qty|Options purchased|*1,1|Options purchased and written|*2,2", "1|2?")]
    [InlineData("Symbol,Qty|Long and short positions|*1,1", "1?")]
    [InlineData("Symbol,Qty|Long and short positions|*1,1|*2,-2", "1|-2")]
    [InlineData("Symbol,Qty|Options written|Buy Rated|*1,1", "-1")]
    [InlineData("Symbol,Qty|Liabilities|*1,1", "1?")]
    public void A_title_gives_its_side_unless_it_is_a_name_and_is_doubted_if_it_is_unclear(string rows, string expected) =>
        Assert.Equal(expected, Read(rows));

    private static string NoteOn(string rows) =>
        PositionFileTests.Carry(Encoding.UTF8.GetBytes(rows.Replace('|', '\n')))[^1].Note;

    [Theory]
    [InlineData("12 CD", "1")]
    [InlineData("12 shares of Cedar Dale 500 Corp", "1")]
    [InlineData("100 shares", "1?")]
    [InlineData("Physical", "1")]
    [InlineData("25 CD", "1?")]
    [InlineData("100 CD", "1?")]
    [InlineData("12 GH", "1?")]
    [InlineData("12 CD + $8.00", "1?")]
    [InlineData("12 CD + 5 GH", "1?")]
    [InlineData("12 CD + $12", "1?")]
    public void What_an_adjusted_root_is_said_to_deliver_is_held_against_the_ledger(string stated, string expected)
    {
        Assert.Equal(expected, Read($"Symbol,Qty,Deliverable|CD1   261218C00010000,1,{stated}"));
        Assert.Equal(expected, Read($"Symbol,Qty,Notes|CD1   261218C00010000,1,delivers {stated}"));
    }

    [Theory]
    [InlineData("CD 12", "1")]
    [InlineData("CD: 20", "1?")]
    [InlineData("CD 12 GH 5", "1?")]
    [InlineData("12CD/5GH", "1?")]
    [InlineData("12 CD 5 GH", "1?")]
    [InlineData("12 CD WS", "1?")]
    [InlineData("1) 12 CD", "1")]
    [InlineData("12/100", "1")]
    [InlineData("100", "1?")]
    public void A_column_of_deliverables_is_read_in_either_order(string stated, string expected) =>
        Assert.Equal(expected, Read($"Symbol,Qty,Deliverable|CD1   261218C00010000,1,{stated}"));

    [Fact]
    public void An_adjusted_root_s_size_is_its_shares_or_its_multiplier() =>
        Assert.Equal(
            "1|2|3?",
            Read("Symbol,Qty,Multiplier|CD1   261218C00010000,1,100|CD1   261218C00020000,2,12|CD1   261218C00030000,3,20")
        );

    [Theory]
    [InlineData("$2,200.00", "unchanged")]
    [InlineData("100 EF", "unsure")]
    public void A_standard_root_that_delivers_cash_is_held_against_that(string stated, string expected)
    {
        var (archive, day) = (MemoryArchive.Of(SampleEvents.CashMerger(100, "2026-03-10", "EF")), SampleMemos.Day("2026-03-11"));
        var file = new PositionFile(Encoding.UTF8.GetBytes($"Symbol,Qty,Deliverable\nEF261218C00010000,1,\"{stated}\""));
        var line = new BookCarrier(new TermsLookup(archive).Carrier, day, day).Carry(file.Read(day, null).Single());
        Assert.Equal(expected, line.Status.Spelling());
    }
}
