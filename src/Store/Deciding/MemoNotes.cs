using MemoPipeline.Store.Access;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Deciding;

/// <param name="Action">As in <c>history.action</c>.</param>
internal sealed record MemoNote(string CreatedAt, string Actor, string Action, string Note);

/// <summary>What colleagues do to a memo without deciding it. None of it changes a term, a status or a caution.</summary>
internal sealed class MemoNotes(Session session)
{
    private const int LongestComment = 2000;

    public List<MemoNote> On(long memoId) =>
        session.Query<MemoNote>(
            "select created_at as CreatedAt, actor, action, note from memo_notes where memo_id = @memoId order by id",
            new { memoId }
        );

    public MemoNote? LastComment(long memoId) => On(memoId).FindLast(note => note.Action == "commented");

    /// <summary>Those who can be assigned a memo: the local analysts and admins, and whoever has signed in through the provider.</summary>
    public List<string> Colleagues() =>
        session.Query<string>(
            $"select name from accounts where role <> '{Role.Viewer}' union select name from provider_accounts order by 1"
        );

    public void Comment(MemoState state, string actor, string? text)
    {
        text = text?.Trim();
        if (text is not { Length: > 0 and <= LongestComment } || text.Contains('\0', StringComparison.Ordinal))
        {
            throw new UserErrorException($"Type a comment of up to {LongestComment} characters first.");
        }

        Add(state, actor, "commented", text);
    }

    /// <param name="colleague">Null for nobody.</param>
    public void Assign(MemoState state, string actor, string? colleague, string? comment)
    {
        if (colleague is not null && !Colleagues().Contains(colleague))
        {
            throw new UserErrorException($"There is no analyst {colleague}.");
        }

        session.Execute("update heads set assigned_to = @colleague where id = @Id", new { state.Id, colleague });
        new MemoClaims(session).Release(state.Id, actor);
        Add(state, actor, "assigned", $"To {colleague ?? "nobody"}.");
        if (!string.IsNullOrWhiteSpace(comment))
        {
            Comment(state, actor, comment);
        }
    }

    public void SetNeedsCopy(MemoState state, string actor, bool needsCopy)
    {
        if (state is not { Status: MemoStatus.NeedsReview, ProposedBy: null })
        {
            throw new UserErrorException("Only a memo that waits, with no proposal on it, can wait for a full copy.");
        }

        session.Execute(
            "update heads set needs_copy = @flag, in_queue = 1 - @flag where id = @Id",
            new { state.Id, flag = needsCopy ? 1 : 0 }
        );
        Add(state, actor, "marked", needsCopy ? "It needs a full copy." : "It is back in the queue.");
    }

    private void Add(MemoState state, string actor, string action, string note) =>
        session.Execute(
            "insert into memo_notes (memo_id, revision_id, created_at, actor, action, note) values (@Id, @RevisionId, @Now, @actor, @action, @note)",
            new
            {
                state.Id,
                state.RevisionId,
                session.Now,
                actor,
                action,
                note,
            }
        );
}
