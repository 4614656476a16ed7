using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Answers;
using MemoPipeline.Terms.Symbols;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Periods;

/// <summary>Events that fall on one day, or that overtake one another.</summary>
public class TimelineTests
{
    private static readonly Memo Rename = Of(100, MemoEvent.SymbolChange, "2026-03-05", "2026-03-16", "AB CD", Shares(100, "CD"));

    private static readonly Memo Split = Of(101, MemoEvent.Split, "2026-03-06", "2026-03-16", "CD", Shares(100, "CD"))
        .With(a => a with { ContractMultiplier = 2, StrikeDivisor = 2 });

    private static readonly Memo Announced = Of(
        90,
        MemoEvent.ReverseSplit,
        "2026-03-02",
        "2026-03-25",
        "AB AB1",
        Shares(10, "AB")
    );

    [Fact]
    public void An_adjustment_that_names_a_root_by_its_symbol_of_that_morning_applies_there_and_back()
    {
        var reverse = Of(99, MemoEvent.ReverseSplit, "2026-03-04", "2026-03-16", "CD CD1", Shares(10, "CD"));
        Assert.Equal("adjusted 20 CD270115C00020000 100 CD", Carry("AB", Rename, Split));
        Assert.Equal("adjusted 10 CD1270115C00040000 10 CD", Carry("AB", Rename, reverse));
        var back = Mapper(Rename, Split).Carry(OptionSymbol.Parse("CD270115C00020000"), 20, Day("2026-04-01"), Day("2026-03-01"));
        Assert.Equal(("AB270115C00040000", 10), (back.Symbol, back.Quantity));
    }

    [Fact]
    public void An_acquirer_that_takes_its_targets_ticker_is_not_merged_with_it()
    {
        var merger = Of(101, MemoEvent.Merger, "2026-03-16", "2026-03-16", "CD CD1", Shares(60, "CD"));
        Assert.Equal("adjusted 10 CD270115C00040000 100 CD", Carry("AB", Rename, merger));
        Assert.Equal("adjusted 10 CD1270115C00040000 60 CD", Carry("CD", Rename, merger));
    }

    [Fact]
    public void A_split_and_a_dividend_on_one_day_are_unsure()
    {
        var dividend = Of(102, MemoEvent.CashDistribution, "2026-03-09", "2026-03-16", "CD", Shares(100, "CD"));
        Assert.StartsWith("unsure", Carry("CD", Split, dividend.With(a => a with { StrikeReduction = 2 })));
    }

    [Fact]
    public void An_adjustment_that_a_rename_overtook_is_a_caution_and_its_update_is_a_question()
    {
        var archive = MemoryArchive.Of(Announced, Rename);
        Assert.Empty(archive.TermsOf("CD", Day("2026-03-24")).Cautions);
        Assert.All(["AB1", "CD"], root =>
            Assert.Equal("memo_wanted", Assert.Single(archive.TermsOf(root, Day("2026-03-25")).Cautions).Code)
        );
        var update = Of(110, MemoEvent.ReverseSplit, "2026-03-18", "2026-03-25", "CD CD1", Shares(10, "CD")) with
        {
            Update = true,
        };
        Assert.Equal(90, MemoryArchive.Of(Announced, Rename, update).Links.Single(l => l.IsWaiting).Revises.Memo.Number);
    }

    [Fact]
    public void A_takeover_in_one_roots_memo_is_a_caution_on_the_others()
    {
        var cashed = Of(120, MemoEvent.CashSettlement, "2026-03-30", "2026-03-30", "AB2", Cash(40));
        var archive = MemoryArchive.Of(Announced, cashed);
        Assert.Equal("security_changed", Assert.Single(archive.TermsOf("AB1", Day("2026-04-01")).Cautions).Code);
    }

    [Theory]
    [InlineData(true, "$3.00")]
    [InlineData(false, "awaits review")]
    public void Cash_in_lieu_that_is_fixed_a_second_time_replaces_the_first_amount_or_waits(bool isUpdate, string warning)
    {
        var archive = MemoryArchive.Of(
            Announced.With(a => a with { Deliverables = [Shares(6, "AB"), Fraction(0.5m, "AB")] }),
            Of(110, MemoEvent.CashInLieu, "2026-04-01", "2026-04-01", "AB1", Shares(6, "AB"), Cash(2)),
            Of(111, MemoEvent.CashInLieu, "2026-04-03", "2026-04-03", "AB1", Shares(6, "AB"), Cash(3)) with
            {
                Update = isUpdate,
            }
        );
        Assert.Contains(archive.TermsOf("AB1", Day("2026-04-02")).Warnings, said => said.Contains(warning));
    }

    [Theory]
    [InlineData(60.5, 0)]
    [InlineData(66, 1)]
    public void The_two_steps_of_one_event_deliver_the_same_whole_shares(decimal shares, int failures)
    {
        var first = Of(130, MemoEvent.Merger, "2026-03-16", "2026-03-16", "AB", Shares(shares, "CD"));
        var second = Of(130, MemoEvent.Merger, "2026-03-16", "2026-03-17", "AB CD1", Shares(60, "CD"));
        var checks = TermChecks.Run(first with { Adjustments = [.. first.Adjustments, .. second.Adjustments] });
        Assert.Equal(failures, checks.Count(f => f.Message.Contains("the one before it")));
    }

    [Fact]
    public void Cash_that_is_fixed_while_a_rename_is_announced_is_not_silently_pending_again()
    {
        var archive = MemoryArchive.Of(
            Announced.With(a => a with { Deliverables = [Shares(6, "AB"), Fraction(0.5m, "AB")] }),
            Of(110, MemoEvent.SymbolChange, "2026-03-27", "2026-04-06", "AB1 CD1", Shares(6, "CD"), Fraction(0.5m, "CD")),
            Of(111, MemoEvent.CashInLieu, "2026-04-01", "2026-04-01", "AB1", Shares(6, "AB"), Cash(2))
        );
        Assert.Contains("6 AB + $2.00", Assert.Single(archive.TermsOf("CD1", Day("2026-05-01")).Cautions).Message);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(32, 0)]
    public void A_waiting_memo_stays_a_caution_while_the_next_does_not_build_on_it(decimal cash, int cautions)
    {
        var dividend = Of(
            110,
            MemoEvent.CashDistribution,
            "2026-03-26",
            "2026-03-30",
            "AB1",
            Shares(6, "AB"),
            Fraction(0.5m, "AB"),
            Cash(30)
        );
        var archive = new MemoryArchive([
            new(1, Announced.With(a => a with { Deliverables = [Shares(6, "AB"), Fraction(0.5m, "AB")] }), Standing.Proven),
            new(2, dividend, Standing.Doubted),
            new(
                3,
                Of(111, MemoEvent.CashInLieu, "2026-04-01", "2026-04-01", "AB1", Shares(6, "AB"), Cash(cash)),
                Standing.Proven
            ),
        ]);
        Assert.Equal(cautions, archive.TermsOf("AB1", Day("2026-05-01")).Cautions.Count);
    }

    [Theory, BothEngines]
    public void An_anticipated_merger_is_noted_and_is_a_caution_once_its_root_exists(bool postgres)
    {
        var anticipated = Of(90, MemoEvent.Merger, "2026-03-02", null, "AB CD1", Shares(6, "CD"), Fraction(0.5m, "CD"));
        var fixing = Of(111, MemoEvent.CashInLieu, "2026-03-20", "2026-03-20", "CD1", Shares(6, "CD"), Cash(2));
        var alone = Mapper(anticipated).Carry(OptionSymbol.Parse("AB270115C00040000"), 1, Day("2026-03-01"), Day("2026-04-01"));
        Assert.Contains("anticipated in memo 90", Assert.Single(alone.Notes));
        Assert.StartsWith("unsure 10 AB", Carry("AB", anticipated, fixing));

        using var s = new Scratch(postgres);
        s.File(anticipated);
        s.File(fixing);
        Assert.Equal(["AB|memo_wanted", "CD1|memo_wanted"], s.Sql("select root, code from cautions order by 1"));
    }

    [Theory]
    [InlineData("Merger", 0.5, 0, "50 EF, 25 CD", false)]
    [InlineData("Merger", 0.5, 0, "75 CD", true)]
    [InlineData("Merger", 0.5, 0, "50 EF", true)]
    [InlineData("ReverseSplit", 0.2, 0, "100 AB, 5 CD", false)]
    [InlineData("ReverseSplit", 0.2, 0, "100 AB, 10 CD", true)]
    [InlineData("Distribution", 0.2, 0, "100 AB, 25 CD, 5 EF", false)]
    [InlineData("Distribution", 0.2, 0, "100 AB, 20 EF", true)]
    [InlineData("CashSettlement", 0, 80, "100 AB, 2000 $", false)]
    [InlineData("CashSettlement", 0, 80, "100 AB, 8000 $", true)]
    [InlineData("ReverseSplit", 0.2, 0, "100 AB, 5 CD, 500 $", true)]
    [InlineData("ReverseSplit", 0.2, 0, "1000 AB, 5 CD", true)]
    [InlineData("CashInLieu", 0, 0, "100 AB, 24 CD, 3 $", true)]
    public void A_memo_that_quotes_no_old_deliverable_must_follow_from_the_one_on_file(
        string kind,
        decimal ratio,
        decimal cash,
        string now,
        bool waits
    )
    {
        var items = now.Split(", ")
            .Select(item => item.Split(' '))
            .Select(item => item[1] == "$" ? Cash(Numbers.Parse(item[0])) : Shares(Numbers.Parse(item[0]), item[1]));
        var further = Of(120, Enum.Parse<MemoEvent>(kind), "2026-09-01", "2026-09-08", "AB1", [.. items]) with
        {
            Ratio = ratio > 0 ? ratio : null,
            CashPerShare = cash > 0 ? cash : null,
        };
        var spinOff = Of(90, MemoEvent.Distribution, "2025-03-03", "2025-03-10", "AB AB1", Shares(100, "AB"), Shares(25, "CD"));
        var doubts = MemoryArchive.Of(spinOff, further).Links[^1].Doubts;
        Assert.Equal(waits ? [DoubtKind.ChainMismatch] : [], doubts.Select(doubt => doubt.Code));
    }

    [Theory]
    [InlineData(true, 9, 0)]
    [InlineData(true, 150, 1)]
    [InlineData(false, 9, 1)]
    public void Pending_cash_comes_through_a_dividend_and_earns_none_of_it(bool isStillPending, decimal cash, int doubts)
    {
        Deliverable[] old = [Shares(6, "AB"), Fraction(0.5m, "AB")];
        var dividend = Of(
            110,
            MemoEvent.CashDistribution,
            "2026-09-01",
            "2026-09-08",
            "AB1",
            [.. old[..(isStillPending ? 2 : 1)], Cash(cash)]
        ) with
        {
            CashPerShare = 1.5m,
        };
        Assert.Equal(
            doubts,
            MemoryArchive.Of(Announced.With(a => a with { Deliverables = old }), dividend).Links[^1].Doubts.Count
        );
        var quoting = TermChecks.Run(dividend with { PriorDeliverables = old }).Doubts();
        Assert.Equal(doubts > 0, quoting.Any(f => f.Code == DoubtKind.RatioMismatch || f.Code == DoubtKind.OldDeliverable));
    }

    [Fact]
    public void Quoted_cash_does_not_grow_in_an_event_that_pays_none()
    {
        var reverse = Announced.With(a => a with { Deliverables = [Shares(10, "AB"), Cash(5000)] }) with
        {
            Ratio = 0.25m,
            PriorDeliverables = [Shares(40, "AB"), Cash(500)],
        };
        Assert.Contains(TermChecks.Run(reverse).Doubts(), f => f.Code == DoubtKind.OldDeliverable);
    }

    [Theory]
    [InlineData("2CD", "unsure 10 2CD270115C00040000")]
    [InlineData("AB", "unsure 10 AB270115C00040000")]
    [InlineData("CD", "adjusted 5 AB270115C00080000")]
    public void Carrying_back_stops_at_a_root_that_was_emptied_and_doubts_a_flex_root_that_was_not_named(
        string root,
        string expected
    )
    {
        var earlier = Of(50, MemoEvent.Split, "2026-01-05", "2026-01-12", "AB", Shares(100, "AB"))
            .With(a => a with { ContractMultiplier = 2, StrikeDivisor = 2 });
        var back = Mapper(earlier, Rename)
            .Carry(OptionSymbol.Parse($"{root}270115C00040000"), 10, Day("2026-04-01"), Day("2026-01-02"));
        Assert.Equal(expected, $"{back.Status.Spelling()} {back.Quantity.Plain()} {back.Symbol}");
    }

    [Fact]
    public void A_contract_that_is_held_after_its_root_ended_is_unsure()
    {
        var cashed = Of(50, MemoEvent.CashSettlement, "2025-02-03", "2025-02-03", "AB", Cash(2000));
        Assert.StartsWith("unsure", Carry("AB", cashed.With(a => a with { AcceleratedExpiration = Day("2025-02-21") })));
    }

    [Theory, BothEngines]
    public void A_root_that_still_has_the_old_ticker_is_found_by_the_new(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.File(
            Of(50, MemoEvent.ReverseSplit, "2026-01-05", "2026-01-12", "AB AB1", Shares(10, "AB") with { Cusip = "002824100" })
        );
        s.File(Rename.With(a => a with { Deliverables = [Shares(100, "CD") with { Cusip = "002824100" }] }));
        var roots = new LedgerQueries(s.Db).Roots("CD", Day("2026-06-01"));
        Assert.Equal([("AB1", 1), ("CD", 0)], roots.Select(root => (root.Root, root.Cautions.Count)));
    }

    private static PositionCarrier Mapper(params Memo[] memos) => new TermsLookup(MemoryArchive.Of(memos)).Carrier;

    private static string Carry(string root, params Memo[] memos)
    {
        var carried = Mapper(memos).Carry(OptionSymbol.Parse($"{root}270115C00040000"), 10, Day("2026-03-01"), Day("2026-04-01"));
        return $"{carried.Status.Spelling()} {carried.Quantity.Plain()} {carried.Symbol} {carried.Delivers}";
    }
}
