using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using MemoPipeline.Store.Operations;

namespace MemoPipeline.Store.Memos;

/// <summary>Derives each memo's status, doubts and periods from its own standing, OCC's listing, and the rest of its family.</summary>
internal static class Settling
{
    private const int MostDoubts = 200;

    public static void Settle(this Session session, IEnumerable<string> keys)
    {
        var ids = session.FamilyOf(keys);
        if (ids.Length == 0)
        {
            return;
        }

        var inFamily = session.Dialect.In("@ids");
        var heads = session.Query<Head>($"select * from heads where id {inFamily} order by id", new { ids });
        var revisions = session
            .Query<Revision>(
                $"select r.* from heads h join revisions r on r.id = h.revision_id where h.id {inFamily}",
                new { ids }
            )
            .ToDictionary(r => r.MemoId);
        var members = heads.ConvertAll(head =>
        {
            var revision = revisions[head.Id];
            var memo = revision.ReadTerms();
            List<Finding> doubts =
            [
                .. session.StillOpen(revision.ReadDoubts()),
                .. memo.Number is { } n && session.Listed(n) is { } listed ? ListingCheck.Run(memo, listed) : [],
            ];
            var standing = StandingOf(revision, doubts);
            return (Head: head, Revision: revision, Doubts: doubts, Filed: new FiledMemo(head.Id, memo, standing, head.Version));
        });
        var book = new Book(members.Select(m => m.Filed));
        var links = book.Links.ToDictionary(l => l.Filed.Id);
        foreach (var (head, revision, doubts, filed) in members)
        {
            var link = links.GetValueOrDefault(head.Id);
            var status = link switch
            {
                null => MemoStatus.Rejected,
                { SupersededBy: not null } => MemoStatus.Superseded,
                { Accepted: false } => MemoStatus.NeedsReview,
                _ => filed.Standing == Standing.Approved ? MemoStatus.Approved : MemoStatus.AutoApproved,
            };
            WriteHead(session, head, status, link);
            WriteDoubts(session, head, status == MemoStatus.NeedsReview ? [.. doubts, .. link!.Doubts] : []);
            WriteState(session, head, revision, filed.Memo, status);
        }

        TermRows.WritePeriods(session, ids, book.Periods);
    }

    /// <summary>Whether a memo is in the audit sample. It depends on the number alone, so it is the same in every run.</summary>
    public static bool IsSampled(int number, double percent) =>
        BinaryPrimitives.ReadUInt32BigEndian(SHA256.HashData(Encoding.ASCII.GetBytes(number.Plain()))) % 10_000 < percent * 100;

    /// <summary>A memo that nobody has decided or changed is proven exactly while it has no open doubt.</summary>
    private static Standing StandingOf(Revision revision, List<Finding> openDoubts)
    {
        if (revision.Standing is Standing.Approved or Standing.Rejected)
        {
            return revision.Standing;
        }

        var isLifted = revision.ChangedBy is null && revision.ReadDoubts().Count > 0;
        return openDoubts.Count == 0 && (revision.Standing == Standing.Proven || isLifted) ? Standing.Proven : Standing.Doubted;
    }

    private static void WriteHead(Session session, Head head, string status, Link? link)
    {
        var (supersededBy, revises) = (link?.SupersededBy?.Id, link?.Revises?.Id);
        if (status == head.Status && supersededBy == head.SupersededBy && revises == head.Revises)
        {
            return;
        }

        var skipped = status == MemoStatus.AutoApproved;
        var audit =
            skipped ? head.Audit ?? (IsSampled(head.Number ?? 0, session.Rules.AuditPercent) ? AuditOutcome.Due : null)
            : head.Audit == AuditOutcome.Due ? null
            : head.Audit;
        session.Execute(
            """
            update heads set status = @status, superseded_by = @supersededBy, revises = @revises, queued_at = @queuedAt, audit = @audit,
              skipped_review = coalesce(@skippedReview, skipped_review)
            where id = @Id
            """,
            new
            {
                head.Id,
                status,
                supersededBy,
                revises,
                queuedAt = status == MemoStatus.NeedsReview || audit == AuditOutcome.Due ? head.QueuedAt ?? session.Now : null,
                audit,
                skippedReview = skipped ? 1
                : status == MemoStatus.NeedsReview ? 0
                : (int?)null,
            }
        );
    }

    // Rows are kept after a decision, for the dashboard's commonest doubts; the view shows only those still open.
    private static void WriteDoubts(Session session, Head head, List<Finding> doubts)
    {
        if (doubts.Count > 0)
        {
            session.Execute("delete from doubt_rows where memo_id = @Id", new { head.Id });
            session.Execute(
                "insert into doubt_rows (memo_id, place, path, code, message, suggestion) values (@Id, @place, @Path, @Code, @Message, @Suggestion)",
                doubts
                    .Take(MostDoubts)
                    .Select(
                        (d, place) =>
                            new
                            {
                                head.Id,
                                place,
                                Path = d.Path.Text,
                                d.Code.Code,
                                d.Message,
                                d.Suggestion,
                            }
                    )
            );
        }
    }

    private static void WriteState(Session session, Head head, Revision revision, Memo memo, string status)
    {
        var last =
            head.Status.Length == 0
                ? default
                : session.First<(long RevisionId, string? Status)>(
                    "select revision_id, status from states where memo_id = @Id order by id desc limit 1",
                    new { head.Id }
                );
        if (last == (revision.Id, status))
        {
            return;
        }

        var change = (MemoStatus.IsPublished(last.Status), MemoStatus.IsPublished(status)) switch
        {
            (false, true)
                when last.Status is null
                    || session.First<long>(
                        "select count(*) from states where memo_id = @Id and change is not null",
                        new { head.Id }
                    ) == 0 => "added",
            (false, true) => "corrected",
            (true, true) when session.RevisionById(last.RevisionId).Terms != revision.Terms => "corrected",
            (true, false) => status == MemoStatus.Superseded ? "superseded" : "withdrawn",
            _ => null,
        };
        var id = session.First<long>(
            "insert into states (memo_id, revision_id, created_at, status, change) values (@memoId, @revisionId, @Now, @status, @change) returning id",
            new
            {
                memoId = head.Id,
                revisionId = revision.Id,
                session.Now,
                status,
                change,
            }
        );
        if (change is not null || (last.Status is null && status == MemoStatus.NeedsReview))
        {
            session.AlertIfWatched($"state {id}", head.Id, memo, change ?? "received, and awaits review");
        }
    }
}
