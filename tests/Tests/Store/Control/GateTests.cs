using MemoPipeline.Ledger.Memos;
using MemoPipeline.Review.Desk;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using MemoPipeline.Store.Upkeep;

namespace MemoPipeline.Tests.Store.Control;

/// <summary>The ways in which one person might get around four eyes.</summary>
public class GateTests
{
    internal static readonly ReviewPolicy FourEyes = new(AuditPercent: 0, FourEyes: true);

    /// <summary>A clean update of the spin-off, with another ratio.</summary>
    internal static readonly string Renumbered = SampleMemos
        .SpinOff.Swap("70001", "70002")
        .Swap("Date: 03/10/2026", "Date: 03/10/2026\n***Update***")
        .Swap("2) 12", "2) 22")
        .Swap("0.125", "0.225");

    private static readonly string Doubted = SampleMemos.SpinOff.Swap(
        "share held.",
        "share held. The board serenaded its holders."
    );

    [Theory, BothEngines]
    public void An_upload_that_would_replace_published_terms_is_its_senders_proposal(bool postgres)
    {
        using var s = new Scratch(postgres, FourEyes);
        Assert.Equal(MemoStatus.AutoApproved, s.Head(s.Upload("first", SampleMemos.SpinOff).MemoId.Value).Status);
        var upload = s.Upload("first", Renumbered, "update.txt");
        Assert.Contains("would replace 70001; ALDW1 would deliver 100 ALDW + 22 BRCH", upload.Effect);
        Assert.Equal(["70001|12"], s.Sql("select memo_number, quantity from contract_terms where cusip = '09075E100'"));
        Assert.Contains("awaiting_review", s.Sql("select code from cautions where root = 'ALDW1'"));
        Assert.Throws<UserErrorException>(() => s.Decide(upload.MemoId.Value, Verdict.Confirm));
        Assert.Empty(DatabaseVerifier.Problems(s.Db));

        s.Decide(upload.MemoId.Value, Verdict.Confirm, actor: "second");
        Assert.Equal(["70002|22"], s.Sql("select memo_number, quantity from contract_terms where cusip = '09075E100'"));
        Assert.Contains(
            "Proposed by first",
            s.Sql("select note from history where action = 'terms superseded' and actor = 'second'")[0]
        );
        Assert.Equal(["first", "first"], s.Sql("select received_from from documents"));
    }

    [Fact]
    public void Without_four_eyes_an_upload_says_what_it_changed_and_the_history_names_its_sender()
    {
        using var s = new Scratch();
        s.IngestText(SampleMemos.SpinOff);
        Assert.Matches("^It replaces 70001; ALDW1 now delivers .*22 BRCH.*, not .*12 BRCH", s.Upload("first", Renumbered).Effect);
        Assert.Equal(
            ["70001|terms superseded", "70002|terms added"],
            s.Sql("select memo_number, action from history where actor = 'first' order by 1")
        );
    }

    [Theory, BothEngines]
    public void A_listing_that_disagrees_leaves_the_terms_standing_with_a_caution_and_a_place_in_the_queue(bool postgres)
    {
        using var s = new Scratch(postgres, FourEyes);
        var id = s.IngestText(SampleMemos.SpinOff);
        foreach (var issuer in new[] { "Cedar Mills", "Dogwood Farms" })
        {
            var listing = $"number,post date,ex/eff date,title\n70001,Mar-02-2026,Mar-10-2026,{issuer} - Cash Settlement\n";
            Assert.Contains("disagrees with 70001", s.Upload("first", listing, "listing.csv").Effect);
            Assert.Equal((3, 1L), (s.Count("contract_terms"), s.Db.Read(session => new ReviewQueue(session).Length())));
            Assert.Equal(["listing_mismatch"], s.Sql("select code from review_queue"));
            Assert.Equal(["listing_differs"], s.Sql("select code from cautions where root = 'ALDW1'"));
            Assert.Equal(
                "listing_differs",
                Assert.Single(new LedgerQueries(s.Db).Terms("ALDW1", SampleMemos.Day("2026-04-01")).Cautions).Code
            );
            Assert.Empty(DatabaseVerifier.Problems(s.Db));
            s.Decide(id, Verdict.Approve);
            Assert.Equal(
                (3, 0, 0),
                (s.Count("contract_terms"), s.Count("review_queue"), s.Count("cautions where root = 'ALDW1'"))
            );
        }
    }

    [Fact]
    public void The_shared_wrong_listing_withdraws_nothing()
    {
        using var s = new Scratch(policy: FourEyes);
        s.Ingest(
            Paths.Sample("93001"),
            Paths.Sample("93004"),
            Paths.Sample("93005"),
            Directory.GetFiles(Paths.Shared("memos"), "44775.*").First(f => !f.EndsWith("json", StringComparison.Ordinal))
        );
        var terms = s.Sql("select * from contract_terms").Order().ToList();
        s.Upload("first", File.ReadAllText(Paths.Shared("cases/controls/wrong-listing.csv")), "listing.csv");
        Assert.Equal(terms, s.Sql("select * from contract_terms").Order());
        Assert.Equal(4, s.Sql("select distinct memo_number from cautions where code = 'listing_differs'").Count);
    }

    [Theory]
    [InlineData("Approve", "has a proposal on it")]
    [InlineData("Postpone", "has edited it")]
    public void A_bulk_decision_leaves_out_a_colleagues_work(string verdict, string why)
    {
        using var s = new Scratch(policy: FourEyes);
        var id = s.IngestText(Doubted);
        var state = s.Decide(id, Enum.Parse<Verdict>(verdict), s.Terms(id) with { Issuer = "Alder Works Inc" });
        Assert.Contains(why, BulkDecision.Make(s.Db, [(id, state.RevisionId)], Verdict.Approve, "Fine.", "second"));
        Assert.Equal(state, s.Head(id));
    }

    [Fact]
    public void Reversing_a_rejection_takes_two_also_by_undo_or_by_another_copy()
    {
        using var s = new Scratch(policy: FourEyes);
        var id = s.IngestText(SampleMemos.SpinOff);
        s.Decide(id, Verdict.Reject);
        s.Decide(id, Verdict.Confirm, actor: "second");
        foreach (var verdict in new[] { Verdict.Undo, Verdict.Approve, Verdict.Reopen })
        {
            Assert.Equal("second", s.Decide(id, verdict, actor: "second").ProposedBy);
            Assert.Equal(MemoStatus.Rejected, s.Decide(id, Verdict.Decline).Status);
        }

        Assert.Equal("first", s.Head(s.Upload("first", SampleMemos.SpinOff.Swap("70001", "70009")).MemoId.Value).ProposedBy);
        Assert.Equal(0, s.Count("contract_terms"));
    }

    [Fact]
    public void A_proposal_is_answered_before_anything_else_and_ends_when_its_memo_is_superseded()
    {
        using var s = new Scratch(policy: FourEyes);
        var id = s.IngestText(SampleMemos.SpinOff);
        s.Decide(id, Verdict.Reject);
        Assert.Contains(
            "Confirm or decline",
            Assert.Throws<UserErrorException>(() => s.Decide(id, Verdict.Approve, actor: "second")).Message
        );
        s.IngestText(Renumbered);
        Assert.Equal((MemoStatus.Superseded, null), (s.Head(id).Status, s.Head(id).ProposedBy));
        Assert.Equal(1, s.Count("history where note like 'The proposal of first ended%'"));
    }

    [Theory]
    [InlineData("admin", "second")]
    [InlineData("second", "admin")]
    public void For_a_day_an_admin_and_someone_whose_password_they_reset_count_as_one(string proposer, string confirmer)
    {
        var clock = new ManualClock();
        using var s = new Scratch(policy: FourEyes, clock: clock);
        s.Db.Write(session => new Accounts(session).Save("second", Role.Analyst, "one hash", Actors.CommandLine));
        var id = s.IngestText(SampleMemos.SpinOff);
        s.Decide(id, Verdict.Reject, actor: proposer);
        s.Db.Write(session => new Accounts(session).Save("second", Role.Analyst, "another", "admin"));
        s.Db.Write(session => new Accounts(session).Save("second", Role.Analyst, "a third", "second"));
        Assert.Contains(
            "password",
            Assert.Throws<UserErrorException>(() => s.Decide(id, Verdict.Confirm, actor: confirmer)).Message
        );
        Assert.Equal(1, s.Count("audit_log where actor = 'admin' and action = 'password_set' and subject = 'account second'"));
        clock.Now += TimeSpan.FromHours(25);
        Assert.Equal(MemoStatus.Rejected, s.Decide(id, Verdict.Confirm, actor: confirmer).Status);
    }

    [Fact]
    public void A_memo_that_takes_a_root_in_use_waits_and_approving_it_takes_two()
    {
        using var s = new Scratch(policy: FourEyes);
        s.IngestText(SampleMemos.SpinOff);
        var other = SampleMemos.Of(
            70005,
            MemoEvent.Merger,
            "2026-03-03",
            "2026-03-11",
            "CEDR ALDW1",
            SampleMemos.Shares(10, "ALDW")
        );
        var id = s.File(other with { Issuer = "Cedar Mills" });
        Assert.Contains("ALDW1 is the root of other contracts", Assert.Single(s.Sql("select message from review_queue")));
        Assert.Equal("first", s.Decide(id, Verdict.Approve).ProposedBy);
        Assert.Equal(["70001"], s.Sql("select distinct memo_number from contract_terms"));
    }

    [Theory]
    [InlineData("70001")]
    [InlineData("70009")]
    public void A_rejected_memo_does_not_come_back_in_other_words(string number)
    {
        using var s = new Scratch(policy: FourEyes);
        s.Decide(s.IngestText(Doubted), Verdict.Reject);
        var id = s.Upload(
            "first",
            SampleMemos.SpinOff.Swap("70001", number).Swap("Tools Corporation", "Tools Company")
        ).MemoId.Value;
        s.Decide(id, Verdict.Decline);
        Assert.Equal(("first", 0), (s.Decide(id, Verdict.Approve).ProposedBy, s.Count("contract_terms")));
    }

    [Fact]
    public void An_edit_stays_ones_own_when_a_colleague_edits_after_it_and_no_upload_ends_it()
    {
        using var s = new Scratch(policy: FourEyes);
        var id = s.IngestText(Doubted);
        s.Decide(id, Verdict.Postpone, s.Terms(id) with { Issuer = "Alder Works Inc" });
        s.Decide(id, Verdict.Postpone, s.Terms(id) with { RecordDate = SampleMemos.Day("2026-03-05") }, "second");
        Assert.Equal("first", s.Decide(id, Verdict.Approve).ProposedBy);
        Assert.Contains("your proposal", s.Upload("third", Renumbered).Effect);
        Assert.Equal("first", s.Head(id).ProposedBy);
    }

    [Fact]
    public void Statuses_stay_derived_when_a_disputed_memo_is_superseded()
    {
        using var s = new Scratch(policy: FourEyes);
        var moved = SampleMemos.SpinOff.Swap("March 10", "March 24").Swap("03/10", "03/24");
        s.Upload("first", Doubted.Swap("70001", "70010"));
        s.Upload("first", moved);
        s.Upload("second", "number,post date,ex/eff date,title\n70001,Mar-02-2026,Mar-11-2026,\n", "listing.csv");
        Assert.Equal(1, s.Count("heads where dispute is not null"));
        s.Decide(s.Upload("first", moved.Swap("70001", "70002")).MemoId.Value, Verdict.Confirm, actor: "second");
        Assert.Equal(["superseded"], s.Sql("select status from memos where number = 70001"));
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
    }

    [Fact]
    public void Published_terms_cannot_change_while_the_gate_is_closed()
    {
        using var s = new Scratch();
        var state = s.Head(s.IngestText(SampleMemos.SpinOff));
        Assert.Throws<InvalidOperationException>(() =>
            s.Db.Write(session =>
            {
                var revision = new Revisions(session).ById(state.RevisionId);
                new MemoWriter(session).Append(
                    revision with
                    {
                        Standing = Standing.Rejected,
                    },
                    revision.ReadTerms(),
                    revision.ReadTerms()
                );
            })
        );
        Assert.Equal(3, s.Count("contract_terms"));
    }

    [Fact]
    public void The_first_five_memos_that_a_wording_clears_are_audited_and_a_suspect_one_needs_a_reason()
    {
        using var s = new Scratch();
        const string Remark = "A court has enjoined the distribution.";
        Enumerable.Range(0, 2).ToList().ForEach(n => s.IngestText(Deciding.WordingDecisionsTests.Saying(n, Remark)));
        var id = s.Sql("select id from wordings")[0];
        var preview = s.Db.Write(session => new WordingDecisions(session).Preview(id));
        Assert.Equal(
            (Remark, "memo 70001, memo 70002", 0),
            (preview.Sentence, string.Join(", ", preview.Clears), s.Count("contract_terms"))
        );
        Assert.Throws<UserErrorException>(() => s.Db.Write(session => Teaching.Accept(session, id, "first", " ")));
        s.Db.Write(session => Teaching.Accept(session, id, "first", "Only a test."));
        Enumerable.Range(2, 5).ToList().ForEach(n => s.IngestText(Deciding.WordingDecisionsTests.Saying(n, Remark)));
        Assert.Equal(["70001", "70002", "70003", "70004", "70005"], s.Sql("select memo_number from audits order by 1"));
        Assert.Equal(3, s.Count("audit_log where actor = 'first' and detail like '%Only a test.'"));
    }
}
