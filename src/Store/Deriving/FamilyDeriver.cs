using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Alerts;
using MemoPipeline.Store.Books;
using MemoPipeline.Store.Control;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Store.Deriving;

/// <summary>Derives each memo's status, doubts and periods from its own standing, OCC's listing, and the rest of its family.</summary>
internal sealed class FamilyDeriver(Session session)
{
    /// <summary>The extractor counts like doubts together, so only a list of changes can be longer. The desk shows them all.</summary>
    private const int MostDoubts = 200;

    /// <param name="newMemoId">The memo that is being filed, if one is. It has no status or derived rows yet.</param>
    public void Derive(IEnumerable<string> keys, long? newMemoId = null)
    {
        var ids = new MemoStates(session).IdsInFamilyOf(keys);
        if (ids.Length == 0)
        {
            return;
        }

        var members = new StoredFamilies(session).MembersOf(ids);
        var family = new MemoFamily(members.Where(m => !m.IsHeld).Select(m => m.Filed));
        var links = family.Links.Concat(LinksOfHeld(members)).ToDictionary(l => l.Filed.Id);
        var current = new List<FiledMemo>();
        foreach (var member in members)
        {
            var link = links.GetValueOrDefault(member.State.Id);
            var status = StatusOf(link);
            var isNew = member.State.Id == newMemoId;
            var disputes = status.IsPublished() ? member.Disputes : [];
            var dispute = disputes.Count > 0 ? string.Join(' ', disputes.Select(doubt => doubt.Message)) : null;
            if (isNew || HasChanged(member.State, status, link) || dispute != member.State.Dispute)
            {
                WriteStatus(member, status, link, dispute);
            }

            WriteDoubts(
                member.State,
                status == MemoStatus.NeedsReview
                    ? [.. member.Doubts.Union(member.Disputes), .. link!.Doubts, .. Proposal.DoubtsOf(member.Revision)]
                    : disputes
            );
            WriteStatusHistory(member, link, status, isNew);
            if (status is not (MemoStatus.Rejected or MemoStatus.Superseded))
            {
                current.Add(member.Filed with { Standing = status.ToStanding(), Dispute = dispute });
            }
        }

        new TermRows(session).WritePeriods([.. ids.Where(id => id != newMemoId)], family.Periods);
        new SavedBooks(session).Follow(family.Moves);
        MarkStale(members, new Lazy<MemoFamily>(() => new MemoFamily(current, StatusBasis.Stored)));
    }

    /// <summary>Whether a memo is in the audit sample. It depends on the number alone, so it is the same in every run.</summary>
    public static bool IsSampled(int number, double percent) =>
        BinaryPrimitives.ReadUInt32BigEndian(SHA256.HashData(Encoding.ASCII.GetBytes(number.Plain()))) % 10_000 < percent * 100;

    /// <summary>Where each held memo would stand among the others. Nothing supersedes it meanwhile.</summary>
    private static List<LinkedMemo> LinksOfHeld(List<FamilyMember> members)
    {
        var held = members.Where(member => member.IsHeld).Select(member => member.State.Id).ToList();
        var links =
            held.Count == 0
                ? []
                : new MemoFamily(members.Select(m => m.Filed)).Links.FindAll(link => held.Contains(link.Filed.Id));
        links.ForEach(link => link.SupersededBy = null);
        return links;
    }

    private static MemoStatus StatusOf(LinkedMemo? link) =>
        link switch
        {
            null => MemoStatus.Rejected,
            { SupersededBy: not null } => MemoStatus.Superseded,
            { Accepted: false } => MemoStatus.NeedsReview,
            { Filed.Standing: Standing.Approved } => MemoStatus.Approved,
            _ => MemoStatus.AutoApproved,
        };

    private void MarkStale(List<FamilyMember> members, Lazy<MemoFamily> derived)
    {
        var stale = session.State<StaleRoots>();
        foreach (var member in members)
        {
            stale.Add(member.Filed.Memo);
            if (member.Listed is { } listed)
            {
                stale.Add(listed);
            }

            foreach (var key in FiledMemo.KeysOf(member.Filed.Memo))
            {
                session.State<DerivedFamilies>().ByKey[key] = derived;
            }
        }
    }

    private static bool HasChanged(MemoState state, MemoStatus status, LinkedMemo? link) =>
        (status, link?.SupersededBy?.Id, link?.Revises?.Id) != (state.Status, state.SupersededBy, state.Revises);

    private void WriteStatus(FamilyMember member, MemoStatus status, LinkedMemo? link, string? dispute)
    {
        var (state, audit) = (member.State, AuditOf(member, status));
        var isQueued = status == MemoStatus.NeedsReview || audit == AuditOutcome.Due || dispute is not null;
        session.Execute(
            """
            update heads set status = @status, superseded_by = @supersededBy, revises = @revises, queued_at = @queuedAt, audit = @audit, dispute = @dispute,
              restricted = restricted * @staysRestricted, needs_copy = needs_copy * @waits,
              in_queue = case when @disputed = 1 then 1 else @waits * (1 - needs_copy) end,
              assigned_to = case when @waits + @disputed > 0 then assigned_to end,
              skipped_review = coalesce(@skippedReview, skipped_review)
            where id = @Id
            """,
            new
            {
                state.Id,
                status,
                supersededBy = link?.SupersededBy?.Id,
                revises = link?.Revises?.Id,
                queuedAt = isQueued ? state.QueuedAt ?? session.Now : null,
                audit,
                dispute,
                staysRestricted = status.IsPublished() ? 0 : 1,
                waits = status == MemoStatus.NeedsReview ? 1 : 0,
                disputed = dispute is null ? 0 : 1,
                skippedReview = status switch
                {
                    MemoStatus.AutoApproved => 1,
                    MemoStatus.NeedsReview => 0,
                    _ => (int?)null,
                },
            }
        );
    }

    /// <summary>Only a memo that skips review is drawn for audit. An audit that was made stays on record.</summary>
    private AuditOutcome? AuditOf(FamilyMember member, MemoStatus status)
    {
        var state = member.State;
        if (status != MemoStatus.AutoApproved)
        {
            return state.Audit == AuditOutcome.Due ? null : state.Audit;
        }

        var isJustCleared = state is { Status: not MemoStatus.AutoApproved, Audit: null } && member.Revision.Doubts != "[]";
        var testsWording = isJustCleared && new StoredWordings(session).DrawForAudit(state.Id);
        return state.Audit
            ?? (testsWording || IsSampled(state.Number ?? 0, session.Policy.AuditPercent) ? AuditOutcome.Due : null);
    }

    // Rows are kept after a decision, for the dashboard's commonest doubts; the view shows only those still open.
    private void WriteDoubts(MemoState state, List<CheckResult> doubts)
    {
        if (doubts.Count > 0)
        {
            session.Execute("delete from doubt_rows where memo_id = @Id", new { state.Id });
            session.Execute(
                "insert into doubt_rows (memo_id, place, path, code, message, suggestion) values (@Id, @place, @Path, @Code, @Message, @Suggestion)",
                doubts
                    .Take(MostDoubts)
                    .Select(
                        (d, place) =>
                            new
                            {
                                state.Id,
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

    private void WriteStatusHistory(FamilyMember member, LinkedMemo? link, MemoStatus status, bool isNew)
    {
        var (state, revision) = (member.State, member.Revision);
        var last = isNew
            ? null
            : session.First<StatusStep>(
                "select revision_id, status from states where memo_id = @Id order by id desc limit 1",
                new { state.Id }
            );
        if (last?.RevisionId == revision.Id && last.Status == status)
        {
            return;
        }

        var change = ChangeOf(last, revision, status);
        var cause = change is { } made
            ? new Gate(session).Record(
                new PublishedChange(state, member.Filed.Memo, made, last?.Status.IsPublished() == true),
                revision
            )
            : null;

        // The history has each revision already, so it needs only the causes that are not the memo's own.
        var told = last?.RevisionId == revision.Id || cause?.Actor != revision.Actor ? cause : null;
        var id = session.First<long>(
            "insert into states (memo_id, revision_id, created_at, status, change, actor, cause) values (@memoId, @revisionId, @Now, @status, @change, @Actor, @What) returning id",
            new
            {
                memoId = state.Id,
                revisionId = revision.Id,
                session.Now,
                status,
                change,
                told?.Actor,
                told?.What,
            }
        );
        if (change is not null || (last is null && status == MemoStatus.NeedsReview))
        {
            // A cancellation need not name the root that its target made, which is the one that is held by then.
            var threatened = link?.Threatens.SelectMany(other => other.Memo.Symbols()) ?? [];
            var what = change?.Spelling() ?? "received, and awaits review";
            new Outbox(session).AlertIfWatched($"state {id}", state.Id, member.Filed.Memo, threatened, what);
        }
    }

    /// <summary>What the change feed says of a step, if anything.</summary>
    private FeedChange? ChangeOf(StatusStep? last, Revision revision, MemoStatus status)
    {
        if (last is not null && last.Status.IsPublished())
        {
            if (!status.IsPublished())
            {
                return status == MemoStatus.Superseded ? FeedChange.Superseded : FeedChange.Withdrawn;
            }

            return new Revisions(session).ById(last.RevisionId).Terms == revision.Terms ? null : FeedChange.Corrected;
        }

        if (!status.IsPublished())
        {
            return null;
        }

        const string Reported = "select count(*) from states where memo_id = @MemoId and change is not null";
        var wasEverPublished = last is not null && session.First<long>(Reported, new { revision.MemoId }) > 0;
        return wasEverPublished ? FeedChange.Corrected : FeedChange.Added;
    }

    private sealed record StatusStep
    {
        public long RevisionId { get; init; }
        public MemoStatus Status { get; init; }
    }
}
