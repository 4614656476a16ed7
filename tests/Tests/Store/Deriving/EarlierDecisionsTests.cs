using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Upkeep;
using static MemoPipeline.Tests.Support.SampleEvents;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Store.Deriving;

public class EarlierDecisionsTests
{
    private static readonly Memo Misprinted = WithCusip(ReverseSplit(100, "2026-03-02", "2026-03-10", "AB1", 10), "002824100");
    private static readonly Memo Corrected = WithCusip(Misprinted, "09075E100");
    private static readonly Memo Update = Misprinted with { Number = 110, Date = Day("2026-03-04"), Update = true };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_update_that_repeats_a_corrected_misprint_waits(bool isCorrectedFirst)
    {
        using var s = new Scratch();
        var first = s.File(Misprinted);
        var update = isCorrectedFirst ? 0 : s.File(Update);
        s.Decide(first, Verdict.Approve, Corrected);
        update = isCorrectedFirst ? s.File(Update) : update;
        Assert.Equal(["110|overruled|09075E100"], s.Sql("select memo_number, code, suggestion from review_queue"));
        Assert.Equal(["09075E100"], s.Sql("select cusip from contract_terms"));
        Assert.Empty(DatabaseVerifier.Problems(s.Db));

        s.Decide(update, Verdict.Approve);
        Assert.Equal(MemoStatus.AutoApproved, s.Head(s.File(Update with { Number = 120 })).Status);
    }

    [Fact]
    public void An_update_that_has_the_correction_skips_review()
    {
        using var s = new Scratch();
        s.Decide(s.File(Misprinted), Verdict.Approve, Corrected);
        Assert.Equal(MemoStatus.AutoApproved, s.Head(s.File(WithCusip(Update, "09075E100"))).Status);
    }

    [Fact]
    public void A_correction_that_is_only_proposed_holds_the_update_back()
    {
        using var s = new Scratch(policy: Control.GateTests.FourEyes);
        var first = s.Decide(s.File(Misprinted), Verdict.Approve, Corrected).Id;
        Assert.Equal(MemoStatus.NeedsReview, s.Head(s.File(Update)).Status);
        Assert.Equal("first", s.Head(first).ProposedBy);
    }

    [Theory]
    [InlineData("2026-03-10", 10, "needs_review")]
    [InlineData("2026-03-24", 10, "needs_review")]
    [InlineData("2026-03-10", 20, "auto_approved")]
    public void Rejected_terms_wait_if_they_come_again_under_another_number(string day, int shares, string expected)
    {
        using var s = new Scratch();
        s.Decide(s.File(Misprinted), Verdict.Reject);
        Assert.Equal(
            expected,
            s.Head(s.File(ReverseSplit(110, "2026-03-04", day, "AB1", shares) with { Update = true })).Status.Spelling()
        );
    }

    [Theory]
    [InlineData("002824100", "auto_approved")]
    [InlineData("09075E100", "needs_review")]
    public void A_further_adjustment_keeps_the_cusip_of_the_shares(string cusip, string expected)
    {
        using var s = new Scratch();
        s.File(Misprinted);
        Assert.Equal(
            expected,
            s.Head(s.File(WithCusip(FurtherDividend(200, "2026-06-01", "2026-06-09"), cusip))).Status.Spelling()
        );
    }

    [Fact]
    public void The_whole_copy_of_a_memo_that_was_rejected_as_cut_off_enters_the_queue_once()
    {
        using var s = new Scratch();
        var cut = s.Decide(s.IngestText(SpinOff[..SpinOff.IndexOf("Disclaimer", StringComparison.Ordinal)]), Verdict.Reject).Id;
        var whole = s.IngestText(SpinOff);
        Assert.Equal((MemoStatus.Rejected, MemoStatus.NeedsReview), (s.Head(cut).Status, s.Head(whole).Status));
        Assert.Equal(whole, s.IngestText(SpinOff + "\n"));
    }

    [Theory]
    [InlineData("nothing", "auto_approved")]
    [InlineData("postponed", "auto_approved")]
    [InlineData("postponed with a reason", "needs_review")]
    [InlineData("marked", "needs_review")]
    public void An_accepted_wording_does_not_release_a_memo_that_an_analyst_held_back(string done, string expected)
    {
        using var s = new Scratch();
        var state = s.Head(
            s.IngestText(SpinOff.Swap("Disclaimer", "The cafeteria serves soup on rainy afternoons.\n\nDisclaimer"))
        );
        s.Db.Write(session =>
        {
            if (done == "marked")
            {
                new MemoNotes(session).SetNeedsCopy(state, "first", needsCopy: true);
            }
            else if (done != "nothing")
            {
                var note = done == "postponed" ? null : "The ratio looks wrong.";
                new MemoDecisions(session).Decide(
                    new Decision(state.Id, state.RevisionId, "first", Verdict.Postpone, Note: note)
                );
            }
        });
        var wording = Assert.Single(s.Sql("select id from wordings"));
        s.Db.Write(session => new WordingDecisions(session).Accept(wording, "second"));
        Assert.Equal(expected, s.Head(state.Id).Status.Spelling());
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
    }

    [Fact]
    public void A_repost_does_not_end_a_proposed_rejection()
    {
        using var s = new Scratch(policy: Control.GateTests.FourEyes);
        var first = s.Decide(s.File(Misprinted), Verdict.Reject).Id;
        Assert.Equal((MemoStatus.NeedsReview, "first"), (s.Head(s.File(Update)).Status, s.Head(first).ProposedBy));
    }

    [Fact]
    public void An_update_that_repeats_a_corrected_old_root_waits()
    {
        using var s = new Scratch();
        s.Decide(s.File(Misprinted), Verdict.Approve, Misprinted.With(a => a with { Symbols = [new("2AB", "2AB1")] }));
        Assert.Equal(MemoStatus.NeedsReview, s.Head(s.File(Update)).Status);
    }

    [Fact]
    public void Another_event_that_repeats_a_corrected_cusip_waits()
    {
        using var s = new Scratch();
        s.Decide(s.File(Misprinted), Verdict.Approve, Corrected);
        Assert.Equal(
            MemoStatus.NeedsReview,
            s.Head(s.File(WithCusip(Dividend(200, "2026-09-01", "2026-09-09", "AB", 1), "002824100"))).Status
        );
    }

    private static Memo WithCusip(Memo memo, string cusip) =>
        memo.With(a => a with { Deliverables = [a.Deliverables[0] with { Cusip = cusip }, .. a.Deliverables.Skip(1)] });
}
