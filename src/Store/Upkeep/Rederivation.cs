using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Listings;

namespace MemoPipeline.Store.Upkeep;

/// <summary>
/// After an upgrade, derives the rows behind the views again from the stored terms, which stay as they are. Where the rules
/// now give another status, the change feed reports it. A run that is stopped goes on at the next start.
/// </summary>
internal static class Rederivation
{
    /// <summary>A migration asks for a run by setting this mark to 0.</summary>
    private const string DoneThroughMark = "derive again after memo";
    private const int Batch = 500;

    public static bool IsDue(Session session) => new Marks(session).Get(DoneThroughMark) is not null;

    public static void RunIfDue(Database database)
    {
        while (database.Read(IsDue))
        {
            database.Write(RunBatch);
        }
    }

    private static void RunBatch(Session session)
    {
        if (new Marks(session).Get(DoneThroughMark) is not { } mark)
        {
            return;
        }

        if (mark == "0")
        {
            new Catalog(session).All().ForEach(new ListingFiler(session).Index);
        }

        var memos = session.Query<(long Id, string Terms)>(
            $"select h.id, r.terms from heads h join revisions r on r.id = h.revision_id where h.id > @after order by h.id limit {Batch}",
            new { after = Numbers.ParseInt(mark) }
        );
        foreach (var (id, terms) in memos)
        {
            new MemoWriter(session).Derive(id, MemoJson.Read<Memo>(terms), isNew: false);
        }

        if (memos is [.., var last])
        {
            new Marks(session).Set(DoneThroughMark, $"{last.Id}");
        }
        else
        {
            session.Execute("delete from marks where name = @name", new { name = DoneThroughMark });
        }
    }
}
