using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Filing;

/// <summary>A file may be caught while it is still being written. Once it is whole, its beginnings leave nothing behind.</summary>
internal static class UnfinishedFiles
{
    /// <summary>
    /// Marks the earlier files from the same place that this one continues. Returns the memo that was read from the last
    /// of them, if the whole file may take its place: it rests on nothing else, and no analyst has touched it.
    /// </summary>
    public static MemoState? ReplaceBeginningsOf(this Session session, StoredFile whole)
    {
        var earlier = session.Query<StoredFile>(
            "select * from files where source = @Source and id < @Id and size <= @Size and sha256 is not null and status <> 'replaced' order by id",
            new
            {
                whole.Source,
                whole.Id,
                whole.Size,
            }
        );
        if (earlier.Count == 0)
        {
            return null;
        }

        var bytes = OriginalFile.Load(session, whole.Parts);
        MemoState? unfinished = null;

        // Some programs make the file its full size first, and fill it in.
        foreach (
            var file in earlier.Where(f =>
                bytes.AsSpan().StartsWith(OriginalFile.Load(session, f.Parts).AsSpan().TrimEnd((byte)0))
            )
        )
        {
            if (file.MemoId is not { } id)
            {
                Replace(session, file);
            }
            else if (session.FilesOf(id).Count == 1 && !session.RevisionsOf(id).Exists(r => r.ByAnalyst))
            {
                Replace(session, file);
                unfinished = session.StateOfMemo(id);
            }
        }

        return unfinished;
    }

    private static void Replace(Session session, StoredFile file) =>
        session.Finish(file.Id, FileStatus.Replaced, warning: "It was still being written, and has since arrived whole.");
}
