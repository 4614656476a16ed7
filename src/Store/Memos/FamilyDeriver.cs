using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Operations;

namespace MemoPipeline.Store.Memos;

/// <summary>Derives each memo's status, doubts and periods from its own standing, OCC's listing, and the rest of its family.</summary>
internal static class FamilyDeriver
{
    /// <summary>The extractor counts like doubts together, so only a list of changes can be longer. The desk shows them all.</summary>
    private const int MostDoubts = 200;

    public static void Settle(this Session session, IEnumerable<string> keys)
    {
        var ids = session.FamilyOf(keys);
        if (ids.Length == 0)
        {
            return;
        }

        var members = session.MembersOf(ids);
        var book = new MemoFamily(members.Select(m => m.Filed));
        var links = book.Links.ToDictionary(l => l.Filed.Id);
        var current = new List<FiledMemo>();
        foreach (var member in members)
        {
            var link = links.GetValueOrDefault(member.Head.Id);
            var status = StatusOf(link);
            WriteHead(session, member.Head, status, link);
            WriteDoubts(
                session,
                member.Head,
                status == MemoStatus.NeedsReview ? [.. member.Doubts, .. link!.Doubts, .. Proposal.DoubtsOf(member.Revision)] : []
            );
            WriteState(session, member, link, status);
            if (status is not (MemoStatus.Rejected or MemoStatus.Superseded))
            {
                current.Add(member.Filed with { Standing = MemoStatus.StandingOf(status) });
            }
        }

        TermRows.WritePeriods(session, [.. members.Where(m => m.Head.Status.Length > 0).Select(m => m.Head.Id)], book.Periods);
        session.FollowBooks(book.Moves);
        MarkStale(session.Stale, members, new Lazy<MemoFamily>(() => new MemoFamily(current, StatusBasis.Settled)));
    }

    /// <summary>Whether a memo is in the audit sample. It depends on the number alone, so it is the same in every run.</summary>
    public static bool IsSampled(int number, double percent) =>
        BinaryPrimitives.ReadUInt32BigEndian(SHA256.HashData(Encoding.ASCII.GetBytes(number.Plain()))) % 10_000 < percent * 100;

    private static string StatusOf(LinkedMemo? link) =>
        link switch
        {
            null => MemoStatus.Rejected,
            { SupersededBy: not null } => MemoStatus.Superseded,
            { Accepted: false } => MemoStatus.NeedsReview,
            { Filed.Standing: Standing.Approved } => MemoStatus.Approved,
            _ => MemoStatus.AutoApproved,
        };

    private static void MarkStale(StaleRoots stale, List<FamilyMember> members, Lazy<MemoFamily> settled)
    {
        foreach (var member in members)
        {
            stale.Add(member.Filed.Memo);
            if (member.Listed is { } listed)
            {
                stale.Add(listed);
            }

            foreach (var key in FiledMemo.KeysOf(member.Filed.Memo))
            {
                stale.Books[key] = settled;
            }
        }
    }

    private static void WriteHead(Session session, MemoState head, string status, LinkedMemo? link)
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
    private static void WriteDoubts(Session session, MemoState head, List<CheckResult> doubts)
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

    private static void WriteState(Session session, FamilyMember member, LinkedMemo? link, string status)
    {
        var (head, revision) = (member.Head, member.Revision);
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

        var change = ChangeOf(session, last, revision, status);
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
            // A cancellation need not name the root that its target made, which is the one that is held by then.
            var threatened = link?.Threatens.SelectMany(other => other.Memo.Symbols()) ?? [];
            session.AlertIfWatched(
                $"state {id}",
                head.Id,
                member.Filed.Memo,
                threatened,
                change ?? "received, and awaits review"
            );
        }
    }

    /// <summary>What the change feed says of a step, if anything.</summary>
    private static string? ChangeOf(Session session, (long RevisionId, string? Status) last, Revision revision, string status)
    {
        var wasPublished = MemoStatus.IsPublished(last.Status);
        if (!MemoStatus.IsPublished(status))
        {
            var how = status == MemoStatus.Superseded ? "superseded" : "withdrawn";
            return wasPublished ? how : null;
        }

        if (wasPublished)
        {
            return session.RevisionById(last.RevisionId).Terms == revision.Terms ? null : "corrected";
        }

        const string Reported = "select count(*) from states where memo_id = @MemoId and change is not null";
        return last.Status is null || session.First<long>(Reported, new { revision.MemoId }) == 0 ? "added" : "corrected";
    }
}
