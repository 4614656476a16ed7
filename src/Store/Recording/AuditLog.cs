using System.Globalization;

namespace MemoPipeline.Store.Recording;

/// <param name="Text">Part of the actor, subject or detail, in any letter case.</param>
internal sealed record AuditFilter(string? Text = null, string? Action = null, DateOnly? From = null, DateOnly? To = null);

/// <summary>The record of who changed what, as a chain of hashes.</summary>
internal sealed class AuditLog(Session session)
{
    /// <summary>The id and hash of the last row, so that the loss of rows at the end shows too.</summary>
    private const string EndMark = "audit log ends with";
    private const int Batch = 2000;

    public string? End => new Marks(session).Get(EndMark);

    public void Add(string actor, AuditAction action, string subject, string detail = "") =>
        Append(
            new AuditEntry
            {
                Actor = actor,
                Action = action.Spelling(),
                Subject = subject,
                Detail = detail,
            },
            null
        );

    public void Append(AuditEntry entry, long? revisionId)
    {
        var (last, previous) = End?.Split(' ') is [var id, var hash]
            ? (long.Parse(id, CultureInfo.InvariantCulture), hash)
            : (0, "");
        entry = entry with { Id = last + 1, At = session.Now, Subject = OneLine(entry.Subject), Detail = OneLine(entry.Detail) };
        entry = entry with { Hash = entry.HashAfter(previous) };
        session.Execute(
            """
            insert into audit_rows (id, at, actor, action, subject, detail, revision_id, hash)
            values (@Id, @At, @Actor, @Action, @Subject, @Detail, @revisionId, @Hash)
            """,
            new
            {
                entry.Id,
                entry.At,
                entry.Actor,
                entry.Action,
                entry.Subject,
                entry.Detail,
                revisionId,
                entry.Hash,
            }
        );
        new Marks(session).Set(EndMark, $"{entry.Id} {entry.Hash}");
    }

    public List<AuditEntry> About(string subject) =>
        session.Query<AuditEntry>("select * from audit_log where subject = @subject order by id", new { subject });

    public List<AuditEntry> OfMemo(long memoId) =>
        session.Query<AuditEntry>("select * from audit_log where memo_id = @memoId order by id", new { memoId });

    /// <summary>Newest first.</summary>
    public (List<AuditEntry> Entries, long Total) Find(AuditFilter filter, int skip, int take)
    {
        var where =
            "at >= @first and at < @end"
            + (filter.Action is null ? "" : " and action = @Action")
            + (filter.Text is null ? "" : " and lower(actor || ' ' || subject || ' ' || detail) like lower(@pattern) escape '!'");
        var parameters = new
        {
            filter.Action,
            pattern = LikePattern.Containing(filter.Text ?? ""),
            first = filter.From?.Iso() ?? "",
            end = filter.To is { } to ? to.Iso() + "U" : "9999",
            skip,
            take,
        };
        return (
            session.Query<AuditEntry>(
                $"select * from audit_log where {where} order by id desc limit @take offset @skip",
                parameters
            ),
            session.First<long>($"select count(*) from audit_rows where {where}", parameters)
        );
    }

    /// <summary>Each place at which the chain is broken.</summary>
    public List<string> Problems()
    {
        var (problems, last) = (new List<string>(), new AuditEntry());
        const string Next = "select * from audit_log where id > @Id order by id limit @Batch";
        while (session.Query<AuditEntry>(Next, new { last.Id, Batch }) is [_, ..] entries)
        {
            foreach (var entry in entries)
            {
                if (entry.Id != last.Id + 1)
                {
                    problems.Add($"The audit log has lost the rows between {last.Id} and {entry.Id}.");
                }
                else if (entry.Hash != entry.HashAfter(last.Hash))
                {
                    problems.Add($"Row {entry.Id} of the audit log does not match its hash.");
                }

                last = entry;
            }
        }

        if ($"{last.Id} {last.Hash}" != (End ?? "0 "))
        {
            problems.Add($"The audit log ends with row {last.Id}, which is not the last that was written.");
        }

        return problems;
    }

    private static string OneLine(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) || char.IsSurrogate(c) ? ' ' : c));
}
