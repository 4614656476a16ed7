using System.Text.Json.Nodes;
using MemoPipeline.Holdings.References;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using MemoPipeline.Store.Upkeep;
using MemoPipeline.Tests.Holdings.Positions;

namespace MemoPipeline.Tests.Ledger.References;

public class ReconcilerTests
{
    /// <summary>An invented report on the root of <see cref="SampleMemos.SpinOff"/>, whose cash in lieu is still pending.</summary>
    internal const string Report = """
         NON-STANDARD SETTLEMENTS MRD REPORT   ACTIVITY DATE 03/12/26
        0706 ALDW1 OSTK USD EU 03 01 ALDW 100 CNS 90 0.000000 20260312 20260313
        0706 ALDW1 OSTK USD EU 03 02 BRCH 12 CNS 10 0.000000 20260312 20260313
        0706 ALDW1 OSTK USD EU 03 03 USD 100 MON 0 0.000000 20260312 00000000
        - REPORT DETAIL TOTAL 3
        """;

    [Theory, BothEngines]
    public void The_reconstructed_report_gives_its_breaks_cautions_and_wanted_memos(bool postgres)
    {
        using var s = new Scratch(postgres);
        PositionFileBrokerTests.IngestReal(s, "44775", "49225", "49258");
        s.Sql("select id from memos where status = 'needs_review' order by number")
            .ForEach(id => s.Decide(Numbers.ParseInt(id), Verdict.Approve));
        var terms = s.Sql("select * from contract_terms order by 1, 2, 3, 4");
        s.Ingest(Paths.Shared("cases/reference"));
        Assert.Equal(["ACET1|no_memo", "ADVM|no_memo", "IRWD1|differs"], s.Sql("select root, kind from breaks order by 1"));
        Assert.Equal(
            "reference_differs",
            Assert.Single(new LedgerQueries(s.Db).Terms("IRWD1", SampleMemos.Day("2021-09-16")).Cautions).Code
        );
        Assert.Equal(
            ["ACET1", "ADVM"],
            s.Db.Read(session => new WantedMemos(session).Inferred(new WantedFilter(), 0, 9)).Memos.Select(memo => memo.Root)
        );
        Assert.Equal(terms.Order(), s.Sql("select * from contract_terms").Order());
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
    }

    [Theory]
    [InlineData("ALDW 100", "ALDW 100", null)]
    [InlineData("BRCH 12", "BRCH 09075E100 12", null)]
    [InlineData("0 0.000000 20260312 00000000", "0 0.087000 20260312 20260313", null)]
    [InlineData("BRCH 12", "BRCH 13", "differs")]
    [InlineData("CNS 90", "CNS 85", "differs")]
    [InlineData("BRCH 12", "BRCH 002824100 12", "differs")]
    [InlineData("ALDW1", "ALDW2", "not_in_reference no_memo")]
    public void Securities_quantities_and_allocations_are_compared_and_pending_cash_is_no_break(
        string old,
        string now,
        string kinds
    )
    {
        using var s = new Scratch();
        s.IngestText(SampleMemos.SpinOff);
        s.Ingest(s.Write("report.txt", Report.Swap(old, now)));
        Assert.Equal(["reference"], s.Sql("select status from documents where name = 'report.txt'"));
        Assert.Equal(kinds ?? "", string.Join(' ', s.Sql("select kind from breaks order by root")));
    }

    [Fact]
    public void A_break_in_the_cusip_alone_shows_both_cusips()
    {
        using var s = new Scratch();
        s.IngestText(SampleMemos.SpinOff);
        s.Ingest(s.Write("report.txt", Report.Swap("BRCH 12", "BRCH 002824100 12")));
        Assert.Matches("CUSIP 09075E100.*CUSIP 002824100", Assert.Single(s.Sql("select * from breaks")));
    }

    [Theory]
    [InlineData("\n- REPORT DETAIL TOTAL 3", "", "cut short")]
    [InlineData("TOTAL 3", "TOTAL 4", "total is 4 records, but it has 3")]
    [InlineData("BRCH 12 CNS", "BRCH CNS", "Line 3")]
    public void A_damaged_report_is_refused(string old, string now, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<UserErrorException>(() =>
                    SettlementsReport.Read(Encoding.ASCII.GetBytes(Report.Swap(old, now)), "report")
                )
                .Message
        );

    [Fact]
    public void The_command_takes_a_security_master_and_fails_on_a_break()
    {
        using var s = new Scratch();
        s.IngestText(SampleMemos.SpinOff);
        const string Master =
            "Master as of March 12, 2026\nOption Root;Symbol;CUSIP;Quantity;Allocation\nALDW1;ALDW;2824100;100;0,9\n;BRCH;09075E100;12,0;0,1\nQQQ;QQQ;;100;\n";
        Assert.Equal(0, MemopipeProcess.Run(s, "reconcile", s.Write("master.csv", Master)).Exit);
        var run = MemopipeProcess.Run(s, "reconcile", s.Write("master.csv", Master.Swap("12,0", "21")), "--json");
        var found = Assert.Single(JsonNode.Parse(run.Out)["breaks"].AsArray());
        Assert.Equal((1, "ALDW1", "2026-03-12"), (run.Exit, (string)found["root"], (string)found["asOf"]));
        Assert.Equal(1, s.Count("breaks"));
    }
}
