using static MemoPipeline.Tests.Support.FiledHistory;
using static MemoPipeline.Tests.Support.SampleEvents;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Notes;

/// <summary>Which roots a notice reaches, beside those that its memo names.</summary>
public class NoticeFinderReachTests
{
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

    private static Memo Settles(int number, string day, string root, Settlement way) =>
        Of(number, MemoEvent.SettlementNotice, day, day, root).With(a => a with { Settlement = way });
}
