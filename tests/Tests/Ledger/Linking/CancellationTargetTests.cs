using MemoPipeline.Store.Memos;

namespace MemoPipeline.Tests.Ledger.Linking;

public class CancellationTargetTests
{
    [Fact]
    public void A_cancellation_leaves_an_adjustment_long_past_in_force()
    {
        using var s = new Scratch();
        var past = s.File(
            SampleMemos.Of(1, MemoEvent.ReverseSplit, "2025-03-03", "2025-03-10", "AB AB1", SampleMemos.Shares(10, "AB"))
        );
        var cancellation = SampleMemos.Of(2, MemoEvent.ReverseSplit, "2026-03-02", "2026-03-10", "AB") with
        {
            Cancelled = true,
            Citations = [1],
        };
        s.File(cancellation);
        Assert.Equal(MemoStatus.AutoApproved, s.Head(past).Status);
        Assert.Equal(["ambiguous_link"], s.Sql("select code from review_queue"));
    }
}
