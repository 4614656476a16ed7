using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Upkeep;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Tests.Store.Deciding;

public class WordingDecisionsTests
{
    private const string Remark = "The board serenaded its holders.";

    /// <summary>The spin-off of another issuer, with remarks added to its story.</summary>
    internal static string Saying(int n, string remarks = Remark) =>
        SampleMemos
            .SpinOff.Swap("70001", $"{70001 + n}")
            .Swap("ALDW", $"AL{(char)('A' + n)}Q")
            .Swap("share held.", $"share held. {remarks}");

    [Theory, BothEngines]
    public void Accepting_clears_the_memos_that_waited_only_for_it_and_revoking_sends_them_back(bool postgres)
    {
        using var s = new Scratch(postgres);
        var approved = s.IngestText(Saying(0));
        s.Decide(approved, Verdict.Approve);
        s.IngestText(Saying(1));
        s.IngestText(Saying(2));
        s.IngestText(Saying(3, Remark + " Holders will receive $3.17."));
        var wording = s.Db.Read(session => new StoredWordings(session).All())[0];
        Assert.Equal(("the board serenaded its holders", WordingState.New, 3), (wording.Wording, wording.State, wording.Memos));

        Assert.Equal(2, s.Db.Write(session => new WordingDecisions(session).Accept(wording.Id, "first")).Moved);
        s.IngestText(Saying(4));
        Assert.Equal(["approved", "auto_approved", "auto_approved", "needs_review", "auto_approved"], Statuses(s));
        Assert.Equal(["accepted|first"], s.Sql("select state, decided_by from wordings where memos = 0"));
        Assert.NotEqual(0, s.Count("history where memo_number = 70002 and actor = 'first'"));
        Assert.Empty(DatabaseVerifier.Problems(s.Db));

        Assert.Equal(3, s.Db.Write(session => new WordingDecisions(session).Revoke(wording.Id, "second")).Moved);
        Assert.Equal(["approved", "needs_review", "needs_review", "needs_review", "needs_review"], Statuses(s));
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
    }

    [Theory, BothEngines]
    public void With_four_eyes_it_takes_two_people_and_a_cleared_memo_is_audited(bool postgres)
    {
        using var s = new Scratch(postgres, new ReviewPolicy(AuditPercent: 1, FourEyes: true));
        s.IngestText(Saying(0));
        var id = s.Db.Read(session => new StoredWordings(session).All())[0].Id;
        Assert.Equal(0, s.Db.Write(session => new WordingDecisions(session).Accept(id, "first")).Moved);
        Assert.Throws<UserErrorException>(() => s.Db.Write(session => new WordingDecisions(session).Accept(id, "first")));
        Assert.Equal(1, s.Db.Write(session => new WordingDecisions(session).Accept(id, "second")).Moved);
        Assert.Equal(1, s.Count("heads where audit = 'due'"));
    }

    [Theory, BothEngines]
    public void A_wording_accepted_without_a_limit_holds_where_the_term_behaves_as_in_its_example(bool postgres)
    {
        const string OnTerm = "The deliverable deserves a second look.";
        using var s = new Scratch(postgres);
        s.IngestText(Saying(0, OnTerm));
        var plain = Assert.Single(SampleMemos.Read(Saying(0, OnTerm)).Checks.Doubts()).Wording.Plain;
        s.Db.Write(session =>
            session.Execute(
                """
                insert into wording_rows (wording_id, event, wording, state) values (@Id, 'distribution', @Text, 'accepted');
                insert into wording_steps (wording_id, created_at, actor, action) values (@Id, @Now, 'first', 'accepted');
                insert into wording_effects (step_id, memo_id, revision_id) select s.id, h.id, h.revision_id from wording_steps s, heads h
                """,
                new { plain.Id, plain.Text, session.Now }
            )
        );

        s.IngestText(Saying(1, OnTerm));
        s.IngestText(Saying(2, OnTerm).Swap("3) Cash in lieu of 0.5 fractional BRCH Shares\n", "").Swap("0.125", "0.12"));
        s.IngestText(Saying(3, OnTerm + " Strike prices will be halved."));
        Assert.Equal(["auto_approved", "needs_review", "needs_review"], Statuses(s).Skip(1));
        Assert.Equal(1, s.Db.Write(session => new WordingDecisions(session).Revoke(plain.Id, "second")).Moved);
    }

    [Fact]
    public void An_accepted_wording_never_waives_a_figure()
    {
        using var s = new Scratch();
        s.IngestText(Saying(0, "The board serenaded its holders on February 2, 2026."));
        s.Db.Write(session => new WordingDecisions(session).Accept(new StoredWordings(session).All()[0].Id, "first"));
        s.IngestText(Saying(1, "The board serenaded its holders on January 5, 2026."));
        s.IngestText(Saying(2, "The board serenaded its holders on July 6, 2026."));
        Assert.Equal(["auto_approved", "auto_approved", "needs_review"], Statuses(s));
    }

    [Theory]
    [InlineData("reverse-repost-cancelled")]
    [InlineData("reverse-repost-conditional")]
    [InlineData("reverse-repost-warrant")]
    public void A_repost_with_added_words_waits_in_either_order(string repost)
    {
        string[] files = [Paths.Shared("cases/ledger/reverse.txt"), Paths.Shared($"cases/ledger/{repost}.txt")];
        foreach (var order in new[] { files, [files[1], files[0]] })
        {
            using var s = new Scratch();
            Array.ForEach(order, file => s.Ingest(file));
            var id = Numbers.ParseInt(s.Sql($"select memo_id from files where name = '{repost}.txt'")[0]);
            Assert.Equal(MemoStatus.NeedsReview, s.Head(id).Status);
        }
    }

    [Fact]
    public void The_commands_list_accept_and_revoke()
    {
        using var s = new Scratch();
        s.IngestText(Saying(0));
        var listed = System.Text.Json.Nodes.JsonNode.Parse(MemopipeProcess.Run(s, "wording", "list", "--json").Out)[0];
        Assert.Equal(("new", 1), ((string)listed["state"], (int)listed["memos"]));
        Assert.Contains("1 memo left the queue", MemopipeProcess.Run(s, "wording", "accept", (string)listed["id"]).Out);
        Assert.Contains("1 memo went back", MemopipeProcess.Run(s, "wording", "revoke", (string)listed["id"]).Out);
        Assert.Contains("There is no wording", MemopipeProcess.Run(s, "wording", "accept", "w0").Error);
    }

    private static List<string> Statuses(Scratch s) => s.Sql("select status from memos order by number");
}
