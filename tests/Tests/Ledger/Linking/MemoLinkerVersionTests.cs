using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Memos;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Linking;

/// <summary>Memos that are posted again under their numbers.</summary>
public class MemoLinkerVersionTests
{
    private static readonly Memo Split = Of(100, MemoEvent.Split, "2026-03-02", "2026-03-10", "AB", Shares(100, "AB"));

    [Theory, BothEngines]
    public void A_repost_that_gives_a_postponed_event_its_new_day_waits_and_then_stands(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.File(Split);
        var postponement = s.File(Split with { Number = 101, Date = Day("2026-03-06"), Cancelled = true, Citations = [100] });
        s.Decide(postponement, Verdict.Approve);
        var repost = s.File(Split.With(a => a with { EffectiveDate = Day("2026-04-14") }));
        Assert.Equal(["superseded", "approved", "needs_review"], s.Sql("select status from memos order by id"));

        s.Decide(repost, Verdict.Approve);
        Assert.Equal(["ambiguous_link"], s.Sql("select code from review_queue"));
        s.Decide(postponement, Verdict.Approve);
        Assert.Equal(["superseded", "approved", "approved"], s.Sql("select status from memos order by id"));
        Assert.Equal(["2026-04-14"], s.Sql("select valid_from from contract_terms"));
    }

    [Fact]
    public void A_new_version_does_not_silently_replace_what_its_first_was_kept_apart_from()
    {
        var first = new FiledMemo(1, Split with { Event = MemoEvent.CashDistribution, CashPerShare = 1 }, Standing.Proven);
        var second = new FiledMemo(2, first.Memo with { Number = 101, CashPerShare = 2 }, Standing.Approved)
        {
            Rulings = new Dictionary<string, Relation> { [first.Key] = Relation.Separate },
        };
        var corrected = new FiledMemo(3, second.Memo with { Update = true, CashPerShare = 3 }, Standing.Approved, Version: 2);
        var links = new MemoFamily([first, second, corrected]).Links;
        Assert.True(links[0].InForce && links[2].HasOpenQuestion);
    }
}
