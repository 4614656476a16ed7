using MemoPipeline.Store.Leases;

namespace MemoPipeline.Store.Files;

/// <summary>
/// The files received, and the work outstanding on them. This table, not the job queue, says what remains to be done:
/// a worker leases files, and a lease that is not renewed passes them to the next worker.
/// </summary>
internal sealed class FileQueue(Session session)
{
    /// <summary>A file that was in hand at this many deaths is next read in a process of its own. That alone blames it for nothing.</summary>
    public const int AttemptsBeforeIsolation = 2;

    /// <summary>How the error of a file that kills its reader begins.</summary>
    public const string SetAside = "Set aside";

    private static readonly string NotLeased =
        $"status = {FileStatus.Pending.Sql()} and (lease_until is null or lease_until < @Now)";

    /// <summary>Stores a file, unless the same bytes are stored already.</summary>
    /// <param name="leased">The caller will work on it at once.</param>
    public (StoredFile File, bool IsNew) Receive(IncomingFile incoming, bool leased = false)
    {
        var (name, source) = (Printable(incoming.Name), Printable(incoming.Source));
        var known = incoming.Content is { } content
            ? session.First<StoredFile>("select * from files where sha256 = @Sha256", new { content.Sha256 })
            : session.First<StoredFile>(
                "select * from files where source = @source and sha256 is null and size = @Size",
                new { source, incoming.Size }
            );
        if (known is not null)
        {
            return (WithNotesOf(incoming, known), false);
        }

        var inHand = leased && incoming.FirstStatus == FileStatus.Pending;
        var file = new StoredFile
        {
            Sha256 = incoming.Content?.Sha256,
            Parts = incoming.Content?.Save(session) ?? "",
            Name = name,
            Source = source,
            Size = incoming.Size,
            ReceivedAt = session.Now,
            Status = incoming.FirstStatus,
            Error = incoming.Refusal,
            ExpectedNumber = incoming.ExpectedNumber,
            SentBy = incoming.SentBy,
            Insisted = incoming.Insisted,
            MailNotes = MailNote.ToJson(incoming.MailNotes),
            SourceName = Printable(incoming.SourceName ?? SourceOf(incoming)),
            Attempts = inHand ? 1 : 0,
            LeaseUntil = inHand ? session.In(Lease.Duration) : null,
            Holder = inHand ? LeaseHolder.This : null,
        };
        var id = session.First<long>(
            """
            insert into files (sha256, parts, name, source, size, received_at, status, error, expected_number,
              attempts, lease_until, holder, sent_by, source_name, insisted, mail_notes)
            values (@Sha256, @Parts, @Name, @Source, @Size, @ReceivedAt, @Status, @Error, @ExpectedNumber,
              @Attempts, @LeaseUntil, @Holder, @SentBy, @SourceName, case when @Insisted then 1 else 0 end, @MailNotes)
            returning id
            """,
            file
        );
        return (file with { Id = id }, true);
    }

    /// <summary>Leases the next files to work on, as they were before this attempt was counted.</summary>
    public List<StoredFile> LeaseNext(int most)
    {
        var leased = session.Query<StoredFile>(
            $"select * from files where {NotLeased} order by id limit @most",
            new { session.Now, most }
        );
        session.Execute(
            "update files set attempts = attempts + 1, lease_until = @until, holder = @holder where id = @Id",
            leased.Select(f => new
            {
                f.Id,
                until = session.In(Lease.Duration),
                holder = LeaseHolder.This,
            })
        );
        return leased;
    }

    /// <summary>Ends the leases of processes on this machine that have died, which need not wait to lapse.</summary>
    public void FreeFilesOfTheDead()
    {
        var holders = session.Query<string>(
            $"select distinct holder from files where status = {FileStatus.Pending.Sql()} and holder is not null"
        );
        session.Execute(
            $"update files set lease_until = null, holder = null where status = {FileStatus.Pending.Sql()} and holder = @holder",
            holders.Where(LeaseHolder.IsDead).Select(holder => new { holder })
        );
    }

    /// <summary>Keeps leased files leased.</summary>
    public static Lease KeepLeased(Database database, long[] ids) => new(database, session => new FileQueue(session).Renew(ids));

    public void Renew(long[] ids) =>
        session.ExecuteEach(
            $"update files set lease_until = @at where status = {FileStatus.Pending.Sql()} and id in @keys",
            ids,
            session.In(Lease.Duration)
        );

    /// <summary>Hands files back after a failure that was not theirs, such as a full disk.</summary>
    public void Release(long[] ids) =>
        session.ExecuteEach(
            $"update files set attempts = attempts - 1, lease_until = null, holder = null where status = {FileStatus.Pending.Sql()} and id in @keys",
            ids
        );

    public bool HasFilesToLease() =>
        session.First<long?>($"select id from files where {NotLeased} limit 1", new { session.Now }) is not null;

    /// <summary>The files that some process has in hand or has yet to take.</summary>
    public List<long> PendingIds() => session.Query<long>($"select id from files where status = {FileStatus.Pending.Sql()}");

    public long Count(FileStatus status) =>
        session.First<long>("select count(*) from files where status = @status", new { status });

    public void Finish(long id, FileStatus status, string? error = null, long? memoId = null, string? warning = null) =>
        session.Execute(
            "update files set status = @status, error = @error, warning = @warning, memo_id = @memoId, lease_until = null, holder = null where id = @id",
            new
            {
                id,
                status,
                error = error is null ? null : Printable(error),
                warning = warning is null ? null : Printable(warning),
                memoId,
            }
        );

    /// <summary>
    /// Leases a known file that is offered again, and returns null if it is not the caller's to read. One that failed gets
    /// another try, since its cause may be mended. One under suspicion is left for the worker, which isolates it.
    /// </summary>
    public StoredFile? Resume(StoredFile file)
    {
        var isInHand = file.Status == FileStatus.Pending && file.LeaseUntil.IsAfter(session.Now);
        if (isInHand || !(file.Status == FileStatus.Pending || file.CanBeRetried))
        {
            return null;
        }

        if (file.Status != FileStatus.Pending)
        {
            new StoredFiles(session).Retry(file.Id);
            file = ById(file.Id)!;
        }

        if (file.IsSuspect)
        {
            return null;
        }

        session.Execute(
            "update files set attempts = attempts + 1, lease_until = @until, holder = @holder where id = @Id",
            new
            {
                file.Id,
                until = session.In(Lease.Duration),
                holder = LeaseHolder.This,
            }
        );
        return file;
    }

    public StoredFile? ById(long id) => session.First<StoredFile>("select * from files where id = @id", new { id });

    /// <summary>Records a memo of a file other than its first.</summary>
    public void AddFurtherMemo(long fileId, long memoId) =>
        session.Execute(
            "insert into further_memos (file_id, memo_id) values (@fileId, @memoId) on conflict do nothing",
            new { fileId, memoId }
        );

    /// <summary>
    /// An e-mail may take back a file that is already stored, so what it says is added, and the file is read again.
    /// Who sent a further copy does not matter.
    /// </summary>
    private StoredFile WithNotesOf(IncomingFile incoming, StoredFile known)
    {
        var before = MailNote.Parse(known.MailNotes);
        var added = incoming.MailNotes.Where(note => note.Kind != MailNoteKind.Stranger).Except(before).ToList();
        if (added.Count == 0)
        {
            return known;
        }

        var isReadAgain = known.Status is FileStatus.Extracted or FileStatus.Unpacked;
        var file = known with
        {
            MailNotes = MailNote.ToJson([.. before, .. added]),
            Status = isReadAgain ? FileStatus.Pending : known.Status,
            Attempts = isReadAgain ? 0 : known.Attempts,
        };
        session.Execute("update files set mail_notes = @MailNotes, status = @Status, attempts = @Attempts where id = @Id", file);
        return file;
    }

    private static string SourceOf(IncomingFile incoming) => incoming.SentBy is null ? "the command line" : "upload";

    private static string Printable(string text) => string.Concat(text.Take(1000).Select(c => char.IsControl(c) ? ' ' : c));
}
