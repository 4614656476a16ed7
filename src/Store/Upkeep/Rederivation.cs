using MemoPipeline.Store.Access;
using MemoPipeline.Store.Control;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Listings;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Recording;

namespace MemoPipeline.Store.Upkeep;

/// <summary>
/// After an upgrade, derives the rows behind the views again from the stored terms, which stay as they are. Where the rules
/// now give another status, the change feed reports it. A run that is stopped goes on at the next start.
/// </summary>
internal static class Rederivation
{
    /// <summary>A migration asks for a run by setting this mark to 0.</summary>
    private const string DoneThroughMark = "derive again after memo";
    private const string StartLogMark = "start the audit log";
    private const int Batch = 500;

    private static readonly Cause Upgrade = new(Actors.Pipeline, "The upgrade derived statuses again.");

    public static bool IsDue(Session session) =>
        (new Marks(session).Get(DoneThroughMark) ?? new Marks(session).Get(StartLogMark)) is not null;

    public static void RunIfDue(Database database)
    {
        if (database.Read(session => new Marks(session).Get(StartLogMark)) is not null)
        {
            database.Write(StartAuditLog);
        }

        while (database.Read(IsDue))
        {
            database.Write(session => new Gate(session).Pass(Upgrade, () => RunBatch(session)));
        }
    }

    /// <summary>The log opens with what is published, so that replaying it gives the whole ledger.</summary>
    private static void StartAuditLog(Session session)
    {
        if (session.Execute("delete from marks where name = @name", new { name = StartLogMark }) == 0)
        {
            return;
        }

        var log = new AuditLog(session);
        log.Add(Actors.Pipeline, AuditAction.LogStarted, "database", "What came before this upgrade is in the history alone.");
        foreach (
            var state in session.Query<MemoState>(
                $"select * from heads where status in ({MemoStatuses.PublishedSql}) order by id"
            )
        )
        {
            var entry = new AuditEntry
            {
                Actor = Actors.Pipeline,
                Action = AuditAction.TermsFound.Spelling(),
                Subject = state.LogSubject,
                MemoId = state.Id,
                Terms = new Revisions(session).ById(state.RevisionId).Terms,
            };
            log.Append(entry, state.RevisionId);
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
