using MemoPipeline.Store.Control;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Filing;

/// <summary>A file may be caught while it is still being written. Once it is whole, its beginnings leave nothing behind.</summary>
internal sealed class UnfinishedFiles(Session session)
{
    /// <summary>
    /// Marks the earlier files from the same place that this one continues. Returns the memo that was read from the last
    /// of them, if the whole file may take its place: it rests on nothing else, and no analyst has touched it.
    /// </summary>
    public MemoState? ReplaceBeginningsOf(StoredFile whole)
    {
        var earlier = session.Query<long>(
            $"select id from files where source = @Source and id < @Id and size <= @Size and sha256 is not null and status <> {FileStatus.Replaced.Sql()} order by id",
            new
            {
                whole.Source,
                whole.Id,
                whole.Size,
            }
        );
        // An upload is never half-written, and under four eyes it must not take another's place.
        if (earlier.Count == 0 || new Gate(session).Watches(Cause.Of(whole)))
        {
            return null;
        }

        var bytes = OriginalFile.Load(session, whole.Parts);
        MemoState? unfinished = null;

        // Some programs make the file its full size first, and fill it in.
        foreach (
            var file in earlier
                .Select(id => new FileQueue(session).ById(id)!)
                .Where(f => bytes.AsSpan().StartsWith(OriginalFile.Load(session, f.Parts).AsSpan().TrimEnd((byte)0)))
        )
        {
            if (file.MemoId is not { } id)
            {
                Replace(file);
            }
            else if (new StoredFiles(session).OfMemo(id).Count == 1 && !new Revisions(session).Of(id).Exists(r => r.ByAnalyst))
            {
                Replace(file);
                unfinished = new MemoStates(session).ById(id);
            }
        }

        return unfinished;
    }

    private void Replace(StoredFile file) =>
        new FileQueue(session).Finish(
            file.Id,
            FileStatus.Replaced,
            warning: "It was still being written, and has since arrived whole."
        );
}
