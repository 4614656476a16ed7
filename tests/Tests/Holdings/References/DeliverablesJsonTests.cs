using MemoPipeline.Holdings.References;
using MemoPipeline.Ledger.References;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.References;
using MemoPipeline.Tests.Ledger.References;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Holdings.References;

public class DeliverablesJsonTests
{
    [Theory]
    [InlineData(
        """{"m":{"5":[{"symbol":"AB1_121826C5","optionDeliverablesList":[{"symbol":"AB","assetType":"STOCK","deliverableUnits":33.0},{"symbol":"$CIL","assetType":"CURRENCY","deliverableUnits":4.5}]}]}}"""
    )]
    [InlineData(
        """{"results":[{"ticker":"O:AB1261218C00005000","underlying_ticker":"AB","shares_per_contract":33,"additional_underlyings":[{"underlying":"USD","type":"currency","amount":4.5}]}]}"""
    )]
    [InlineData(
        """{"deliverables":[{"root-symbol":"AB1","deliverable-type":"Shares","symbol":"AB","amount":"33.0","percent":"100"},{"root-symbol":"AB1","deliverable-type":"Cash","amount":"4.5"}]}"""
    )]
    [InlineData(
        """[{"root_symbol":"AB1","deliverables":[{"type":"equity","symbol":"AB","amount":"33"},{"type":"cash","symbol":"USD","amount":"4.5","delayed_settlement":false}]}]"""
    )]
    public void Each_vendors_shape_gives_the_same_deliverable(string json)
    {
        var entry = Assert.Single(Read(json).Entries);
        Assert.Equal(("AB1", "33 AB + $4.50 cash"), (entry.Root, entry.Describe()));
    }

    [Fact]
    public void A_file_that_contradicts_itself_is_refused() =>
        Assert.Contains(
            "both 5 AB and 6 AB",
            Assert.Throws<UserErrorException>(() => Read($"[{Json("AB1", 5)},{Json("AB1", 6)}]")).Message
        );

    [Fact]
    public void A_real_chain_gives_its_roots_and_its_day()
    {
        var file = Read(File.ReadAllText(Paths.Shared("exports/tda_chain.json")), asOf: null);
        Assert.Equal(
            (Day("2021-01-12"), "$44.66 cash + 33 DIS + 33 FOXA"),
            (file.AsOf, file.Entries.Single(e => e.Root == "DIS1").Describe())
        );
    }

    [Theory, BothEngines]
    public void It_speaks_only_of_its_own_roots_and_displaces_only_what_was_said_of_them(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.IngestText(SpinOff);
        Store(s, Json("AB1", 5));
        Assert.Equal(["AB1|no_memo|5 AB"], Breaks());

        s.Ingest(s.Write("report.txt", ReconcilerTests.Report.Swap("BRCH 12", "BRCH 13")));
        Store(s, Json("AB2", 7));
        Store(s, Json("AB1", 6));
        Assert.Equal(["AB1|no_memo|6 AB", "AB2|no_memo|7 AB", "ALDW1|differs"], Breaks().Select(row => row.Split("|100")[0]));

        List<string> Breaks() => s.Sql("select root, kind, reference from breaks order by root");
    }

    [Theory, BothEngines]
    public void An_acceptance_holds_until_a_side_changes_and_the_owner_stays(bool postgres)
    {
        using var s = new Scratch(postgres);
        Store(s, Json("AB1", 5));
        s.Db.Write(session =>
        {
            var found = new Breaks(session).AsSeen("AB1", BreakKind.NoMemo, null, "5 AB");
            new BreakNotes(session).Assign(found, "operations", "Asked the vendor");
            new BreakNotes(session).Accept(found, "Older than our memos", "analyst");
        });
        Store(s, Json("AB1", 5) + " ");
        Assert.Equal(["operations|Older than our memos"], s.Sql("select owner, accepted_reason from breaks"));
        Assert.Equal(["0"], s.Sql("select count(*) from breaks where accepted_by is null"));

        Store(s, Json("AB1", 6));
        var changed = Assert.Single(s.Db.Read(session => new Breaks(session).Find(null, null, 0, 9)).Breaks);
        Assert.Equal(("operations", null), (changed.Owner, changed.Accepted));
        Assert.Equal(["1"], s.Sql("select count(*) from breaks where accepted_by is null"));
        Assert.Throws<UserErrorException>(() =>
            s.Db.Read(session => new Breaks(session).AsSeen("AB1", BreakKind.NoMemo, null, "5 AB"))
        );
    }

    internal static string Json(string root, int shares) =>
        $$"""{"ticker":"O:{{root}}261218C00005000","underlying_ticker":"AB","shares_per_contract":{{shares}}}""";

    internal static void Store(Scratch s, string json) =>
        s.Db.Write(session =>
        {
            var incoming = new IncomingFile("chain.json", "chain.json", new OriginalFile(Encoding.UTF8.GetBytes(json)));
            new ReferenceFiler(session).File(new FileQueue(session).Receive(incoming).File, Read(json));
        });

    private static ReferenceFile Read(string json, string asOf = "2026-03-12") =>
        DeliverablesJson.Read(Encoding.UTF8.GetBytes(json), "chain.json", asOf is null ? null : Day(asOf), Day("2026-03-12"));
}
