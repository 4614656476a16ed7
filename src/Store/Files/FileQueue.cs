namespace MemoPipeline.Store.Files;

/// <summary>
/// The files received, and the work outstanding on them. This table, not the job queue, says what remains to be done:
/// a worker leases files, and a lease that is not renewed passes them to the next worker.
/// </summary>
internal static class FileQueue
{
    public const int MostAttempts = 4;
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(8);

    private const string SetAside = "Set aside: the worker stopped again and again while reading this document.";
    private const string Claimable = "status = 'pending' and (lease_until is null or lease_until < @Now)";

    /// <summary>Stores a file, unless the same bytes are stored already.</summary>
    /// <param name="leased">The caller will work on it at once.</param>
    public static (StoredFile File, bool IsNew) Receive(this Session session, Arrival arrival, bool leased = false)
    {
        var (name, source) = (Printable(arrival.Name), Printable(arrival.Source));
        var known = arrival.Content is { } content
            ? session.First<StoredFile>("select * from files where sha256 = @Sha256", new { content.Sha256 })
            : session.First<StoredFile>(
                "select * from files where sha256 is null and source = @source and size = @Size",
                new { source, arrival.Size }
            );
        return known is not null
            ? (known, false)
            : (
                session.First<StoredFile>(
                    """
                    insert into files (sha256, parts, name, source, size, received_at, status, error, expected_number, attempts, lease_until)
                    values (@Sha256, @parts, @name, @source, @Size, @Now, @status, @Refusal, @ExpectedNumber, @attempts, @until) returning *
                    """,
                    new
                    {
                        arrival.Content?.Sha256,
                        parts = arrival.Content?.Save(session) ?? "",
                        name,
                        source,
                        arrival.Size,
                        session.Now,
                        status = arrival.Content is null ? FileStatus.Failed : FileStatus.Pending,
                        arrival.Refusal,
                        arrival.ExpectedNumber,
                        attempts = leased ? 1 : 0,
                        until = leased ? session.In(Lease) : null,
                    }
                )!,
                true
            );
    }

    /// <summary>
    /// Leases the next files to work on. The attempt is counted first, so that a file which kills its worker is found out;
    /// and a file that was in hand when a worker died is tried alone, so that its neighbours are not blamed.
    /// </summary>
    public static List<StoredFile> Claim(this Session session, int most)
    {
        session.Execute(
            $"update files set status = 'failed', error = @error where {Claimable} and attempts >= {MostAttempts}",
            new { session.Now, error = SetAside }
        );
        var next = session.Query<StoredFile>(
            $"select * from files where {Claimable} order by id limit @most",
            new { session.Now, most }
        );
        var claimed = next is [{ Attempts: > 0 } suspect, ..] ? [suspect] : next.TakeWhile(f => f.Attempts == 0).ToList();
        session.Execute(
            "update files set attempts = attempts + 1, lease_until = @until where id = @Id",
            claimed.Select(f => new { f.Id, until = session.In(Lease) })
        );
        return claimed;
    }

    public static void Renew(this Session session, long[] ids) =>
        session.Execute(
            $"update files set lease_until = @until where status = 'pending' and id {session.Dialect.In("@ids")}",
            new { ids, until = session.In(Lease) }
        );

    /// <summary>Hands files back after a failure that was not theirs, such as a full disk.</summary>
    public static void Release(this Session session, long[] ids) =>
        session.Execute(
            $"update files set attempts = 0, lease_until = null where status = 'pending' and id {session.Dialect.In("@ids")}",
            new { ids }
        );

    public static bool HasClaimableFiles(this Session session) =>
        session.First<long?>($"select id from files where {Claimable} limit 1", new { session.Now }) is not null;

    public static long CountFiles(this Session session, string status) =>
        session.First<long>("select count(*) from files where status = @status", new { status });

    public static void Finish(
        this Session session,
        long id,
        string status,
        string? error = null,
        long? memoId = null,
        string? warning = null
    ) =>
        session.Execute(
            "update files set status = @status, error = @error, warning = @warning, memo_id = @memoId, lease_until = null where id = @id",
            new
            {
                id,
                status,
                error = error is null ? null : Printable(error),
                warning = warning is null ? null : Printable(warning),
                memoId,
            }
        );

    /// <summary>Queues a failed file again. One that was refused unread has no bytes to try.</summary>
    public static bool Retry(this Session session, long id) =>
        session.Execute(
            "update files set status = 'pending', error = null, attempts = 0, lease_until = null where id = @id and status = 'failed' and sha256 is not null",
            new { id }
        ) > 0;

    /// <summary>
    /// Leases a known file that is offered again. One that failed gets another try, since its cause may be mended;
    /// one that keeps stopping its worker is set aside.
    /// </summary>
    public static StoredFile Resume(this Session session, StoredFile file)
    {
        if (file is { Status: FileStatus.Pending, Attempts: >= MostAttempts })
        {
            session.Finish(file.Id, FileStatus.Failed, SetAside);
        }
        else if (file is { Status: FileStatus.Pending or FileStatus.Failed, Sha256: not null } && file.Error != SetAside)
        {
            session.Execute(
                "update files set status = 'pending', error = null, attempts = @attempts, lease_until = @until where id = @Id",
                new
                {
                    file.Id,
                    attempts = file.Status == FileStatus.Failed ? 1 : file.Attempts + 1,
                    until = session.In(Lease),
                }
            );
        }

        return session.FileById(file.Id)!;
    }

    public static StoredFile? FileById(this Session session, long id) =>
        session.First<StoredFile>("select * from files where id = @id", new { id });

    public static List<StoredFile> FailedFiles(this Session session, int skip, int take) =>
        session.Query<StoredFile>(
            "select * from files where status = 'failed' order by id desc limit @take offset @skip",
            new { skip, take }
        );

    public static List<StoredFile> RecentFiles(this Session session, int most) =>
        session.Query<StoredFile>("select * from files order by id desc limit @most", new { most });

    public static List<StoredFile> FilesOf(this Session session, long memoId) =>
        session.Query<StoredFile>("select * from files where memo_id = @memoId order by id", new { memoId });

    private static string Printable(string text) => string.Concat(text.Take(1000).Select(c => char.IsControl(c) ? ' ' : c));
}
