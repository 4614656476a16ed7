using MemoPipeline.Ledger.Memos;
using MemoPipeline.Review.Desk;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Recording;
using MemoPipeline.Store.Upkeep;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Tests.Store.Control;

/// <summary>Three people do whatever the site allows, in any order, with four eyes on.</summary>
public class GatePropertyTests(ITestOutputHelper output)
{
    private const int Steps = 14;
    private const int RunsInADatabase = 25;
    private static readonly string[] People = ["first", "second", "third"];

    private int confirmed;
    private int proposed;

    [Fact]
    public void Nobody_changes_published_terms_alone_no_work_is_lost_and_the_log_replays()
    {
        var runs = Soak.IsOn ? Soak.Histories : 200;
        foreach (var seeds in Enumerable.Range(0, runs).Chunk(RunsInADatabase))
        {
            using var s = new Scratch(policy: GateTests.FourEyes, inMemory: true);
            Array.ForEach(seeds, seed => Play(s, seed));
            Assert.Equal(Published(s, 0), Replayed(s));
            Assert.Empty(DatabaseVerifier.Problems(s.Db));
        }

        output.WriteLine(
            $"{runs} runs of {Steps} steps: {proposed} proposals, and {confirmed} changes of published terms by two people."
        );
        Assert.True(confirmed > runs / 20, $"Only {confirmed} changes were confirmed, so the runs prove little.");
    }

    [Fact]
    public void A_rare_run_in_which_an_undo_would_publish_a_rejected_memo()
    {
        using var s = new Scratch(policy: GateTests.FourEyes);
        Play(s, 4371);
        Assert.Equal(Published(s, 0), Replayed(s));
    }

    private static Dictionary<long, string> Published(Scratch s, long after) =>
        s
            .Db.Read(session =>
                session.Query<(long, string)>(
                    "select h.id, r.terms from heads h join revisions r on r.id = h.revision_id where status in ('approved', 'auto_approved') and h.id > @after",
                    new { after }
                )
            )
            .ToDictionary();

    private static Dictionary<long, string> Replayed(Scratch s)
    {
        Dictionary<long, string> terms = [];
        foreach (
            var row in s.Db.Read(session =>
                session.Query<AuditEntry>("select * from audit_log where memo_id is not null order by id")
            )
        )
        {
            terms.Remove(row.MemoId.Value);
            if (row.Action is "terms_added" or "terms_corrected")
            {
                terms[row.MemoId.Value] = row.Terms;
            }
        }

        return terms;
    }

    private static List<(MemoState State, Revision Revision)> MemosAfter(Scratch s, long after) =>
        s.Db.Read(session =>
            session
                .Query<MemoState>("select * from heads where id > @after order by id", new { after })
                .ConvertAll(state => (state, new Revisions(session).ById(state.RevisionId)))
        );

    private void Play(Scratch s, int seed)
    {
        var (dice, start) = (new Random(seed), s.Count("heads"));
        var desk = new RandomDesk(s, dice, seed % RunsInADatabase);
        desk.Upload(People[0]);
        for (var step = 0; step < Steps; step++)
        {
            var (published, memos) = (Published(s, start), MemosAfter(s, start));
            var act = desk.Act(People[dice.Next(People.Length)], memos.ConvertAll(memo => memo.State));
            var (now, after) = (Published(s, start), MemosAfter(s, start));
            var where = $"Seed {seed}, step {step}: {act}";
            var target = memos.Find(memo => memo.State.Id == act.MemoId).State;
            var proposer = target?.ProposedBy ?? act.WordingProposer;
            if (published.Any(memo => now.GetValueOrDefault(memo.Key) != memo.Value))
            {
                Assert.True(
                    proposer is not null && proposer != act.Person && act.Kind != "bulk",
                    $"{where} changed published terms alone."
                );
                confirmed++;
            }

            foreach (var (was, next) in memos.Zip(after))
            {
                var isAtItsDesk = act is { Kind: "desk" } && act.MemoId == was.State.Id;
                var isAnswered =
                    isAtItsDesk
                    && (
                        act.Verdict is Verdict.Confirm or Verdict.Decline or Verdict.Undo
                        || act.Verdict == Proposal.In(was.Revision)?.Verdict
                    );
                var lostProposal =
                    was.State.ProposedBy is { } owner && owner != act.Person && next.Revision.Proposal != was.Revision.Proposal;
                var isByTwo = next.State.Status == MemoStatus.Superseded && proposer is not null && proposer != act.Person;
                Assert.False(lostProposal && !isAnswered && !isByTwo, $"{where} lost a proposal.");
                var movedEdit =
                    was.Revision.ChangedBy is { } editor
                    && editor != act.Person
                    && (next.Revision.Terms != was.Revision.Terms || now.ContainsKey(was.State.Id));
                Assert.False(
                    movedEdit && !isAtItsDesk && next.State.Status != MemoStatus.Superseded,
                    $"{where} lost or published a colleague's edit."
                );
                var cameBack = was.State.Status == MemoStatus.Rejected && now.ContainsKey(was.State.Id);
                Assert.False(cameBack && (proposer ?? act.Person) == act.Person, $"{where} reversed a rejection alone.");
                proposed += next.State.ProposedBy is not null && was.State.ProposedBy is null ? 1 : 0;
            }
        }
    }

    private sealed record DeskAct(
        string Person,
        string Kind,
        long MemoId = 0,
        Verdict? Verdict = null,
        string WordingProposer = null
    );

    /// <summary>Makes one person's next move through the classes that the pages call.</summary>
    private sealed class RandomDesk(Scratch s, Random dice, int run)
    {
        private readonly string root = $"AL{(char)('A' + run)}Q";
        private readonly string remark =
            $"The board serenaded its holders {string.Concat(Enumerable.Repeat("merrily ", run))}indeed.";
        private int uploads;

        public DeskAct Act(string person, List<MemoState> memos)
        {
            var memo = memos.Find(m => m.ProposedBy is not null && dice.Next(2) == 0) ?? memos[dice.Next(memos.Count)];
            var verdict = dice.GetItems(Enum.GetValues<Verdict>(), 1)[0];
            var wording = s
                .Db.Read(session => new StoredWordings(session).All())
                .Find(w => w.Wording.Length == remark.Length - 1);
            var kind = dice.GetItems(
                ["upload", "upload", "listing", "wording", "bulk", "desk", "desk", "desk", "desk", "desk"],
                1
            )[0];
            try
            {
                switch (kind)
                {
                    case "upload":
                        Upload(person);
                        return new DeskAct(person, kind);
                    case "listing":
                        var title = dice.Next(2) == 0 ? "Cedar Mills - Merger" : "Alder Works - Distribution";
                        s.Upload(person, $"number,post date,title\n{Number()},Mar-02-2026,{title}\n{Padding()}", "listing.csv");
                        return new DeskAct(person, kind);
                    case "wording":
                        s.Db.Write(session =>
                            dice.Next(3) > 0
                                ? Teaching.Accept(session, wording?.Id, person, "Harmless.")
                                : new WordingDecisions(session).Revoke(wording?.Id ?? "", person)
                        );
                        return new DeskAct(person, kind, WordingProposer: wording.RevocationBy ?? wording.ProposedBy);
                    case "bulk":
                        BulkDecision.Make(s.Db, memos.ConvertAll(m => (m.Id, m.RevisionId)), verdict, "All of them.", person);
                        return new DeskAct(person, kind, Verdict: verdict);
                    default:
                        s.Db.Write(session => Decide(session, memo, verdict, person));
                        return new DeskAct(person, kind, memo.Id, verdict);
                }
            }
            catch (UserErrorException)
            {
                return new DeskAct(person, "refused");
            }
        }

        public void Upload(string person)
        {
            var text = dice.Next(2) == 0 ? SampleMemos.SpinOff : GateTests.Renumbered.Swap("70002", "70001");
            text = text.Swap("70001", $"{Number()}").Swap("ALDW", root);
            text = dice.Next(4) == 0 ? text.Swap("share held.", $"share held. {remark}") : text;
            text = dice.Next(5) == 0 ? text.Swap("March 10", "March 11").Swap("03/10", "03/11") : text;
            s.Upload(person, text + Padding());
        }

        private int Number() => 70001 + (run * 10) + dice.Next(3);

        private string Padding() => new('\n', ++uploads);

        private void Decide(Session session, MemoState memo, Verdict verdict, string person)
        {
            var open = DeskMemo.Load(session, memo.Id);
            var terms =
                dice.Next(3) == 0 && verdict != Verdict.Confirm
                    ? open.Shown with
                    {
                        RecordDate = new DateOnly(2026, 3, 3 + dice.Next(3)),
                    }
                    : open.Shown;
            var request = new DeskRequest(null, null, memo.RevisionId, verdict, "A reason.", Override: dice.Next(2) == 0);
            var asked = open.Place(terms, request)
                .Related.Where(other => other.Relation == Relation.Ambiguous)
                .DistinctBy(other => other.Key);
            request = request with
            {
                Rulings = asked.ToDictionary(other => other.Key, _ => dice.Next(2) == 0 ? Relation.Revises : Relation.Separate),
            };
            new MemoDecisions(session).Decide(
                open.Prepare(request, terms, person).Decision ?? throw new UserErrorException("A check blocks it.")
            );
        }
    }
}
