using static MemoPipeline.Tests.Support.FiledHistory;
using static MemoPipeline.Tests.Support.SampleEvents;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Carrying;

/// <summary>Positions that are carried back through a move into a root that others may have had.</summary>
public class SharedRootTests
{
    private const string TheDay = "2026-03-10";
    private static readonly Memo Takeover = Merger(200, "2026-03-09", TheDay, "AB", "CD", 100);
    private static readonly Memo Taker = Rename(200, "2026-03-02", TheDay, "AB", "CD");
    private static readonly Memo Earlier = Dividend(100, "2026-01-05", "2026-01-13", "CD", 1);

    [Fact]
    public void An_option_on_the_acquirer_is_not_taken_for_one_on_its_target() =>
        Assert.All(new object[][] { [Takeover], [Earlier, Takeover] }, memos =>
            InBothOrders(memos, history =>
            {
                Assert.Equal("unsure 10 AB 40", Back(history, "CD"));
                Assert.Equal("unchanged 10 CD 40", history.Carry("CD", "2026-12-01", TheDay));
                Assert.Equal("adjusted 10 CD 40", history.Carry("AB", "2026-03-01", "2026-12-01"));
            })
        );

    [Theory]
    [InlineData("two targets")]
    [InlineData("reused")]
    [InlineData("consolidated")]
    public void An_adjusted_root_that_others_reached_too_has_no_sure_way_back(string kind)
    {
        var other = kind switch
        {
            "two targets" => Merger(201, "2026-03-09", TheDay, "EF", "CD1", 50),
            "reused" => ReverseSplit(100, "2025-01-06", "2025-01-14", "CD1", 10),
            _ => Of(300, MemoEvent.Consolidation, "2026-06-01", "2026-06-09", "CD2 CD1"),
        };
        InBothOrders([Merger(200, "2026-03-09", TheDay, "AB", "CD1", 50), other], history =>
        {
            Assert.Equal(0, history.Waiting);
            Assert.StartsWith("unsure", Back(history, "CD1"));
        });
    }

    [Theory]
    [InlineData("still there", "unsure")]
    [InlineData("left that day", "adjusted")]
    [InlineData("cut short", "adjusted")]
    [InlineData("long ago", "adjusted")]
    public void A_rename_is_undone_if_the_former_holders_of_the_ticker_have_gone(string kind, string expected)
    {
        object[] former = kind switch
        {
            "still there" => [Earlier],
            "left that day" => [Earlier, Rename(190, "2026-03-02", TheDay, "CD", "EF")],
            "cut short" => [CashMerger(100, "2026-01-13", "CD").With(a => a with { AcceleratedExpiration = Day("2026-02-20") })],
            _ => [Dividend(100, "2021-01-05", "2021-01-13", "CD", 1)],
        };
        InBothOrders([.. former, Taker], history => Assert.Equal($"{expected} 10 AB 40", Back(history, "CD")));
    }

    private static string Back(FiledHistory history, string root) => history.Carry(root, "2026-12-01", "2026-03-01");
}
