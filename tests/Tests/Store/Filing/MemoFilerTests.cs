using System.Data.Common;
using CsCheck;
using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Leases;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Store.Filing;

public class MemoFilerTests
{
    [Theory, BothEngines]
    public void A_proven_memo_is_in_the_views_and_a_doubted_one_is_not(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.IngestText(SpinOff);
        s.IngestText(SpinOff.Swap("70001", "70002").Swap("ALDW", "CEDR").Swap("2) 12", "2) 13"));
        Assert.Equal(
            ["70001|2026-03-02|distribution|auto_approved", "70002|2026-03-02|distribution|needs_review"],
            s.Sql("select number, date, event, status from memos order by 1")
        );
        Assert.Equal(
            ["BRCH|0.5||1", "BRCH|12|09075E100|0", "ALDW|100|002824100|0"],
            s.Sql("select symbol, quantity, cusip, delayed from deliverables order by quantity")
        );
        Assert.Equal(
            ["option|ALDW|ALDW1|2026-03-10|100|1|1|"],
            s.Sql(
                "select product, old_root, new_root, effective_date, multiplier, contract_multiplier, strike_divisor, strike_reduction from adjustments"
            )
        );
        Assert.Contains(
            "70002|/adjustments/0/deliverables/1/quantity|formula_mismatch",
            s.Sql("select memo_number, path, code from review_queue")
        );
        Assert.Equal(["70002|CEDR|awaiting review"], s.Sql("select memo_number, root, why from pending_changes"));
        Assert.Equal(["ALDW1|2026-03-10|"], s.Sql("select distinct root, valid_from, valid_to from contract_terms"));
        Assert.Equal(
            19,
            s.Db.Read(session =>
                PublicViews.Names.Count(view =>
                    new PublicViews(session).Read(view, (columns, rows) => rows.All(row => row.Length == columns.Length))
                )
            )
        );
    }

    [Theory, BothEngines]
    public void A_copy_joins_its_memo_and_other_terms_become_a_version(bool postgres)
    {
        using var s = new Scratch(postgres);
        var cut = s.IngestText(SpinOff[..SpinOff.IndexOf("Disclaimer", StringComparison.Ordinal)]);
        Assert.Equal(MemoStatus.NeedsReview, s.Head(cut).Status);
        Assert.Equal(cut, s.IngestText(SpinOff));
        Assert.Equal(cut, s.IngestText(SpinOff.Replace('\n', ' ')));
        Assert.Equal((MemoStatus.AutoApproved, 3), (s.Head(cut).Status, s.Count("documents")));

        var other = s.IngestText(SpinOff.Swap("90%", "80%").Swap("10%", "20%"));
        Assert.Equal(["new_version"], s.Sql("select code from review_queue"));
        Assert.Equal(["90"], s.Sql("select allocation from contract_terms where symbol = 'ALDW'"));
        s.Decide(other, Verdict.Approve);
        Assert.Equal(["1|superseded", "2|approved"], s.Sql("select version, status from memos order by 1"));
        Assert.Equal(["80"], s.Sql("select allocation from contract_terms where symbol = 'ALDW'"));
    }

    [Theory, BothEngines]
    public void A_copy_that_calls_the_event_off_goes_to_review_once(bool postgres)
    {
        using var s = new Scratch(postgres);
        var cancelled = SpinOff.Swap("is making a distribution", "has cancelled its distribution");
        s.IngestText(SpinOff);
        var second = s.IngestText(cancelled);
        Assert.Equal(["1|auto_approved", "2|needs_review"], s.Sql("select version, status from memos order by 1"));
        Assert.Equal(["cancelled", "new_version"], s.Sql("select code from review_queue order by 1"));
        Assert.Equal(second, s.IngestText(cancelled.Replace('\n', ' ')));
    }

    [Theory, BothEngines]
    public void A_copy_without_the_condition_does_not_settle_it(bool postgres)
    {
        using var s = new Scratch(postgres);
        var id = s.IngestText(SpinOff.Swap("is making a distribution", "has cancelled its distribution"));
        s.IngestText(SpinOff);
        Assert.Equal((MemoStatus.NeedsReview, 0), (s.Head(id).Status, s.Count("adjustments")));
    }

    [Theory, BothEngines]
    public void The_order_of_arrival_changes_nothing(bool postgres)
    {
        var final = Of(3, MemoEvent.Merger, "2020-03-02", "2020-03-03", "AB CD1", Shares(62, "CD"), Fraction(0.3m, "CD"));
        Memo[] life =
        [
            Of(1, MemoEvent.Merger, "2020-01-06", null, "AB CD1", Shares(60, "CD")),
            Of(2, MemoEvent.Merger, "2020-02-28", "2020-03-02", "AB CD1", Shares(61, "CD")),
            final,
            Of(4, MemoEvent.CashInLieu, "2020-03-12", "2020-03-12", "CD1", Shares(62, "CD"), Cash(6)) with
            {
                PriorDeliverables = final.Adjustments[0].Deliverables,
            },
            Of(5, MemoEvent.SymbolChange, "2020-06-01", "2020-06-02", "CD1 EF1", Shares(62, "EF"), Cash(6)),
            Of(6, MemoEvent.ReverseSplit, "2020-09-01", "2020-09-02", "EF1", Shares(7, "EF")) with
            {
                PriorDeliverables = [Shares(70, "EF")],
            },
            Of(7, MemoEvent.Merger, "2025-03-03", "2025-03-04", "GH CD1", Shares(5, "CD")),
        ];
        string[] expected =
        [
            "1|superseded|2",
            "2|superseded|3",
            "3|auto_approved|",
            "4|auto_approved|",
            "5|auto_approved|",
            "6|needs_review|",
            "7|auto_approved|",
            "3|CD1|2020-03-03|2020-03-12|62",
            "4|CD1|2020-03-12|2020-06-02|62",
            "5|EF1|2020-06-02||62",
            "7|CD1|2025-03-04||5",
            "6|chain_mismatch",
        ];
        Gen.Shuffle(life)
            .Holds(
                order =>
                {
                    using var s = new Scratch(postgres);
                    Array.ForEach(order, memo => s.File(memo));
                    Assert.Equal(
                        expected,
                        s.Sql("select number, status, superseded_by from memos order by 1")
                            .Concat(
                                s.Sql(
                                    "select memo_number, root, valid_from, valid_to, quantity from contract_terms where kind = 'security' order by 1"
                                )
                            )
                            .Concat(s.Sql("select memo_number, code from review_queue"))
                    );
                },
                postgres ? 4 : 25
            );
    }

    [Theory, BothEngines]
    public void The_past_can_be_asked_for_and_the_feed_tells_each_change(bool postgres)
    {
        var clock = new ManualClock();
        using var s = new Scratch(postgres, clock: clock);
        var (id, first) = (s.IngestText(SpinOff), clock.Now);
        clock.Now = first.AddHours(1);
        s.Decide(id, Verdict.Approve, s.Terms(id).With(a => a with { Deliverables = [Shares(99, "ALDW")] }));
        clock.Now = first.AddHours(2);
        s.Decide(id, Verdict.Reject);

        Assert.Throws<NoTermsException>(() => Quantity(first.AddSeconds(-1)));
        Assert.Equal((100, 99), (Quantity(first.AddMinutes(59)), Quantity(first.AddMinutes(61))));
        Assert.Throws<NoTermsException>(() => Quantity(null));
        Assert.Equal(
            ["added", "corrected", "withdrawn"],
            s.Db.Read(session => new ChangeFeed(session).After(0, 10)).Select(c => c.Change)
        );

        decimal? Quantity(DateTimeOffset? knownAt) =>
            new LedgerQueries(s.Db, knownAt: knownAt).Terms("ALDW1", Day("2026-04-01")).Deliverables[0].Quantity;
    }

    [Theory, BothEngines]
    public void A_listing_that_disagrees_sends_the_memo_to_review_whichever_came_first(bool postgres)
    {
        using var s = new Scratch(postgres);
        var listed = new ListedMemo(
            70001,
            Day("2026-03-02"),
            Day("2026-03-11"),
            "Alder Works, Inc. - Distribution Option Symbol: ALDW New Symbol: ALDW1"
        );
        s.Db.Write(session =>
            new ListingFiler(session).File([listed, listed with { Number = 70002 }, new(70003, null, null, "Margin Rates")])
        );
        s.IngestText(SpinOff);
        Assert.Equal(["70001|stored", "70002|wanted", "70003|skipped"], s.Sql("select number, status from catalog order by 1"));
        Assert.Equal(["listing_mismatch"], s.Sql("select code from review_queue"));
        Assert.Equal(
            70002,
            Assert.Single(s.Db.Read(session => new WantedMemos(session).Listed(new WantedFilter(), 0, 10)).Memos).Listed.Number
        );
        s.Db.Write(session => new ListingFiler(session).File([listed with { Effective = Day("2026-03-10") }]));
        Assert.Equal(["auto_approved"], s.Sql("select status from memos"));
        s.Db.Write(session => new ListingFiler(session).File([listed with { Posted = Day("2026-06-01"), Effective = null }]));
        Assert.Equal(["auto_approved"], s.Sql("select status from memos"));
        s.Db.Write(session =>
            new ListingFiler(session).File([listed with { Posted = Day("2026-06-01"), Effective = Day("2026-03-10") }])
        );
        Assert.Equal(["/date"], s.Sql("select path from review_queue"));
        s.Db.Write(session => new ListingFiler(session).File([listed with { Effective = Day("2026-03-10") }]));
        s.Db.Write(session =>
            new ListingFiler(session).File([
                listed with
                {
                    Effective = null,
                    Title = "Alder Works, Inc. - Distribution Option Symbol: ALDW New Symbol: ALDW2",
                },
            ])
        );
        Assert.Equal(["/subject"], s.Sql("select path from review_queue"));
    }

    [Theory, BothEngines]
    public void Search_finds_words_numbers_symbols_and_cusips(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.Ingest(Paths.Samples);
        var id = s.IngestText(SpinOff);
        Assert.All(new[] { "birch tools", "#70001", "aldw1", "09075E100", "\"birch\" (tools*" }, query =>
            Assert.Equal(id, Assert.Single(Find(query)).Id)
        );
        Assert.All(new[] { "birch tender", "'; drop table heads; --", "" }, query => Assert.Empty(Find(query)));

        List<MemoState> Find(string query) =>
            s.Db.Read(session => new MemoSearch(session).FindMemos(new LibraryFilter(query), 0, 10).Memos);
    }

    [Theory, BothEngines]
    public void History_cannot_be_rewritten(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.IngestText(SpinOff);
        Assert.All(new[] { "update revisions set actor = 'other'", "delete from states", "delete from extractions" }, sql =>
            Assert.Contains(
                "append-only",
                Assert.ThrowsAny<DbException>(() => s.Db.Write(session => session.Execute(sql))).Message
            )
        );
    }

    [Theory, BothEngines]
    public void Being_in_hand_at_any_number_of_deaths_blames_no_file(bool postgres)
    {
        var clock = new ManualClock();
        using var s = new Scratch(postgres, clock: clock);
        s.Db.Write(session =>
            Array.ForEach(["good", "bad", "also good"], name =>
                new FileQueue(session).Receive(new IncomingFile(name, name, new OriginalFile(Encoding.UTF8.GetBytes(name))))
            )
        );
        for (var death = 0; death < 10; death++, clock.Now += 2 * Lease.Duration)
        {
            var batch = s.Db.Write(session => new FileQueue(session).LeaseNext(10));
            Assert.Equal(3, batch.Count);
            Assert.All(batch, file => Assert.Equal(death >= FileQueue.AttemptsBeforeIsolation, file.IsSuspect));
        }

        Assert.Equal(3, s.Count("documents where status = 'pending'"));
    }
}
