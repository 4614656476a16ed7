using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Store.Alerts;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Filing;
using MemoPipeline.Terms.Symbols;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Cautioning;

public class CautionFinderTests
{
    private static readonly Memo Reverse = Of(
        100,
        MemoEvent.ReverseSplit,
        "2026-02-23",
        "2026-03-03",
        "AB AB1",
        Shares(12, "AB"),
        Fraction(0.5m, "AB")
    );

    [Fact]
    public void A_fee_and_great_age_are_cautions()
    {
        var archive = MemoryArchive.Of(
            Reverse.With(a => a with { Deliverables = [Shares(12, "AB"), Cash(5) with { Note = "less fees, if any" }] })
        );
        Assert.Equal(["conditional"], archive.TermsOf("AB1", Day("2026-06-01")).Cautions.Select(c => c.Code));
        Assert.Equal(["conditional", "old"], archive.TermsOf("AB1", Day("2030-06-01")).Cautions.Select(c => c.Code));
    }

    [Fact]
    public void An_expired_contract_is_told_of_cash_that_was_fixed_later()
    {
        var lookup = new TermsLookup(
            MemoryArchive.Of(
                Reverse,
                Of(110, MemoEvent.CashInLieu, "2026-03-24", "2026-03-24", "AB1", Shares(12, "AB"), Cash(8.18m))
            )
        );
        var terms = lookup.TermsOf(OptionSymbol.Parse("AB1260320C00002500"), Day("2026-06-01"));
        Assert.Equal((Day("2026-03-20"), "expired"), (terms.AsOf, Assert.Single(terms.Cautions).Code));
        Assert.Contains(terms.Warnings, warning => warning.Contains("fixed on 2026-03-24 by memo 110"));
    }

    [Fact]
    public void An_old_symbol_is_told_what_it_became_and_a_flex_root_that_it_was_left_out()
    {
        var lookup = new TermsLookup(MemoryArchive.Of(Reverse));
        Assert.Contains(
            "became AB1261218C00002500",
            Assert
                .Throws<NoTermsException>(() => lookup.TermsOf(OptionSymbol.Parse("AB261218C00002500"), Day("2026-06-01")))
                .Message
        );
        var flex = lookup.Carrier.Carry(
            OptionSymbol.Parse("2AB261218C00002500"),
            1,
            Day("2026-01-01"),
            Day("2026-06-01")
        );
        Assert.Equal(PositionStatus.Unsure, flex.Status);
        Assert.Contains("does not name the FLEX root 2AB", Assert.Single(flex.Notes));
    }

    [Fact]
    public void A_value_reports_an_unused_price_and_refuses_what_it_cannot_price()
    {
        var terms = MemoryArchive.Of(Reverse).TermsOf("AB1", Day("2026-06-01"));
        Assert.Contains(Valuation.Of(OptionRight.Call, 1, terms, Valuation.ParsePrices(["AB=1", "CD=2"])).Warnings, warning =>
            warning.Contains("CD was not used")
        );
        var unnamed = terms with { Deliverables = [Shares(12, "AB"), new Deliverable { Quantity = 3, Name = "Warrants" }] };
        Assert.Contains(
            "no ticker",
            Assert
                .Throws<UserErrorException>(() => Valuation.Of(OptionRight.Call, 1, unnamed, Valuation.ParsePrices(["AB=1"])))
                .Message
        );
    }

    [Theory, BothEngines]
    public void A_listed_adjustment_is_a_caution_until_it_arrives(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.File(Reverse);
        s.Db.Write(session =>
            new ListingFiler(session).File([
                new(
                    120,
                    Day("2026-05-04"),
                    Day("2026-05-11"),
                    "Adjusted Alder Works, Inc. - Further Adjustment Adjusted Option Symbol: AB1 Date: 5/11/26"
                ),
            ])
        );
        Assert.Equal(["AB1|memo_wanted|120|2026-05-11"], s.Sql("select root, code, memo_number, since from cautions"));
        Assert.Empty(new LedgerQueries(s.Db).Terms("AB1", Day("2026-05-08")).Cautions);
        var split = Of(120, MemoEvent.Split, "2026-05-04", "2026-05-11", "AB1", Shares(24, "AB"), Fraction(0.5m, "AB"));
        s.File(split with { Ratio = 2 });
        Assert.Equal(0, s.Count("cautions where root = 'AB1'"));
    }

    [Theory, BothEngines]
    public void A_watcher_of_the_new_root_is_alerted_to_a_cancellation_that_names_only_the_old(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.File(Reverse);
        s.Db.Write(session => new WatchList(session).Add("AB1"));
        s.File(
            Of(101, MemoEvent.ReverseSplit, "2026-02-27", "2026-03-03", "AB") with
            {
                Cancelled = true,
                Citations = [100],
            },
            doubted: true
        );
        Assert.Contains("calls its event off", Assert.Single(s.Sql("select payload from alerts")));
    }

    /// <summary>At any hour, one of these zones is on another day than UTC.</summary>
    [Theory]
    [InlineData(false, -12)]
    [InlineData(false, 14)]
    [InlineData(true, -12)]
    [InlineData(true, 14)]
    public void Today_is_the_firms_day_in_the_views_too(bool postgres, int hours)
    {
        using var s = new Scratch(postgres, clock: new ZonedClock(hours));
        var today = s.Db.Today;
        s.File(Reverse.With(a => a with { EffectiveDate = today }));
        s.File(Of(200, MemoEvent.Split, "2026-02-23", today.AddDays(1).Iso(), "CD", Shares(100, "CD")));
        var (seen, pending) = (s.Sql("select date from today"), s.Sql("select memo_number from pending_changes"));
        Assert.SkipWhen(today != s.Db.Today, "Midnight came during the test.");
        Assert.Equal(DateOnly.FromDateTime(DateTime.UtcNow.AddHours(hours)).Iso(), Assert.Single(seen));
        Assert.Equal(["200"], pending);
    }

    private sealed class ZonedClock(int hours) : TimeProvider
    {
        public override TimeZoneInfo LocalTimeZone =>
            TimeZoneInfo.CreateCustomTimeZone("test", TimeSpan.FromHours(hours), "test", "test");
    }
}
