using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Tests.Simulation;

/// <summary>Where a history's memos are delivered as text, and where the stand-in analyst works.</summary>
internal interface ISimulatedFirm
{
    void Deliver(SimulatedMemo notice);

    void List(ListedMemo listed);

    /// <summary>The numbers of the memos in the queue.</summary>
    List<int> Waiting();

    /// <summary>Approves a memo with its true terms, and answers whatever is asked about its link to another.</summary>
    void Approve(Memo terms, Func<FiledMemo, Relation> answer);

    void Ask(Action<TermsLookup> questions);
}

/// <summary>The extractor and the ledger, without a database.</summary>
internal sealed class InMemoryFirm(Dictionary<int, FiledMemo> read) : ISimulatedFirm
{
    private readonly Dictionary<int, FiledMemo> memos = [];
    private readonly List<ListedMemo> listings = [];

    private MemoryArchive Archive => field = new(memos.Values, earlier: field) { Wanted = listings };

    public void Deliver(SimulatedMemo notice)
    {
        if (!read.TryGetValue(notice.Number, out var filed))
        {
            var extraction = SampleMemos.Read(notice.Text);
            read[notice.Number] = filed = new FiledMemo(
                notice.Number,
                extraction.Memo,
                extraction.NeedsReview ? Standing.Doubted : Standing.Proven
            );
        }

        memos.TryAdd(notice.Number, filed);
    }

    public void List(ListedMemo listed) => listings.Add(listed);

    public List<int> Waiting() => [.. Archive.Links.Where(link => link.IsWaiting).Select(link => (int)link.Filed.Id)];

    public void Approve(Memo terms, Func<FiledMemo, Relation> answer)
    {
        var memo = memos[terms.Number.Value] = memos[terms.Number.Value] with { Memo = terms, Standing = Standing.Approved };
        var asked = Archive.Links.Find(link => link.Filed == memo).Related.Where(c => c.Relation == Relation.Ambiguous);
        memos[terms.Number.Value] = memo with
        {
            Rulings = memo.RulingsWith(asked.ToDictionary(c => c.Key, c => answer(c.Earlier))),
        };
    }

    public void Ask(Action<TermsLookup> questions) => questions(new TermsLookup(Archive));
}

/// <summary>The whole pipeline, on a real database.</summary>
internal sealed class DatabaseFirm(Scratch scratch) : ISimulatedFirm
{
    private int deliveries;

    /// <summary>Each delivery differs in its bytes, so that a second one is a copy and not the same file.</summary>
    public void Deliver(SimulatedMemo notice) => scratch.IngestText(notice.Text + new string('\n', deliveries++));

    public void List(ListedMemo listed) => scratch.Db.Write(session => new ListingFiler(session).File([listed]));

    public List<int> Waiting() =>
        scratch.Db.Read(session => session.Query<int>("select number from memos where status = 'needs_review'"));

    public void Approve(Memo terms, Func<FiledMemo, Relation> answer) =>
        scratch.Db.Write(session =>
        {
            var state = session.First<MemoState>("select * from heads where number = @Number", new { terms.Number });
            var asked = new StoredFamilies(session)
                .Preview(state.Id, terms, new Dictionary<string, Relation>())
                .Related.Where(c => c.Relation == Relation.Ambiguous);
            new MemoDecisions(session).Decide(
                new Decision(state.Id, state.RevisionId, "analyst", Verdict.Approve, terms)
                {
                    Rulings = asked.ToDictionary(c => c.Key, c => answer(c.Earlier)),
                }
            );
        });

    public void Ask(Action<TermsLookup> questions) =>
        new LedgerQueries(scratch.Db).Ask(lookup =>
        {
            questions(lookup);
            return true;
        });
}
