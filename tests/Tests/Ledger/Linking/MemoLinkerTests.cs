using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Linking;

public class MemoLinkerTests
{
    private static readonly Memo Reverse = Of(
        100,
        MemoEvent.ReverseSplit,
        "2020-04-22",
        "2020-04-29",
        "AB AB1",
        Shares(12, "AB"),
        Fraction(0.5m, "AB")
    );

    private static readonly Memo Fixed = Of(
        110,
        MemoEvent.CashInLieu,
        "2020-05-11",
        "2020-05-11",
        "AB1",
        Shares(12, "AB"),
        Cash(8.18m)
    ) with
    {
        PriorDeliverables = Reverse.Adjustments[0].Deliverables,
    };

    private static MemoryArchive BookOf(params Memo[] memos) => MemoryArchive.Of(memos);

    [Fact]
    public void Cash_is_pending_until_the_memo_that_fixes_it()
    {
        var book = BookOf(Fixed, Reverse);
        var (pending, settled) = (book.TermsOf("AB1", Day("2020-04-29")), book.TermsOf("AB1", Day("2020-05-11")));
        Assert.Equal("12 AB + cash in lieu of 0.5 AB (pending)", pending.Deliverables.Describe());
        Assert.Equal(
            ["is pending", "was fixed"],
            pending.Warnings.Select(w => w.Contains("is pending") ? "is pending" : w[17..26])
        );
        Assert.Equal("12 AB + $8.18 cash", settled.Deliverables.Describe());
        Assert.Equal([100, 110], settled.Memos);
        Assert.Contains("was delayed, and settles under memo 110", Assert.Single(settled.Warnings));
    }

    [Fact]
    public void With_no_memo_on_file_nothing_is_assumed()
    {
        Assert.Contains(
            "from 2020-04-29",
            Assert.Throws<NoTermsException>(() => BookOf(Reverse).TermsOf("AB1", Day("2020-04-28"))).Message
        );
        Assert.Contains(
            "became AB1",
            Assert.Throws<NoTermsException>(() => BookOf(Reverse).TermsOf("AB", Day("2020-05-01"))).Message
        );
    }

    [Fact]
    public void A_repost_without_marker_or_citation_moves_the_date()
    {
        var book = BookOf(
            Reverse,
            Of(120, MemoEvent.ReverseSplit, "2020-05-08", "2020-05-20", "AB AB1", [.. Reverse.Adjustments[0].Deliverables])
        );
        Assert.Equal(120, book.Links[0].SupersededBy.Memo.Number);
        Assert.Equal(Day("2020-05-20"), Assert.Single(book.FamilyOf("AB").Periods).From);
    }

    [Fact]
    public void An_anticipated_adjustment_is_never_in_force_and_gives_way_to_the_final_one()
    {
        var anticipated = Of(90, MemoEvent.Merger, "2019-06-03", "2020-01-06", "AB CD1", Shares(50, "CD")) with
        {
            Anticipated = true,
        };
        Assert.Empty(BookOf(anticipated).FamilyOf("AB").Periods);
        Assert.NotNull(
            BookOf(anticipated, Of(130, MemoEvent.CashSettlement, "2020-06-01", "2020-06-02", "AB", Cash(900)))
                .Links[0]
                .SupersededBy
        );
    }

    [Fact]
    public void A_reused_root_inherits_nothing()
    {
        var book = BookOf(
            Reverse,
            Fixed,
            Of(900, MemoEvent.Distribution, "2025-03-03", "2025-03-10", "AB AB1", Shares(100, "AB"), Shares(5, "EF"))
                .With(a => a with { Multiplier = null })
        );
        var terms = book.TermsOf("AB1", Day("2025-03-10"));
        Assert.Equal(("100 AB + 5 EF", null, 900), (terms.Deliverables.Describe(), terms.Multiplier, Assert.Single(terms.Memos)));
        Assert.Equal("12 AB + $8.18 cash", book.TermsOf("AB1", Day("2021-01-04")).Deliverables.Describe());
    }

    [Fact]
    public void The_memos_for_a_standard_and_an_adjusted_root_both_stand()
    {
        var book = BookOf(
            Reverse,
            Fixed,
            Of(200, MemoEvent.ReverseSplit, "2021-03-01", "2021-03-08", "AB AB2", Shares(50, "AB")),
            Of(201, MemoEvent.ReverseSplit, "2021-03-01", "2021-03-08", "AB1", Shares(6, "AB"), Cash(8.18m)) with
            {
                PriorDeliverables = Fixed.Adjustments[0].Deliverables,
            }
        );
        Assert.All(book.Links, link => Assert.True(link.InForce));
    }

    [Fact]
    public void A_memo_whose_old_deliverable_is_not_the_one_on_file_is_doubted()
    {
        var link = BookOf(Reverse, Fixed with { PriorDeliverables = [Shares(13, "AB"), Fraction(0.5m, "AB")] }).Links[1];
        Assert.Equal((false, DoubtKind.ChainMismatch), (link.Accepted, Assert.Single(link.Doubts).Code));
    }

    [Theory]
    [InlineData("2026-06-01", "2026-06-19", false, "Separate")]
    [InlineData("2026-03-05", "2026-03-27", false, "Ambiguous")]
    [InlineData("2026-03-05", "2026-03-27", true, "Revises")]
    [InlineData("2026-03-05", "2026-03-20", false, "Revises")]
    public void A_second_dividend_is_told_from_a_moved_one(string date, string effective, bool update, string relation)
    {
        var first = Of(1, MemoEvent.CashDistribution, "2026-03-02", "2026-03-20", "AB", Shares(100, "AB"));
        var second = Of(2, MemoEvent.CashDistribution, date, effective, "AB", Shares(100, "AB")) with { Update = update };
        Assert.Equal(
            relation,
            Succession.Between(new MemoPair(new(1, first, Standing.Proven), new(2, second, Standing.Proven))).ToString()
        );
    }

    [Fact]
    public void A_newer_memo_in_review_changes_nothing_but_is_warned_of()
    {
        var terms = new MemoryArchive([new(1, Reverse, Standing.Proven), new(2, Fixed, Standing.Doubted)]).TermsOf(
            "AB1",
            Day("2020-06-01")
        );
        Assert.Equal([100], terms.Memos);
        Assert.Contains(terms.Warnings, w => w.Contains("memo 110 awaits review"));
    }

    [Fact]
    public void A_rename_carries_the_history_and_ends_the_old_root()
    {
        var book = BookOf(
            Reverse,
            Fixed,
            Of(300, MemoEvent.SymbolChange, "2020-09-01", "2020-09-02", "AB1 CD1", Shares(12, "CD"), Cash(8.18m))
        );
        Assert.Equal([100, 110, 300], book.TermsOf("CD1", Day("2020-09-02")).Memos);
        Assert.Equal(Day("2020-09-02"), book.TermsOf("AB1", Day("2020-09-01")).ValidTo);
    }

    [Fact]
    public void Break_even_counts_the_cash_and_the_true_number_of_shares()
    {
        var (book, prices) = (BookOf(Reverse, Fixed), Valuation.ParsePrices(["ab=25"]));
        var value = Valuation.Of(OptionRight.Call, 2.5m, book.TermsOf("AB1", Day("2020-05-11")), prices);
        Assert.Equal(
            (250m, 308.18m, 58.18m, 20.15m, false),
            (value.ExerciseCost, value.DeliverableValue, value.IntrinsicValue, value.BreakEven, value.Estimated)
        );
        var early = Valuation.Of(OptionRight.Put, 4, book.TermsOf("AB1", Day("2020-05-01")), prices);
        Assert.Equal((87.5m, true), (early.IntrinsicValue, early.Estimated));
        Assert.Contains(
            "price for AB",
            Assert
                .Throws<UserErrorException>(() =>
                    Valuation.Of(OptionRight.Call, 1, book.TermsOf("AB1", Day("2020-05-11")), Valuation.ParsePrices([]))
                )
                .Message
        );
    }

    [Fact]
    public void Exercise_costs_strike_times_multiplier_however_few_shares_are_delivered()
    {
        var terms = BookOf(Reverse.With(a => a with { Deliverables = [Shares(2, "AB")] })).TermsOf("AB1", Day("2020-05-01"));
        Assert.Equal(100, Valuation.Of(OptionRight.Call, 1, terms, Valuation.ParsePrices(["AB=30"])).ExerciseCost);
    }
}
