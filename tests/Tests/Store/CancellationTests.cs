using MemoPipeline.Store.Upkeep;

namespace MemoPipeline.Tests.Store;

public class CancellationTests
{
    [Theory]
    [InlineData("reverse", "reverse-cancelled")]
    [InlineData("reverse", "reverse-not-proceeding")]
    [InlineData("merger-anticipated", "merger-terminated")]
    public void An_approved_cancellation_takes_its_target_out_in_either_order(string target, string cancellation)
    {
        string[] files = [Paths.Shared($"cases/ledger/{target}.txt"), Paths.Shared($"cases/ledger/{cancellation}.txt")];
        foreach (var order in new[] { files, [files[1], files[0]] })
        {
            using var s = new Scratch();
            Array.ForEach(order, file => s.Ingest(file));
            Assert.NotEqual(0, s.Count("adjustments"));
            s.Decide(Numbers.ParseInt(s.Sql("select id from memos where cancelled = 1")[0]), Verdict.Approve);
            Assert.Equal((0, 0, 0), (s.Count("adjustments"), s.Count("contract_terms"), s.Count("pending_changes")));
            Assert.Empty(Verification.Problems(s.Db));
        }
    }

    [Fact]
    public void A_cancellation_leaves_an_adjustment_long_past_in_force()
    {
        using var s = new Scratch();
        var past = s.File(Memos.Of(1, MemoEvent.ReverseSplit, "2025-03-03", "2025-03-10", "AB AB1", Memos.Shares(10, "AB")));
        var cancellation = Memos.Of(2, MemoEvent.ReverseSplit, "2026-03-02", "2026-03-10", "AB") with
        {
            Cancelled = true,
            References = [1],
        };
        s.File(cancellation);
        Assert.Equal(MemoStatus.AutoApproved, s.Head(past).Status);
        Assert.Equal(["ambiguous_link"], s.Sql("select code from review_queue"));
    }
}
