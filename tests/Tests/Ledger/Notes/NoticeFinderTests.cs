using System.Text.RegularExpressions;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Alerts;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Upkeep;

namespace MemoPipeline.Tests.Ledger.Notes;

/// <summary>What OCC tells holders reaches every answer, in either order of arrival.</summary>
public class NoticeFinderTests
{
    internal const string Halt = """
        #70010
        Date: March 4, 2026
        Subject: Alder Works, Inc. - Trading Halt/Removal From Ex-By-Ex Processing
        Option Symbol: ALDW
        Trading in ALDW was halted on March 3, 2026. Options expiring March 20, 2026 lapse without instructions.
        Disclaimer
        An invented memo in OCC's format.
        """;

    private const string Resumption = """
        #70011
        Date: March 16, 2026
        Subject: Alder Works, Inc. - Resumption of Trading
        Option Symbol: ALDW1
        Trading will resume on March 17, 2026.
        Disclaimer
        An invented memo in OCC's format.
        """;

    private const string Pricing = """
        #70020
        Date: March 19, 2026
        Subject: ALDW1 Options - Expiration Pricing Consideration

        New Deliverable Per Contract:
        1) 100 Alder Works, Inc. (ALDW) Common Shares
        2) 12 Birch's Tools Corporation (BRCH) Common Shares
        3) Cash in lieu of 0.5 fractional BRCH Shares

        For the purpose of calculating a ALDW1 price for use in expiration processing, OCC will use the following formula:

        ALDW1 = ALDW + 0.125 (BRCH)

        The formula includes an estimate of the cash in lieu.

        Disclaimer
        An invented memo in OCC's format.
        """;

    [Theory, BothEngines]
    public void A_halt_holds_while_its_memo_waits_follows_its_root_and_ends_only_by_an_approved_memo(bool postgres)
    {
        string[] memos = [Halt, SampleMemos.SpinOff, Resumption];
        foreach (var order in new[] { memos, [.. memos.Reverse()] })
        {
            using var s = new Scratch(postgres);
            Array.ForEach(order, memo => s.IngestText(memo));
            var ask = new LedgerQueries(s.Db);
            Assert.Equal("halt noAutoExercise", Kinds(ask, "ALDW", "2026-03-05"));
            Assert.Equal("halt noAutoExercise", Kinds(ask, "ALDW1", "2026-03-20"));
            Assert.Equal(["unreviewed"], s.Sql("select distinct basis from notices where root = 'ALDW1'"));
            ApproveWaiting(s);
            Assert.Equal("noAutoExercise", Kinds(ask, "ALDW1", "2026-03-20"));
            Assert.Equal("", Kinds(ask, "ALDW1", "2026-03-21"));
            Assert.Equal(
                ["halt|2026-03-10|2026-03-17", "noAutoExercise|2026-03-10|2026-03-21"],
                s.Sql(
                    "select kind, cast(valid_from as text), cast(valid_to as text) from notices where root = 'ALDW1' order by 1"
                )
            );
            Assert.Empty(DatabaseVerifier.Problems(s.Db));
        }
    }

    [Fact]
    public void A_notice_that_starts_on_the_day_of_an_adjustment_reaches_the_new_root()
    {
        using var s = new Scratch();
        s.IngestText(SampleMemos.SpinOff);
        s.IngestText(Halt.Swap("March 4", "March 10").Swap("March 3", "March 10"));
        Assert.Equal("halt noAutoExercise", Kinds(new LedgerQueries(s.Db), "ALDW1", "2026-03-11"));
    }

    [Fact]
    public void A_notice_on_several_expirations_does_not_end_with_the_first() =>
        Assert.Null(SampleMemos.Read(Halt.Swap("2026 lapse", "2026, and all later expirations, lapse")).Memo.Notices[1].Until);

    [Fact]
    public void A_title_that_denies_a_resumption_ends_no_halt()
    {
        var read = SampleMemos.Read(Resumption.Swap("Resumption of Trading", "Trading Halt Continues/No Resumption of Trading"));
        Assert.Null(Assert.Single(read.Memo.Notices).Until);
    }

    [Fact]
    public void A_warrant_is_a_notice_until_it_expires_and_a_caution_after()
    {
        using var s = new Scratch();
        s.IngestText(
            SampleMemos
                .SpinOff.Swap("(BRCH) Common Shares", "(BRCH) Warrants")
                .Swap("BRCH Shares", "BRCH Warrants")
                .Swap("(BRCH) shares.", "(BRCH) Warrants. The Warrants will expire on October 30, 2026.")
        );
        var ask = new LedgerQueries(s.Db);
        Assert.Equal("componentExpires", Kinds(ask, "ALDW1", "2026-10-30"));
        Assert.Empty(ask.Terms("ALDW1", SampleMemos.Day("2026-10-30")).Cautions);
        Assert.Equal("component_expired", Assert.Single(ask.Terms("ALDW1", SampleMemos.Day("2026-10-31")).Cautions).Code);
    }

    [Theory]
    [InlineData("will be subject to broker to broker settlement", "brokerToBroker")]
    [InlineData("will no longer be subject to broker to broker settlement", "nscc")]
    public void The_end_of_broker_to_broker_settlement_is_not_read_as_its_start(string says, string expected)
    {
        var text = Resumption
            .Swap("Resumption of Trading", "Settlement Update")
            .Swap(
                "Trading will resume on March 17, 2026.",
                $"Exercises were once broker to broker. Effective March 17, 2026, they {says}."
            );
        Assert.Equal(expected, Assert.Single(SampleMemos.Read(text).Memo.Adjustments).Settlement?.Name());
        var doubts = SampleMemos.Read(text.Swap("Settlement Update", "Broker-To-Broker Settlement")).Checks.Doubts();
        Assert.Equal(expected == "nscc", doubts.Any(doubt => doubt.Message.Contains("read as ending it")));
    }

    [Theory]
    [InlineData("halt", "SVFG", "2026-03-20", "halt noAutoExercise")]
    [InlineData("halt", "VNTQ", "2025-08-15", "halt noAutoExercise")]
    [InlineData("broker-to-broker", "LVX", "2026-11-02", "brokerToBroker")]
    [InlineData("broker-to-broker", "LVX2", "2026-11-02", "brokerToBroker")]
    [InlineData("broker-to-broker-then-dividend", "LVX1", "2026-07-01", "brokerToBroker")]
    [InlineData("broker-to-broker-and-back", "TARNF", "2026-04-20", "brokerToBroker")]
    [InlineData("broker-to-broker-and-back", "TARNF", "2026-06-01", "")]
    [InlineData("expiration-pricing", "CRSB1", "2025-09-19", "expirationPricing")]
    [InlineData("monthly-acceleration", "KTR1", "2026-08-10", "acceleration")]
    [InlineData("rights-expire", "HWKS1", "2026-06-15", "componentExpires")]
    public void Each_shared_case_has_its_notices(string folder, string root, string day, string kinds) =>
        InBothOrders(folder, ask => Assert.Equal(kinds, Kinds(ask, root, day)));

    [Fact]
    public void A_position_shows_its_notices_and_is_not_unsure_for_them() => InBothOrders("halt", ask =>
        {
            var carried = ask.Position("SVFG260320P00150000", 1, SampleMemos.Day("2026-03-02"), SampleMemos.Day("2026-03-20"));
            Assert.Equal("unchanged", carried.Status.Spelling());
            Assert.Contains(carried.Notes, note => note.Contains("lapse unless instructions"));
        });

    [Theory]
    [InlineData("cash-fixed-after-expiry", "GRYG1260918P00018000", "GRYG=40", 1345.68)]
    [InlineData("liquidation-after-expiry", "STPL260320P00005000", "STPL=1", 312.58)]
    public void A_contract_that_expired_while_cash_was_pending_is_worth_the_cash_that_was_fixed(
        string folder,
        string contract,
        string price,
        decimal worth
    ) =>
        InBothOrders(folder, ask =>
            Assert.Equal(worth, ask.Value(contract, Valuation.ParsePrices([price]), SampleMemos.Day("2026-12-01")).IntrinsicValue)
        );

    [Fact]
    public void The_approved_monthly_list_gives_a_cash_only_root_its_last_day() => InBothOrders("monthly-acceleration", ask =>
        {
            var terms = ask.Terms("KTR1270115C00015000", SampleMemos.Day("2026-12-01"));
            Assert.Equal((SampleMemos.Day("2026-08-21"), "expired"), (terms.AsOf, Assert.Single(terms.Cautions).Code));
        });

    [Fact]
    public void The_roots_of_a_table_are_offered_and_always_reviewed()
    {
        var read = SampleMemos.Read(
            Halt.Swap("Alder Works, Inc. - ", "").Swap("Option Symbol: ALDW\n", "").Swap("ALDW was", "ALDW and BRCH1 was")
        );
        Assert.All(read.Memo.Notices, notice => Assert.Equal(["ALDW", "BRCH1"], notice.Roots));
        Assert.Contains(read.Checks.Doubts(), doubt => doubt.Wording is null && doubt.Message.Contains("names no root"));
    }

    [Theory, BothEngines]
    public void A_listing_gives_its_notice_before_the_memo_is_on_file(bool postgres)
    {
        using var s = new Scratch(postgres);
        ListedMemo listed = new(70020, SampleMemos.Day("2026-03-19"), null, "ALDW1 Options - Expiration Pricing Consideration");
        s.Db.Write(session => new ListingFiler(session).File([listed]));
        Assert.Equal("expirationPricing", Kinds(new LedgerQueries(s.Db), "ALDW1", "2026-03-20"));
        Assert.Equal("", Kinds(new LedgerQueries(s.Db), "ALDW1", "2026-03-21"));
        Assert.Equal(["ALDW1|listing|70020"], s.Sql("select root, basis, memo_number from notices"));
    }

    [Fact]
    public void Each_real_title_of_a_notice_gives_its_kind_and_any_roots_that_it_has()
    {
        var listed = Directory
            .GetFiles(Paths.Shared("listings"))
            .SelectMany(file => ListingReader.Read(File.ReadAllBytes(file)).Entries)
            .DistinctBy(entry => entry.Number)
            .Where(entry =>
                Regex.IsMatch(entry.Title, "(?i)halt|expiration pricing|broker.to.broker|(tender|exchange) offer|^acceleration")
            )
            .Where(entry => !entry.Subject.Event.ChangesTerms())
            .ToList();
        var notices = listed.SelectMany(entry => entry.Notices).ToList();
        var counts = notices
            .GroupBy(n => n.Kind)
            .Select(kind => $"{kind.Key} {kind.Count()} ({kind.Count(n => n.Roots.Count > 0)} with roots)");
        TestContext.Current.TestOutputHelper.WriteLine($"{listed.Count} titles: {string.Join(", ", counts)}");
        Assert.NotEmpty(listed);
        Assert.Empty(listed.Where(entry => !entry.Notices.Any()).Select(entry => entry.Title));
        Assert.Empty(
            listed.Where(e => Regex.IsMatch(e.Title, "(?i)symbols?:| options - ") && !e.Roots.Any()).Select(e => e.Title)
        );
    }

    [Theory, BothEngines]
    public void The_view_of_securities_has_each_one_that_is_delivered(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.IngestText(SampleMemos.SpinOff);
        Assert.Equal(
            ["ALDW|002824100|70001", "BRCH|09075E100|70001"],
            s.Sql("select symbol, cusip, memo_number from securities order by 1")
        );
    }

    [Fact]
    public void A_when_issued_ticker_is_followed_to_its_regular_one() => InBothOrders("when-issued", ask =>
        {
            Assert.Contains(ask.Terms("SYW1", SampleMemos.Day("2026-08-03")).Cautions, caution =>
                caution.Code == "security_changed"
            );
            Assert.Contains(ask.Roots("CTRL", SampleMemos.Day("2026-03-02")), root => root.Root == "SYW1");
        });

    [Theory, BothEngines]
    public void Roots_finds_what_an_unreviewed_memo_delivers_when_asked_to(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.IngestText(SampleMemos.SpinOff.Swap("share held.", "share held. The board serenaded its holders."));
        var root = Assert.Single(new LedgerQueries(s.Db, includeUnreviewed: true).Roots("BRCH", SampleMemos.Day("2026-04-01")));
        Assert.Equal(("ALDW1", "awaiting_review"), (root.Root, Assert.Single(root.Cautions).Code));
    }

    [Fact]
    public void A_ticker_that_only_a_waiting_memo_delivers_is_said_to_wait()
    {
        using var s = new Scratch();
        s.Ingest(Paths.Shared("cases/notices/ticker-swap"));
        var day = SampleMemos.Day("2026-12-01");
        Assert.Equal("GRGL1", Assert.Single(new LedgerQueries(s.Db).RootsAwaitingReview("GRGL", day)).Root);
        Assert.Equal("awaiting_review", new LedgerQueries(s.Db, includeUnreviewed: true).Roots("GRGL", day)[0].Cautions[0].Code);
        Assert.Contains("awaits review", MemopipeProcess.Run(s, "roots", "GRGL", "--as-of", day.Iso()).Error);
    }

    [Fact]
    public void Months_after_their_expiry_the_shared_rights_have_a_caution() =>
        InBothOrders("rights-expire", ask =>
            Assert.Equal("component_expired", Assert.Single(ask.Terms("HWKS1", SampleMemos.Day("2026-12-01")).Cautions).Code)
        );

    [Theory, BothEngines]
    public void The_shared_alerts_make_their_memos_wanted(bool postgres)
    {
        using var s = new Scratch(postgres);
        Assert.Empty(s.Ingest(Paths.Shared("cases/notices/alert-mail")).Failures);
        Assert.Equal(
            ["82050", "82060", "82061"],
            s.Sql("select number from catalog where status = 'wanted' and title is not null order by 1")
        );
        Assert.Contains("memo_wanted", s.Sql("select code from cautions where root = 'DNF1'"));
        Assert.Equal(0, s.Count("review_queue"));
    }

    [Theory]
    [InlineData("12", null)]
    [InlineData("13", "chain_mismatch")]
    public void A_pricing_notice_skips_review_if_it_restates_the_deliverable_on_file(string quantity, string doubt)
    {
        using var s = new Scratch();
        s.IngestText(SampleMemos.SpinOff);
        s.IngestText(Pricing.Swap("2) 12", $"2) {quantity}"));
        Assert.Equal(doubt, s.Sql("select code from review_queue").SingleOrDefault());
        Assert.Equal("expirationPricing", Kinds(new LedgerQueries(s.Db), "ALDW1", "2026-03-20"));
    }

    [Theory]
    [InlineData("OCC will use", "OCC will not use")]
    [InlineData("a ALDW1 price", "a ALDW2 price")]
    [InlineData("Disclaimer", "Strike prices will be halved.\n\nDisclaimer")]
    public void A_pricing_notice_that_says_anything_else_waits(string old, string now) =>
        Assert.True(SampleMemos.Read(Pricing.Swap(old, now)).NeedsReview);

    [Theory, BothEngines]
    public void One_CUSIP_on_two_securities_is_a_caution_on_both_roots(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.IngestText(SampleMemos.SpinOff);
        var other = SampleMemos.Shares(10, "CEDR") with { Name = "Cedar Mills Corporation", Cusip = "09075E100" };
        s.File(
            SampleMemos.Of(70030, MemoEvent.ReverseSplit, "2026-04-01", "2026-04-06", "CEDR CEDR1", other) with
            {
                Issuer = other.Name,
            }
        );
        Assert.Equal(["ALDW1", "CEDR1"], s.Sql("select root from cautions where code = 'security_differs' order by 1"));
    }

    [Fact]
    public void A_security_is_followed_by_its_issuer_where_its_ticker_has_changed()
    {
        using var s = new Scratch();
        s.IngestText(SampleMemos.SpinOff);
        var takeover = SampleMemos.Of(70030, MemoEvent.CashSettlement, "2026-06-01", "2026-06-02", "TOOL", SampleMemos.Cash(900));
        s.File(takeover with { Issuer = "Birch's Tools Corporation" });
        Assert.Equal(["security_changed"], s.Sql("select code from cautions where root = 'ALDW1'"));
    }

    [Fact]
    public void An_expiration_summary_makes_the_recent_memos_that_it_cites_wanted()
    {
        using var s = new Scratch();
        s.IngestText(
            "#70040\nDate: March 20, 2026\nSubject: Expiration Summary\n\nSee OCC Information Memo #70038 and Information Memo #30048.\n"
        );
        Assert.Equal(["70038"], s.Sql("select number from catalog where status = 'wanted'"));
    }

    [Fact]
    public void A_notice_on_a_watched_root_is_an_alert_once()
    {
        using var s = new Scratch(clock: new ManualClock());
        s.Db.Write(session => new WatchList(session).Add("ALDW"));
        s.Decide(s.IngestText(Halt), Verdict.Approve);
        var alerts = s.Sql("select payload from alerts")
            .ConvertAll(MemoJson.Read<Alert>)
            .FindAll(alert => alert.Type == "notice");
        Assert.Equal([NoticeKind.Halt, NoticeKind.NoAutoExercise], alerts.Select(alert => alert.Notices[0].Kind));
    }

    private static void InBothOrders(string folder, Action<LedgerQueries> check)
    {
        var files = Directory.GetFiles(Paths.Shared($"cases/notices/{folder}")).Order().ToArray();
        bool[] engines = Environment.GetEnvironmentVariable("TEST_POSTGRES") is { Length: > 0 } ? [false, true] : [false];
        foreach (
            var (order, postgres) in new[] { files, [.. files.Reverse()] }.SelectMany(
                _ => engines,
                (order, engine) => (order, engine)
            )
        )
        {
            using var s = new Scratch(postgres);
            Array.ForEach(order, file => s.Ingest(file));
            ApproveWaiting(s);
            check(new LedgerQueries(s.Db));
            Assert.Empty(DatabaseVerifier.Problems(s.Db));
        }
    }

    private static void ApproveWaiting(Scratch s)
    {
        while (s.Sql("select id from heads where status = 'needs_review' order by number") is [var id, ..])
        {
            s.Decide(Numbers.ParseInt(id), Verdict.Approve);
        }
    }

    private static string Kinds(LedgerQueries ask, string root, string day)
    {
        try
        {
            return string.Join(' ', ask.Terms(root, SampleMemos.Day(day)).Notices.Select(notice => notice.Kind.Name()));
        }
        catch (NoTermsException e)
        {
            return string.Join(' ', e.Notices.Select(notice => notice.Kind.Name()));
        }
    }
}
