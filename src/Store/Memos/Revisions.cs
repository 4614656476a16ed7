namespace MemoPipeline.Store.Memos;

/// <summary>Reads memos' revisions. Only <c>MemoWriter</c> appends one.</summary>
internal sealed class Revisions(Session session)
{
    public Revision ById(long id) => session.First<Revision>("select * from revisions where id = @id", new { id })!;

    public List<Revision> Of(long memoId) =>
        session.Query<Revision>("select * from revisions where memo_id = @memoId order by id", new { memoId });

    /// <summary>The memo as it was before its proposal, and before the proposer's own edits. A colleague's edits stay.</summary>
    public Revision BeforeProposal(MemoState state) =>
        Of(state.Id).Last(r => Proposal.In(r) is null && (r.ChangedBy is null || r.ChangedBy != state.ProposedBy));

    /// <summary>Everyone who has edited the terms since they were last read or approved.</summary>
    public List<string> EditorsOf(long memoId) =>
        [
            .. Enumerable
                .Reverse(Of(memoId))
                .Select(r => r.ChangedBy)
                .TakeWhile(editor => editor is not null)
                .Distinct()
                .OfType<string>(),
        ];

    /// <summary>The memo without any edit that nobody has approved.</summary>
    public Revision BeforeEdits(long memoId) => Of(memoId).Last(r => r is { Proposal: null, ChangedBy: null });

    public List<FieldChange> ChangesIn(long revisionId) =>
        session
            .Query<(string, string?, string?)>(
                "select path, old_value, new_value from revision_changes where revision_id = @revisionId order by path",
                new { revisionId }
            )
            .ConvertAll(c => new FieldChange(new FieldPath(c.Item1), c.Item2, c.Item3));

    /// <summary>The revisions that analysts approved and that still stand, in the order approved. Memos that skipped review are never among them.</summary>
    public List<Revision> AnalystApprovals() =>
        session.Query<Revision>(
            "select r.* from heads h join revisions r on r.id = h.revision_id where r.standing = 'Approved' order by r.id"
        );
}
