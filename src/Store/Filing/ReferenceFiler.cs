using MemoPipeline.Ledger.References;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.References;

namespace MemoPipeline.Store.Filing;

/// <summary>Stores a reference file, and has the breaks on its roots derived again.</summary>
internal sealed class ReferenceFiler(Session session)
{
    public void File(StoredFile file, ReferenceFile reference)
    {
        var fileId = file.Id;
        new FileQueue(session).Finish(fileId, file.MemoId is null ? FileStatus.Reference : file.Status, memoId: file.MemoId);
        if (new ReferenceFiles(session).Latest().Exists(latest => latest.FileId == fileId && latest.Day == reference.AsOf))
        {
            return;
        }

        var id = session.First<long>(
            "insert into reference_files (file_id, kind, source, as_of, stored_at) values (@fileId, @Kind, @Source, @day, @Now) returning id",
            new
            {
                fileId,
                reference.Kind,
                reference.Source,
                day = reference.AsOf.Iso(),
                session.Now,
            }
        );
        session.Execute(
            "insert into reference_rows (reference_id, root, entry) values (@id, @Root, @json)",
            reference.Entries.Select(entry => new
            {
                id,
                entry.Root,
                json = MemoJson.Write(entry),
            })
        );
        session.State<StaleRoots>().Roots.UnionWith([
            .. new ReferenceFiles(session).RootsConcerned(reference),
            .. session.Query<string>("select root from break_rows"),
        ]);
    }
}
