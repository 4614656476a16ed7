using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Queries;

/// <param name="Audit">List the audit sample in place of the doubts.</param>
internal sealed record QueueFilter(bool Audit = false, string? Event = null, string? Code = null, bool DueOnly = false)
{
    /// <summary>List what others have proposed, or have assigned to this person, in place of the doubts.</summary>
    public string? SecondPerson { get; init; }

    /// <summary>What touches a saved book comes first. Those who may not see the books must not learn of them by the order.</summary>
    public bool HeldFirst { get; init; }

    /// <summary>Leave out the restricted memos.</summary>
    public bool ForViewer { get; init; }
}

internal sealed record QueuedDoubt(long MemoId, FieldPath Path, DoubtKind Code, string Message, string? Suggestion);

/// <summary>Where a memo stands in a queue.</summary>
/// <param name="Number">From 1; or 0 if it is not in that queue.</param>
/// <param name="Next">The next that nobody else holds, going round to the start.</param>
internal sealed record QueuePlace(int Number, int Total, long? Previous, long? Next);

/// <summary>The memos that await an analyst: those that take effect around now or soon, then the undated, then the old ones, newest first.</summary>
internal sealed class ReviewQueue(Session session)
{
    /// <summary>A memo that took effect longer ago than this is a backlog, not an emergency.</summary>
    private const int DaysUrgent = 30;

    /// <summary>Books are small beside a backlog, so their memos are found once, and not for each row.</summary>
    private const string IsHeld = "id in (select memo_id from memo_keys where memo_key in (select root from book_roots))";

    public (List<MemoState> Memos, long Total) Page(QueueFilter filter, int skip, int take) =>
        (
            session.Query<MemoState>(
                $"select * from heads where {Where(filter)} {Order(filter)} limit {take} offset {skip}",
                Parameters(filter)
            ),
            Length(filter)
        );

    public long Length(QueueFilter filter) =>
        session.First<long>($"select count(*) from heads where {Where(filter)}", Parameters(filter));

    public long Length(bool audit = false) => Length(new QueueFilter(audit));

    /// <summary>The queue is cut into stretches that an index can count, so that a long one is never sorted.</summary>
    public QueuePlace PlaceOf(long id, QueueFilter filter, string actor)
    {
        var state = new MemoStates(session).ById(id);
        var parameters = Parameters(filter, state, actor);
        var heldFirst = filter.HeldFirst && session.First<string>("select root from book_roots limit 1") is not null;
        var stretches = QueueStretch.All(heldFirst ? IsHeld : null);
        var at = stretches.FindIndex(stretch => Count($"{stretch.Where} and id = @Id") > 0);
        List<QueueStretch> ahead = at < 0 ? [] : [.. stretches[..at], stretches[at].Ahead];
        List<QueueStretch> following = at < 0 ? stretches : [stretches[at].Behind, .. stretches[(at + 1)..], .. ahead];
        const string IsOpen =
            "(claimed_by is null or claimed_by = @actor or claimed_until < @Now) and coalesce(proposed_by, '') <> @actor";
        return new QueuePlace(
            at < 0 ? 0 : 1 + ahead.Sum(stretch => Count(stretch.Where)),
            Count("1 = 1"),
            Enumerable
                .Reverse(ahead)
                .Select(stretch => First(stretch.Where, stretch.Backwards))
                .FirstOrDefault(found => found is not null),
            following
                .Select(stretch => First($"{stretch.Where} and {IsOpen}", stretch.Order))
                .FirstOrDefault(found => found is not null)
        );

        int Count(string where) =>
            session.First<int>($"select count(*) from heads where {Where(filter)} and {where}", parameters);

        long? First(string where, string order) =>
            session.First<long?>($"select id from heads where {Where(filter)} and {where} order by {order} limit 1", parameters);
    }

    /// <summary>Those of the memos that touch a saved book.</summary>
    public HashSet<long> HeldAmong(IEnumerable<long> ids) =>
        [.. session.QueryEach<long, long>($"select id from heads where id in @keys and {IsHeld}", ids)];

    /// <summary>The kinds of doubt that have ever been raised. The query hops along the index from one to the next.</summary>
    public List<string> DoubtCodes() =>
        session.Query<string>(
            """
            with recursive codes (code) as (
              select min(code) from doubt_rows
              union all select (select min(d.code) from doubt_rows d where d.code > codes.code) from codes where codes.code is not null)
            select code from codes where code is not null
            """
        );

    public ILookup<long, QueuedDoubt> DoubtsOf(params long[] ids) =>
        session
            .QueryEach<(long, string, string, string, string?), long>(
                $"""
                select d.memo_id, path, code, message, suggestion from doubt_rows d join heads h on h.id = d.memo_id
                where (h.status = {MemoStatus.NeedsReview.Sql()} or h.dispute is not null) and h.id in @keys order by case when suggestion is null then 1 else 0 end, place
                """,
                ids
            )
            .Select(d => new QueuedDoubt(d.Item1, new FieldPath(d.Item2), DoubtKind.Parse(d.Item3), d.Item4, d.Item5))
            .ToLookup(d => d.MemoId);

    /// <summary>The doubts that it last waited for, also once it is decided.</summary>
    public List<string> LastDoubtsOf(long id) =>
        session.Query<string>("select message from doubt_rows where memo_id = @id order by place", new { id });

    private static string Where(QueueFilter filter) =>
        filter switch
        {
            { SecondPerson: not null } =>
                "id in (select id from heads where proposed_by is not null and proposed_by <> @SecondPerson"
                    + " union all select id from heads where assigned_to = @SecondPerson and in_queue = 1)",
            { Audit: true } => $"audit = {AuditOutcome.Due.Sql()}",
            _ => "in_queue = 1",
        }
        + (filter.ForViewer ? " and restricted = 0" : "")
        + (filter.Event is null ? "" : " and event = @Event")
        + (filter.Code is null ? "" : " and exists (select 1 from doubt_rows d where d.memo_id = heads.id and d.code = @Code)")
        + (filter.DueOnly ? " and effective_date between @lately and @tomorrow" : "");

    private static string Order(QueueFilter filter) =>
        $"""
            order by case when postponed_until > @Now then 2 {(filter.HeldFirst ? $"when {IsHeld} then 0" : "")} else 1 end,
              case when effective_date >= @recent then effective_date when effective_date is null then '9998' else '9999' end, effective_date desc, id
            """;

    private object Parameters(QueueFilter filter, MemoState? memo = null, string? actor = null) =>
        new
        {
            Id = memo?.Id ?? 0,
            day = memo?.EffectiveDate ?? "",
            actor,
            filter.Event,
            filter.Code,
            filter.SecondPerson,
            session.Now,
            tomorrow = session.Today.NextTradingDay().Iso(),
            lately = session.Today.AddDays(-DueWork.DaysBack).Iso(),
            recent = session.Today.AddDays(-DaysUrgent).Iso(),
        };
}
