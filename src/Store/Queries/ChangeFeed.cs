namespace MemoPipeline.Store.Queries;

/// <summary>The changes of published terms, in the order made.</summary>
internal sealed class ChangeFeed(Session session)
{
    /// <summary>Writes are serialised, so no change can later appear behind a cursor.</summary>
    public List<MemoChange> After(long after, int most) =>
        session
            .Query<(long Id, string At, string Change, long MemoId, string Status, string Terms)>(
                """
                select s.id, s.created_at, s.change, s.memo_id, s.status, r.terms from states s join revisions r on r.id = s.revision_id
                where s.id > @after and s.change is not null order by s.id limit @most
                """,
                new { after, most }
            )
            .ConvertAll(r => new MemoChange(r.Id, r.At, r.Change, r.MemoId, r.Status, MemoJson.Read<Memo>(r.Terms)));
}

/// <param name="Change"><c>added</c>, <c>corrected</c>, <c>withdrawn</c> or <c>superseded</c>.</param>
internal sealed record MemoChange(long Cursor, string At, string Change, long MemoId, string Status, Memo Memo);
