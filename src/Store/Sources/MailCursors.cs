namespace MemoPipeline.Store.Sources;

/// <summary>
/// How far an IMAP folder has been read. Its numbers mean something only while the folder keeps its
/// <paramref name="UidValidity"/>.
/// </summary>
/// <param name="Missed">
/// The messages up to <paramref name="LastUid"/> that the server would not give. Each pass asks for them again.
/// </param>
internal sealed record MailCursor(uint UidValidity, uint LastUid, IReadOnlyList<uint> Missed);

internal sealed class MailCursors(Session session)
{
    public MailCursor? Of(string folder) =>
        session
            .Query<(long Validity, long Last, string Missed)>(
                "select uid_validity, last_uid, missed_uids from mail_cursors where folder = @folder",
                new { folder }
            )
            .Select(row => new MailCursor(
                (uint)row.Validity,
                (uint)row.Last,
                [.. row.Missed.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(uint.Parse)]
            ))
            .FirstOrDefault();

    /// <summary>
    /// A node that has lost its lease may set it back. Messages are then fetched twice, but still stored once.
    /// </summary>
    public void Set(string folder, MailCursor cursor) =>
        session.Execute(
            """
            insert into mail_cursors (folder, uid_validity, last_uid, missed_uids) values (@folder, @validity, @last, @missed)
            on conflict (folder) do update set
              uid_validity = excluded.uid_validity, last_uid = excluded.last_uid, missed_uids = excluded.missed_uids
            """,
            new
            {
                folder,
                validity = (long)cursor.UidValidity,
                last = (long)cursor.LastUid,
                missed = string.Join(' ', cursor.Missed),
            }
        );
}
