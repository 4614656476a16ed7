using MemoPipeline.Store.Access;

namespace MemoPipeline.Store.Files;

/// <param name="Name">Part of the file's name or source, in any letter case.</param>
/// <param name="ForViewer">Leave out the files of restricted memos.</param>
internal sealed record FileFilter(string? Status = null, string? Name = null, bool ForViewer = false);

/// <summary>Finding stored files, and what an analyst can do about those that gave no memo.</summary>
internal sealed class StoredFiles(Session session)
{
    // A file that was set aside is isolated again at once.
    private static readonly string Requeue =
        $"update files set status = {FileStatus.Pending.Sql()}, error = null, lease_until = null, holder = null, "
        + $"attempts = case when error like '{FileQueue.SetAside}%' then {FileQueue.AttemptsBeforeIsolation} else 0 end";

    /// <summary>Those that failed first, then the newest.</summary>
    public (List<StoredFile> Files, long Total) Find(FileFilter filter, int skip, int take)
    {
        var where =
            "1 = 1"
            + (filter.ForViewer ? " and not exists (select 1 from heads h where h.id = files.memo_id and h.restricted = 1)" : "")
            + (filter.Status is null ? "" : " and status = @Status")
            + (filter.Name is null ? "" : " and lower(name || ' ' || source) like lower(@pattern) escape '!'");
        var parameters = new
        {
            filter.Status,
            pattern = LikePattern.Containing(filter.Name ?? ""),
            skip,
            take,
        };
        return (
            session.Query<StoredFile>(
                $"select * from files where {where} order by case when status = {FileStatus.Failed.Sql()} then 0 else 1 end, id desc limit @take offset @skip",
                parameters
            ),
            session.First<long>($"select count(*) from files where {where}", parameters)
        );
    }

    public List<StoredFile> OfMemo(long memoId) =>
        session.Query<StoredFile>(
            "select * from files where memo_id = @memoId union select f.* from further_memos m join files f on f.id = m.file_id where m.memo_id = @memoId order by 1",
            new { memoId }
        );

    public long CountSetAside() =>
        session.First<long>(
            $"select count(*) from files where status = {FileStatus.Failed.Sql()} and error like '{FileQueue.SetAside}%'"
        );

    /// <summary>Queues a failed or dismissed file again. One that was refused unread has no bytes to try.</summary>
    public bool Retry(long id) =>
        session.Execute(
            $"{Requeue} where id = @id and status in ({FileStatus.Failed.Sql()}, {FileStatus.Dismissed.Sql()}) and sha256 is not null",
            new { id }
        ) > 0;

    public int RetryAll() => session.Execute($"{Requeue} where status = {FileStatus.Failed.Sql()} and sha256 is not null");

    /// <summary>Has a file that was passed over read as a memo after all.</summary>
    public bool Insist(long id, string actor) =>
        session.Execute(
            $"{Requeue}, insisted = 1, sent_by = @actor where id = @id and status = {FileStatus.Ignored.Sql()} and sha256 is not null",
            new { id, actor }
        ) > 0;

    /// <summary>Takes a failure off the list. The file and its error are kept.</summary>
    public bool Dismiss(long id, string actor) =>
        session.Execute(
            $"update files set status = {FileStatus.Dismissed.Sql()}, warning = @note where id = @id and status = {FileStatus.Failed.Sql()}",
            new { id, note = $"{Actors.Named(actor)} dismissed it." }
        ) > 0;
}
