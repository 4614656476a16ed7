using MemoPipeline.Ingest.Processing;
using MemoPipeline.Store.Control;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Store.Deciding;

public class MemoDecisionsTests
{
    private static readonly string Faulty = SpinOff.Swap("2) 12", "2) 13");

    private static Memo Right => Read(SpinOff).Memo;

    [Theory, BothEngines]
    public void A_correction_reaches_the_views_and_the_history_and_can_be_undone(bool postgres)
    {
        using var s = new Scratch(postgres);
        var id = s.IngestText(Faulty);
        s.Decide(id, Verdict.Approve, Right);
        Assert.Equal(["12"], s.Sql("select quantity from deliverables where cusip = '09075E100'"));
        Assert.Equal(
            ["first|approved|/adjustments/0/deliverables/1/quantity|13|12"],
            s.Sql("select actor, action, path, old_value, new_value from history where path is not null")
        );
        Assert.Equal(id, s.IngestText(Faulty + "\n"));

        Assert.Throws<UserErrorException>(() => s.Decide(id, Verdict.Undo, actor: "second"));
        Assert.Equal(MemoStatus.NeedsReview, s.Decide(id, Verdict.Undo).Status);
        Assert.Equal((0, 13), (s.Count("deliverables"), s.Terms(id).Adjustments[0].Deliverables[1].Quantity));
        s.Decide(id, Verdict.Approve, Right);
        s.Decide(id, Verdict.Reopen);
        Assert.Equal((0, 1), (s.Count("contract_terms"), s.Count("review_queue")));
    }

    [Theory, BothEngines]
    public void A_claim_holds_for_a_while_and_a_stale_save_is_refused(bool postgres)
    {
        var clock = new ManualClock();
        using var s = new Scratch(postgres, clock: clock);
        var id = s.IngestText(Faulty);
        var seen = s.Head(id).RevisionId;
        Assert.Equal(("first", "first"), (Claim("first"), Claim("second")));
        Assert.Null(s.Db.Read(session => new ReviewQueue(session).PlaceOf(0, new QueueFilter(), "second").Next));
        Assert.Throws<StaleDecisionException>(() => s.Decide(id, Verdict.Reject, actor: "second"));

        clock.Now += TimeSpan.FromMinutes(11);
        Assert.Equal("second", Claim("second"));
        s.Decide(id, Verdict.Reject, actor: "second");
        Assert.Throws<StaleDecisionException>(() =>
            s.Db.Write(session => new MemoDecisions(session).Decide(new Decision(id, seen, "first", Verdict.Approve, Right)))
        );
        Assert.Equal(MemoStatus.Rejected, s.Head(id).Status);

        string Claim(string actor) => s.Db.Write(session => new MemoClaims(session).Claim(id, actor));
    }

    [Theory, BothEngines]
    public void Under_four_eyes_a_changed_term_needs_a_second_person(bool postgres)
    {
        using var s = new Scratch(postgres, new ReviewPolicy(0, FourEyes: true));
        var id = s.IngestText(Faulty);
        s.Decide(id, Verdict.Postpone, Right);
        Assert.Equal(MemoStatus.NeedsReview, s.Decide(id, Verdict.Approve).Status);
        Assert.Equal(MemoStatus.NeedsReview, s.Decide(id, Verdict.Approve).Status);
        Assert.Equal(MemoStatus.Approved, s.Decide(id, Verdict.Approve, actor: "second").Status);
        Assert.Equal(
            MemoStatus.Approved,
            s.Decide(s.File(Right with { Number = 5, Adjustments = [] }, doubted: true), Verdict.Approve).Status
        );
    }

    [Theory, BothEngines]
    public void Under_four_eyes_published_terms_stand_until_a_second_person_agrees(bool postgres)
    {
        using var s = new Scratch(postgres, new ReviewPolicy(0, FourEyes: true));
        var id = s.IngestText(SpinOff);
        foreach (
            var (verdict, terms) in new[]
            {
                (Verdict.Reject, null),
                (Verdict.Reopen, null),
                (Verdict.Approve, Right with { Issuer = "Alder Werke" }),
            }
        )
        {
            Assert.Equal("first", s.Decide(id, verdict, terms).ProposedBy);
            Assert.Throws<UserErrorException>(() => s.Decide(id, Verdict.Confirm));
            Assert.Equal((3, "Alder Works, Inc."), (s.Count("contract_terms"), s.Head(id).Issuer));
            Assert.Equal(MemoStatus.AutoApproved, s.Decide(id, Verdict.Decline, actor: "second").Status);
        }

        var update = s.File(Right with { Number = 70002, Update = true }, doubted: true);
        Assert.Equal(
            (MemoStatus.NeedsReview, MemoStatus.AutoApproved),
            (s.Decide(update, Verdict.Approve).Status, s.Head(id).Status)
        );
        s.Decide(update, Verdict.Confirm, actor: "second");
        Assert.Equal(["70002"], s.Sql("select distinct memo_number from contract_terms"));
        Assert.Equal(
            ["added", "superseded", "added"],
            s.Db.Read(session => new ChangeFeed(session).After(0, 9)).Select(change => change.Change)
        );
    }

    [Theory, BothEngines]
    public void The_queue_runs_soonest_first_with_old_and_postponed_memos_last(bool postgres)
    {
        using var s = new Scratch(postgres, clock: new ManualClock());
        var ids = new[] { "2026-05-04", null, "2026-03-09", "2026-04-06", "2009-05-04" }
            .Select(
                (date, i) =>
                    s.File(Of(i + 1, MemoEvent.Merger, "2026-03-02", date, $"A{(char)('A' + i)}", Cash(1)), doubted: true)
            )
            .ToList();
        s.Decide(ids[2], Verdict.Postpone);
        Assert.Equal(
            [4, 1, 2, 5, 3],
            s.Db.Read(session => new ReviewQueue(session).Page(new QueueFilter(Code: "left_over"), 0, 10))
                .Memos.Select(m => m.Number.Value)
        );
        Assert.Empty(s.Db.Read(session => new ReviewQueue(session).Page(new QueueFilter(Event: "split"), 0, 10)).Memos);
        Assert.Equal(["left_over"], s.Db.Read(session => new ReviewQueue(session).DoubtCodes()));
        Assert.Equal(5, s.Db.Read(DashboardFigures.Of).Ages[0].Total);
    }

    [Theory, BothEngines]
    public void An_audited_memo_stays_in_the_views_and_its_errors_are_counted(bool postgres)
    {
        Assert.InRange(Enumerable.Range(30_000, 10_000).Count(n => FamilyDeriver.IsSampled(n, 2)), 160, 240);
        using var s = new Scratch(postgres, new ReviewPolicy(AuditPercent: 100));
        var id = s.IngestText(SpinOff);
        Assert.Equal((3, 1L), (s.Count("deliverables"), s.Db.Read(session => new ReviewQueue(session).Length(audit: true))));
        s.Decide(id, Verdict.Approve, Right with { Ratio = 0.2m });
        Assert.Equal(["70001|corrected"], s.Sql("select memo_number, outcome from audits"));
    }

    [Theory, BothEngines]
    public void Reprocessing_keeps_an_analysts_values_and_sends_changed_approvals_to_review(bool postgres)
    {
        using var s = new Scratch(postgres);
        var corrected = s.IngestText(Faulty);
        s.Decide(corrected, Verdict.Approve, Right);

        // As if an older model had read this one differently.
        var drifted = s.IngestText(SpinOff.Swap("70001", "70002").Swap("ALDW", "CEDR"));
        var (now, older) = (s.Terms(drifted), s.Terms(drifted) with { Ratio = null });
        s.Db.Write(session =>
            new Gate(session).Pass(new Cause("first", "An older model."), () =>
                new MemoWriter(session).Append(
                    new Revisions(session).ById(new MemoStates(session).ById(drifted).RevisionId) with
                    {
                        Terms = MemoJson.Write(older),
                    },
                    older,
                    now
                )
            )
        );

        Assert.Equal("/ratio", Assert.Single(new Reprocessor(s.Db, s.Models, apply: false).Run([drifted])[0].Changes).Path.Text);
        Assert.Equal(MemoStatus.AutoApproved, s.Head(drifted).Status);
        var applying = new Reprocessor(s.Db, s.Models, apply: true);
        Assert.Empty(applying.Run([corrected]));
        Assert.Single(applying.Run([drifted]));
        Assert.Empty(applying.Run([drifted]));
        Assert.Equal(["70001|approved", "70002|needs_review"], s.Sql("select number, status from memos order by 1"));
        Assert.Equal(12, s.Terms(corrected).Adjustments[0].Deliverables[1].Quantity);
    }
}
