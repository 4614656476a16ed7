namespace MemoPipeline.Store.Memos;

/// <param name="Audit">List the audit sample in place of the doubts.</param>
internal sealed record QueueFilter(bool Audit = false, string? Event = null, string? Code = null, bool DueOnly = false);

internal sealed record Doubt(long MemoId, Pointer Path, DoubtKind Code, string Message, string? Suggestion);

/// <summary>The memos that await an analyst, soonest effective date first.</summary>
internal static class ReviewQueue
{
    private const string Order =
        "order by case when postponed_until > @Now then 1 else 0 end, coalesce(effective_date, '9999'), id";

    public static (List<Head> Memos, long Total) Queue(this Session session, QueueFilter filter, int skip, int take)
    {
        var where = string.Join(
            " and ",
            new[]
            {
                Waiting(filter.Audit),
                filter.Event is null ? null : "event = @Event",
                filter.Code is null ? null : "exists (select 1 from doubt_rows d where d.memo_id = heads.id and d.code = @Code)",
                filter.DueOnly ? "effective_date <= @tomorrow" : null,
            }.OfType<string>()
        );
        var parameters = new
        {
            filter.Event,
            filter.Code,
            tomorrow = session.Today.NextTradingDay().Iso(),
            session.Now,
            skip,
            take,
        };
        return (
            session.Query<Head>($"select * from heads where {where} {Order} limit @take offset @skip", parameters),
            session.First<long>($"select count(*) from heads where {where}", parameters)
        );
    }

    public static long QueueLength(this Session session, bool audit = false) =>
        session.First<long>($"select count(*) from heads where {Waiting(audit)}");

    /// <summary>The kinds of doubt that have ever been raised. The query hops along the index from one to the next.</summary>
    public static List<string> DoubtCodes(this Session session) =>
        session.Query<string>(
            """
            with recursive codes (code) as (
              select min(code) from doubt_rows
              union all select (select min(d.code) from doubt_rows d where d.code > codes.code) from codes where codes.code is not null)
            select code from codes where code is not null
            """
        );

    /// <summary>The memo for an analyst to open next: one that nobody else holds, and that does not wait for someone else's second look.</summary>
    public static long? NextFor(this Session session, string actor, long after, bool audit) =>
        session.First<long?>(
            $"""
            select id from heads
            where {Waiting(audit)} and id <> @after and (claimed_by is null or claimed_by = @actor or claimed_until < @Now)
              and not exists (select 1 from revisions r where r.id = heads.revision_id and r.action = 'proposed' and r.actor = @actor)
            {Order} limit 1
            """,
            new
            {
                actor,
                after,
                session.Now,
            }
        );

    public static ILookup<long, Doubt> DoubtsOf(this Session session, params long[] ids) =>
        session
            .Query<(long, string, string, string, string?)>(
                $"select d.memo_id, path, code, message, suggestion from doubt_rows d join heads h on h.id = d.memo_id where h.status = 'needs_review' and h.id {session.Dialect.In("@ids")} "
                    + "order by case when suggestion is null then 1 else 0 end, place",
                new { ids }
            )
            .Select(d => new Doubt(d.Item1, new Pointer(d.Item2), DoubtKind.Parse(d.Item3), d.Item4, d.Item5))
            .ToLookup(d => d.MemoId);

    private static string Waiting(bool audit) => audit ? "audit = 'due'" : "status = 'needs_review'";
}
