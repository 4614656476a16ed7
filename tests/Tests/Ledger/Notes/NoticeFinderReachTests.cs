using MemoPipeline.Ledger.Memos;
using static MemoPipeline.Tests.Support.FiledHistory;
using static MemoPipeline.Tests.Support.SampleEvents;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Notes;

/// <summary>Which roots a notice reaches, beside those that its memo names.</summary>
public class NoticeFinderReachTests
{
    private static readonly Memo Basket = Distribution(100, "2026-03-02", "2026-03-10", "AB", "CD");

    [Fact]
    public void A_notice_on_a_target_does_not_pass_to_the_ordinary_root_of_its_acquirer() =>
        InBothOrders(
            [
                Dividend(90, "2026-01-05", "2026-01-12", "AB", 1),
                Settles(100, "2026-03-02", "AB", Settlement.BrokerToBroker),
                Merger(200, "2026-06-08", "2026-06-09", "AB", "CD", 100),
            ],
            history =>
            {
                Assert.Equal("brokerToBroker|memo", history.Notices("AB", "2026-06-08"));
                Assert.Equal(("", ""), (history.Notices("AB", "2026-06-09"), history.Notices("CD", "2026-06-09")));
                Assert.Null(history.Terms("CD", "2026-06-09").Settlement);
            }
        );

    [Fact]
    public void A_notice_follows_a_merger_into_an_adjusted_root() =>
        InBothOrders(
            [
                Settles(100, "2026-03-02", "AB", Settlement.BrokerToBroker),
                Merger(200, "2026-06-08", "2026-06-09", "AB", "CD1", 50),
            ],
            history => Assert.Equal("brokerToBroker|memo", history.Notices("CD1", "2026-06-09"))
        );

    [Theory]
    [InlineData("AB", "AB")]
    [InlineData("AB", "AB1")]
    [InlineData("CD", "CD")]
    public void A_notice_on_a_security_is_inferred_for_a_root_that_delivers_it(string named, string endedOn) =>
        InBothOrders(
            [
                Basket,
                Settles(200, "2026-06-01", named, Settlement.BrokerToBroker),
                Settles(300, "2026-08-03", endedOn, Settlement.Nscc),
            ],
            history =>
            {
                Assert.Equal("brokerToBroker|inferred", history.Notices("AB1", "2026-06-01"));
                Assert.Contains($"AB1 delivers {named}, so this is inferred", history.Terms("AB1", "2026-06-01").Warnings[0]);
                Assert.Equal(("", ""), (history.Notices("AB1", "2026-05-29"), history.Notices("AB1", "2026-08-03")));
                Assert.Equal("unchanged 10 AB1 40", history.Carry("AB1", "2026-04-01", "2026-07-01"));
            }
        );

    [Fact]
    public void A_root_that_gets_its_own_notice_needs_no_inferred_one() =>
        InBothOrders(
            [
                Basket,
                Settles(200, "2026-06-01", "CD", Settlement.BrokerToBroker),
                Settles(201, "2026-06-03", "AB1", Settlement.BrokerToBroker),
            ],
            history => Assert.Equal("brokerToBroker|memo", history.Notices("AB1", "2026-06-03"))
        );

    [Theory]
    [InlineData("Halt NoAutoExercise", "halt|inferred noAutoExercise|inferred")]
    [InlineData("TenderOffer", "tenderOffer|inferred")]
    [InlineData("NoAutoExercise ExerciseRestricted ExpirationPricing", "")]
    public void Only_a_notice_about_the_shares_is_inferred(string kinds, string expected)
    {
        var notices = kinds.Split(' ').Select(kind => new Notice(Enum.Parse<NoticeKind>(kind), ["CD"], Day("2026-06-01"), null));
        var memo = new Memo { Number = 200, Date = Day("2026-06-01"), Event = MemoEvent.Other, Notices = [.. notices] };
        InBothOrders([Basket, memo], history => Assert.Equal(expected, history.Notices("AB1", "2026-06-02")));
    }

    [Fact]
    public void A_notice_is_inferred_from_a_listing() =>
        InBothOrders(
            [Basket, new ListedMemo(200, Day("2026-06-01"), null, "CDora Works, Inc. - Trading Halt Option Symbol: CD")],
            history => Assert.Contains("halt|inferred", history.Notices("AB1", "2026-06-02"))
        );

    [Fact]
    public void A_notice_is_inferred_under_the_new_ticker_of_its_security() =>
        InBothOrders(
            [
                Basket,
                Settles(50, "2026-01-05", "EF", Settlement.BrokerToBroker),
                Rename(60, "2026-02-02", "2026-02-09", "EF", "CD"),
            ],
            history => Assert.Equal("brokerToBroker|inferred", history.Notices("AB1", "2026-06-02"))
        );

    private static Memo Settles(int number, string day, string root, Settlement way) =>
        Of(number, MemoEvent.SettlementNotice, day, day, root).With(a => a with { Settlement = way });
}
