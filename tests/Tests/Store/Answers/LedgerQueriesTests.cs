using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using MemoPipeline.Store.Upkeep;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Store.Answers;

/// <summary>The histories in ../shared/cases/ledger, each in both orders of arrival.</summary>
public class LedgerQueriesTests
{
    private const string FortyCall = "ABC271217C00040000";

    [Theory, BothEngines]
    public void A_repost_with_added_words_waits(bool postgres) =>
        Each(
            postgres,
            ["reverse reverse-repost-cancelled", "reverse reverse-repost-conditional", "reverse reverse-repost-warrant"],
            (s, _) => Assert.NotEqual(0, s.Count("review_queue"))
        );

    [Theory, BothEngines]
    public void A_cancellation_is_a_caution_while_it_waits_and_takes_its_target_out_once_approved(bool postgres) =>
        Each(postgres, ["reverse reverse-cancelled", "reverse reverse-not-proceeding"], (s, ask) =>
        {
            Assert.Equal(["awaiting_review"], Codes(ask, "ABC1", "2026-04-01"));
            Assert.Equal(["70011"], s.Sql("select memo_number from cautions where root = 'ABC1' and code = 'awaiting_review'"));
            var before = s.Clock.GetUtcNow();
            ((ManualClock)s.Clock).Now += TimeSpan.FromHours(1);
            s.Decide(Waiting(s), Verdict.Approve);
            Assert.Equal((0, 0), (s.Count("contract_terms"), s.Count("cautions")));
            Assert.Contains(s.Db.Read(session => new ChangeFeed(session).After(0, 10)), change =>
                change is { Change: "superseded", Memo.Number: 70001 }
            );
            Assert.Equal("10 ABC", Delivers(new LedgerQueries(s.Db, knownAt: before), "ABC1", "2026-04-01"));
        });

    [Theory, BothEngines]
    public void A_terminated_merger_leaves_the_pending_changes(bool postgres) =>
        Each(postgres, ["merger-anticipated merger-terminated"], (s, _) =>
        {
            Assert.Equal(1, s.Count("pending_changes where why = 'anticipated'"));
            s.Decide(Waiting(s), Verdict.Approve);
            Assert.Equal(0, s.Count("pending_changes"));
        });

    [Theory, BothEngines]
    public void A_moved_date_needs_no_review(bool postgres) =>
        Each(postgres, ["reverse reverse-moved"], (s, _) =>
            Assert.Equal(["2026-03-24"], s.Sql("select valid_from from contract_terms"))
        );

    [Theory, BothEngines]
    public void A_second_split_or_dividend_never_erases_the_first(bool postgres)
    {
        Each(postgres, ["split split-second"], (s, ask) => WaitsAndThenGives(s, ask, Relation.Separate, "20 20", "60 6.67"));
        Each(postgres, ["dividend dividend-additional"], (s, ask) =>
            WaitsAndThenGives(s, ask, Relation.Separate, "10 38.5", "10 37.75")
        );
        Each(postgres, ["dividend dividend-june"], (s, ask) =>
        {
            Assert.Equal(["ambiguous_link"], s.Sql("select code from review_queue"));
            WaitsAndThenGives(s, ask, Relation.Revises, "10 38.5", $"10 {(40 - s.Terms(Waiting(s)).CashPerShare).Plain()}");
        });
    }

    [Theory, BothEngines]
    public void A_reused_root_keeps_the_terms_that_it_once_had(bool postgres)
    {
        Each(postgres, ["reverse reverse-again-august", "reverse reverse-again-2028"], (_, ask) =>
            Assert.Equal("10 ABC", Delivers(ask, "ABC1", "2026-04-15"))
        );
        Each(postgres, ["rename rename-back rename-again"], (_, ask) =>
            Assert.Equal("100 XYZ", Delivers(ask, "XYZ", "2026-03-15"))
        );
    }

    [Theory, BothEngines]
    public void A_change_to_a_delivered_security_is_a_caution_until_a_memo_says_what_it_did(bool postgres)
    {
        Each(postgres, ["reverse reverse-second"], (s, ask) =>
        {
            Assert.Equal(["security_changed"], Codes(ask, "ABC1", "2026-10-01"));
            Assert.Empty(Codes(ask, "ABC1", "2026-06-01"));
            Assert.Equal(
                "ABC1",
                Assert.Single(s.Db.Read(session => new WantedMemos(session).Inferred(new WantedFilter(), 0, 10)).Memos).Root
            );
        });
        Each(postgres, ["reverse reverse-second reverse-second-further"], (_, ask) =>
        {
            Assert.Equal(("2 ABC", 0), (Delivers(ask, "ABC1", "2026-10-01"), Codes(ask, "ABC1", "2026-10-01").Count));
            Assert.Equal("10 ABC", Delivers(ask, "ABC1260618P00003000", "2026-10-01"));
            Assert.Equal(["expired"], Codes(ask, "ABC1260618P00003000", "2026-10-01"));
        });
        Each(postgres, ["spin-off spun-off-share-splits"], (_, ask) =>
            Assert.Equal(["security_changed"], Codes(ask, "QMD1", "2025-07-01"))
        );
        Each(postgres, ["ticker-before ticker-changes"], (_, ask) =>
            Assert.Equal(["security_changed"], Codes(ask, "QRN1", "2026-09-01"))
        );
    }

    [Theory, BothEngines]
    public void Tickers_with_a_space_or_a_class_work(bool postgres)
    {
        Each(postgres, ["warrants"], (s, _) =>
        {
            var ask = new LedgerQueries(s.Db, includeUnreviewed: true);
            Assert.Equal(
                2530,
                ask.Value(
                    "QWD1271217C00020000",
                    Valuation.ParsePrices(["QWD=25", "QWD WS=3"]),
                    Day("2026-12-01")
                ).DeliverableValue
            );
        });
        Each(postgres, ["class-b"], (_, ask) =>
        {
            Assert.All(["QBKB", "QBK.B", "QBK/B", "QBK-B", "QBK B"], ticker =>
                Assert.Equal("QBKB1", ask.Position($"{ticker} 271217C00040000", 1, Day("2025-01-01"), Day("2026-12-01")).Root)
            );
            Assert.Equal("QBKB1", Assert.Single(ask.Roots("qbk/b", Day("2026-12-01"))).Root);
            Assert.Contains(
                "delivered by QBKB1",
                Assert.Throws<NoTermsException>(() => ask.Terms("QBK.B", Day("2026-12-01"))).Message
            );
        });
    }

    [Theory, BothEngines]
    public void The_old_multiplier_is_the_one_on_file(bool postgres)
    {
        Each(postgres, ["odd-split odd-split-renamed"], (s, ask) =>
            Assert.Equal((0, 150), (s.Count("review_queue"), ask.Terms("SABE1", Day("2026-12-01")).Multiplier))
        );
        Each(postgres, ["odd-split odd-split-renamed-wrong"], (s, _) =>
            Assert.Equal(["150"], s.Sql("select suggestion from review_queue where path like '%/multiplier'"))
        );
        Each(postgres, ["four-for-three", "mini", "saturday-expiration"], (s, _) => Assert.Equal(0, s.Count("review_queue")));
    }

    private static void WaitsAndThenGives(Scratch s, LedgerQueries ask, Relation ruling, string meanwhile, string afterwards)
    {
        Assert.Equal((meanwhile, PositionStatus.Unsure), Carried());
        var state = s.Head(Waiting(s));
        s.Db.Write(session =>
            new MemoDecisions(session).Decide(
                new Decision(state.Id, state.RevisionId, "first", Verdict.Approve) { Rulings = new() { ["#70001"] = ruling } }
            )
        );
        Assert.Equal((afterwards, PositionStatus.Adjusted), Carried());

        (string, PositionStatus) Carried() =>
            ask.Position(FortyCall, 10, Day("2026-01-01"), Day("2026-12-31")) is var p
                ? ($"{p.Quantity.Plain()} {p.Contract.Strike.Plain()}", p.Status)
                : default;
    }

    private static long Waiting(Scratch s) =>
        Numbers.ParseInt(Assert.Single(s.Sql("select id from memos where status = 'needs_review'")));

    private static string Delivers(LedgerQueries ask, string symbol, string day) =>
        ask.Terms(symbol, Day(day)).Deliverables.Describe();

    private static List<string> Codes(LedgerQueries ask, string symbol, string day) =>
        ask.Terms(symbol, Day(day)).Cautions.ConvertAll(c => c.Code);

    private static void Each(bool postgres, string[] histories, Action<Scratch, LedgerQueries> check)
    {
        foreach (var names in histories.Select(history => history.Split(' ')))
        {
            foreach (var order in names.Length == 1 ? [names] : new[] { names, [.. names.Reverse()] })
            {
                using var s = new Scratch(postgres, clock: new ManualClock());
                Array.ForEach(order, name => s.Ingest(Paths.Shared($"cases/ledger/{name}.txt")));
                check(s, new LedgerQueries(s.Db));
                Assert.Empty(DatabaseVerifier.Problems(s.Db));
            }
        }
    }
}
