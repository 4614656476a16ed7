using static MemoPipeline.Tests.Support.FiledHistory;
using static MemoPipeline.Tests.Support.SampleEvents;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Cautioning;

/// <summary>A security that contracts are to get has an event of its own.</summary>
public class IncomingSecurityTests
{
    private const string TheDay = "2026-03-24";
    private const string OldCusip = "002824100";
    private const string NewCusip = "09075E100";
    private static readonly Memo Takeover = Merger(100, "2026-03-02", TheDay, "AB", "CD1", 50);

    [Theory]
    [InlineData("rename")]
    [InlineData("rename announced first")]
    [InlineData("reverse split")]
    [InlineData("reverse split announced first")]
    [InlineData("split")]
    [InlineData("cash")]
    [InlineData("merger")]
    [InlineData("merger on the eve")]
    public void A_share_that_changes_on_the_day_that_it_is_received_is_a_caution(string kind)
    {
        var change = kind switch
        {
            "rename" => Rename(110, "2026-03-05", TheDay, "CD", "EF"),
            "rename announced first" => Rename(90, "2026-02-24", TheDay, "CD", "EF"),
            "reverse split" => WithCusip(ReverseSplit(110, "2026-03-05", TheDay, "CD2", 10), NewCusip),
            "reverse split announced first" => WithCusip(ReverseSplit(90, "2026-02-24", TheDay, "CD2", 10), NewCusip),
            "split" => WithCusip(Split(110, "2026-03-05", TheDay, "CD"), OldCusip),
            "cash" => CashMerger(110, TheDay, "CD"),
            "merger" => Merger(110, "2026-03-05", TheDay, "CD", "EF1", 20),
            _ => Merger(110, "2026-03-05", "2026-03-23", "CD", "EF1", 20),
        };
        InBothOrders([WithCusip(Takeover, OldCusip), change], history =>
        {
            Assert.Equal("security_changed", history.Cautions("CD1", TheDay));
            Assert.Equal("unsure 10 CD1 40", history.Carry("AB", "2026-03-01", "2026-04-01"));
        });
    }

    [Theory]
    [InlineData("rename")]
    [InlineData("reverse split")]
    [InlineData("reverse split with a rename")]
    [InlineData("merger of equals")]
    [InlineData("split announced first")]
    [InlineData("split announced with it")]
    public void A_memo_that_gives_the_result_of_the_other_part_of_its_transaction_needs_no_caution(string kind)
    {
        var change = kind switch
        {
            "rename" => Rename(110, "2026-03-05", TheDay, "EF", "CD"),
            "reverse split" => ReverseSplit(110, "2026-03-05", TheDay, "CD2", 10),
            "reverse split with a rename" => ReverseSplit(110, "2026-03-05", TheDay, "CD2", 10)
                .With(a => a with { Symbols = [new("EF", "CD2")] }),
            "merger of equals" => Merger(110, "2026-03-05", TheDay, "CD", "CD2", 80),
            "split announced first" => Split(90, "2026-02-24", TheDay, "CD"),
            _ => Split(101, "2026-03-02", TheDay, "CD"),
        };
        InBothOrders([WithCusip(Takeover, NewCusip), WithCusip(change, NewCusip)], history =>
            Assert.Equal("adjusted 10 CD1 40", history.Carry("AB", "2026-03-01", "2026-04-01"))
        );
    }

    [Theory]
    [InlineData(110, "2026-03-05", "2026-03-17", "security_changed")]
    [InlineData(110, "2026-03-05", TheDay, "security_changed")]
    [InlineData(90, "2026-02-24", "2026-03-17", "")]
    [InlineData(101, "2026-03-02", TheDay, "")]
    public void A_later_spin_off_by_the_share_to_be_received_is_a_caution(int number, string date, string day, string expected) =>
        InBothOrders(
            [Distribution(100, "2026-03-02", TheDay, "AB", "CD"), Distribution(number, date, day, "CD", "EF")],
            history =>
                Assert.Equal((expected, ""), (history.Cautions("AB1", "2026-04-01"), history.Cautions("CD1", "2026-04-01")))
        );

    [Theory]
    [InlineData("2026-03-23", "")]
    [InlineData(TheDay, "security_changed")]
    public void A_later_dividend_on_the_share_to_be_received_counts_only_from_the_day(string day, string expected) =>
        InBothOrders([Takeover, Dividend(110, "2026-03-05", day, "CD", 1)], history =>
            Assert.Equal(expected, history.Cautions("CD1", "2026-04-01"))
        );

    private static Memo WithCusip(Memo memo, string cusip) =>
        memo.With(a => a with { Deliverables = [a.Deliverables[0] with { Cusip = cusip }] });
}
