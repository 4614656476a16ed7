using static MemoPipeline.Tests.Holdings.Positions.PositionFileTests;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Holdings.Formats;

public class PositionSourceTests
{
    private const string Ofx = """
        OFXHEADER:100
        DATA:OFXSGML

        <OFX><INVSTMTMSGSRSV1><INVSTMTTRNRS><INVSTMTRS><DTASOF>20260202160000.000[-5:EST]<CURDEF>USD
        <INVACCTFROM><ACCTID>7</INVACCTFROM><INVPOSLIST>
        <POSOPT><INVPOS><SECID><UNIQUEID>X1<UNIQUEIDTYPE>OTHER</SECID><MEMO><POSTYPE>SHORT<UNITS>2<UNITPRICE>1,125<MKTVAL>-225</INVPOS></POSOPT>
        </INVPOSLIST></INVSTMTRS></INVSTMTTRNRS></INVSTMTMSGSRSV1><SECLISTMSGSRSV1><SECLIST>
        <STOCKINFO><SECINFO><SECID><UNIQUEID>S1</SECID><SECNAME>Alder &amp; Brook<TICKER>AB</SECINFO></STOCKINFO>
        <OPTINFO><SECINFO><SECID><UNIQUEID>X1</SECID><SECNAME>Alder call<TICKER>AB261218C90</SECINFO>
        <OPTTYPE>CALL<STRIKEPRICE>90.000<DTEXPIRE>20261218120000<SHPERCTRCT>100<SECID><UNIQUEID>S1</SECID></OPTINFO>
        </SECLIST></SECLISTMSGSRSV1></OFX>
        """;

    [Theory]
    [InlineData("<UNITS>2", "<UNITS>2")]
    [InlineData("<UNITS>2", "<UNITS>-2.000</UNITS>")]
    [InlineData("<TICKER>AB261218C90", "<TICKER>ABQLR")]
    public void An_ofx_position_is_joined_to_its_security(string old, string now) =>
        Assert.Equal(["adjusted -6 AB    261218C00030000"], Options(Ofx.Swap(old, now)));

    [Theory]
    [InlineData("""[{"symbol":"AB261218C00090000","qty":"-2","side":"short","asset_class":"us_option"}]""")]
    [InlineData("""{"data":{"items":[{"symbol":"AB    261218C00090000","quantity":2,"quantity-direction":"Short"}]}}""")]
    [InlineData("""{"positions":{"position":{"id":130089,"quantity":-2.0,"symbol":"AB261218C00090000"}}}""")]
    [InlineData("""{"held":{"AB261218C00090000":{"quantity":-2}}}""")]
    [InlineData("""[{"a":"AB261218C00090000","b":-2,"c":1.25,"d":-250,"e":77}]""")]
    [InlineData("""[{"longQuantity":0,"shortQuantity":2,"settledShortQuantity":-1,"instrument":{"symbol":"AB_121826C90"}}]""")]
    [InlineData(
        """[{"quantity":-2,"product":{"symbol":"AB","callPut":"CALL","expiryYear":2026,"expiryMonth":12,"expiryDay":18,"strikePrice":90}}]"""
    )]
    [InlineData(
        """{"positions":[{"symbol":".AB261218C90","qty":-2,"lots":[{"symbol":".AB261218C90","qty":-2}]}],"orders":[{"symbol":".AB261218C90","qty":9}]}"""
    )]
    [InlineData("{\"symbol\":\"AB\",\"qty\":5}\n{\"symbol\":\".AB261218C90\",\"qty\":-2}")]
    public void A_position_in_json_is_found_by_what_its_fields_hold(string json) =>
        Assert.Equal(["adjusted -6 AB    261218C00030000"], Options(json));

    [Fact]
    public void Flex_statements_of_several_days_are_told_apart_by_their_own_dates()
    {
        string Statement(string day, int held) =>
            $"<FlexStatement accountId='U1' toDate='{day}'><OpenPosition symbol='.AB261218C90' position='{held}'/></FlexStatement>";
        var xml = $"<FlexStatements count='2'>{Statement("20260130", 1)}{Statement("20260202", 2)}</FlexStatements>";
        Assert.Equal(["adjusted 6 AB    261218C00030000"], Options(xml));
    }

    [Theory]
    [InlineData("<r><ErrorMessage>Try later.</ErrorMessage></r>", "error in place of a statement: Try later.")]
    [InlineData("<OFX><STATUS><CODE>15500<SEVERITY>ERROR<MESSAGE>No access</STATUS></OFX>", "15500 No access")]
    [InlineData("<OFX><INVPOSLIST><POSOPT>", "cut short")]
    [InlineData("""[{"symbol":".AB261218C90","qty":""", "cannot be read at line 1")]
    [InlineData("""{"error":"expired token"}""", "has no positions")]
    public void A_file_that_is_no_statement_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<UserErrorException>(() => Options(text)).Message);
}
