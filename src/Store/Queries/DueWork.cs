using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Listings;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Store.Queries;

internal sealed record DueNotice(string Root, NoticeKind Kind, DateOnly? Until, int? Memo, string Message);

/// <summary>The rows that the day's work is made from. What took effect over a week ago is history, and is in none of them.</summary>
/// <remarks><c>in_queue &lt;&gt; 0</c> and <c>trim(kind)</c> keep SQLite off an index that would lead it through the whole backlog.</remarks>
internal sealed class DueWork(Session session, DateOnly day, bool forViewer)
{
    public const int DaysBack = 7;
    private const int DaysAhead = 14;

    /// <summary>A root that delivers only cash expires within two monthly cycles, whether or not a memo on file says so.</summary>
    private const int DaysUntilAccelerated = 62;

    /// <summary>Notices that no memo has ended pile up for years. Of those on roots that are not held, only the newest are listed.</summary>
    private const int MostWithNoEnd = 50;

    private static readonly string LastingKinds = string.Join(
        ", ",
        Enum.GetValues<NoticeKind>()
            .Except([NoticeKind.Acceleration, NoticeKind.ComponentExpires])
            .Select(kind => $"'{kind.Name()}'")
    );

    private static readonly string Cutoff = $"""
        (select valid_from from notice_rows where kind in ({LastingKinds}) and valid_to is null and valid_from < @since
         order by valid_from desc limit 1 offset {MostWithNoEnd - 1})
        """;

    private string Visible => forViewer ? " and restricted = 0" : "";

    private object Days =>
        new
        {
            day = day.Iso(),
            since = day.AddDays(-DaysBack).Iso(),
            open = day.NextTradingDay().Iso(),
            expiration = day.ComingExpiration().Iso(),
            soon = day.AddDays(DaysAhead).Iso(),
            accelerated = day.AddDays(-DaysUntilAccelerated).Iso(),
        };

    /// <summary>
    /// The undecided memos that bear on the next open, each with its earliest day. That may be its own, the one that it had before
    /// an edit, another that its text or a listing gives, or that of the memo which it may replace. A recent one whose day was not
    /// read, or is impossible, has none.
    /// </summary>
    public List<(MemoState Memo, DateOnly? Day)> Unreviewed()
    {
        var days = session.Query<(long Id, string? Day)>(
            $"""
            select id, effective_date from heads where status = {MemoStatus.NeedsReview.Sql()} and effective_date between @since and @open
            union all select id, effective_date from heads where dispute is not null and effective_date between @since and @open
            union all select id, null from heads
              where memo_date between @since and @open and effective_date is null and anticipated = 0 and in_queue <> 0
            union all select h.id, l.effective_date from listings l cross join heads h
              where h.number = l.number and l.effective_date between @since and @open and h.in_queue <> 0
            union all select h.id, o.effective_date from heads o cross join heads h
              where h.revises = o.id and o.status in ({MemoStatuses.PublishedSql}) and o.effective_date between @since and @open
                and h.in_queue + h.needs_copy > 0
            union all select h.id, d.suggestion from doubt_rows d cross join heads h
                where length(d.suggestion) = 10 and d.suggestion between @since and @open
                    and (d.path like '%/effectiveDate' or d.path = '/exDate') and h.id = d.memo_id and h.in_queue + h.needs_copy > 0
            union all select h.id, null from heads h cross join doubt_rows d
                where h.memo_date between @since and @open and h.in_queue + h.needs_copy > 0
                    and d.memo_id = h.id and d.code = '{DoubtKind.DateOrder.Code}' and d.path like '%/effectiveDate'
            union all select h.id, c.old_value from revision_changes c cross join revisions r cross join heads h
              where r.id = c.revision_id and h.id = r.memo_id and substr(c.old_value, 1, 10) between @since and @open and c.path like '%/effectiveDate'
                and h.in_queue + h.needs_copy > 0
            """,
            Days
        );
        return
        [
            .. from memo in days.GroupBy(row => row.Id, row => Dates.Parse(row.Day ?? ""))
            let state = new MemoStates(session).ById(memo.Key)!
            where !(forViewer && state.Restricted)
            select (state, memo.Min()),
        ];
    }

    /// <summary>The published memos on which a change is proposed, by number.</summary>
    public HashSet<int> UnderProposal() =>
        [.. WaitingFor(null).Where(memo => memo.Status.IsPublished()).Select(memo => memo.Number).OfType<int>()];

    public List<ListedMemo> NotOnFile() =>
        session
            .Query<(int Number, string? Posted, string? Effective, string? Title)>(
                $"""
                select number, posted, effective_date, title from listings l
                where (effective_date between @since and @open or (effective_date is null and posted between @since and @open))
                  and (adjusts = 1 or wanted = 1)
                  and not exists (select 1 from heads h where h.number = l.number and h.status <> {MemoStatus.Rejected.Sql()})
                  and not exists (select 1 from dismissals d where d.subject = 'memo ' || l.number)
                """,
                Days
            )
            .ConvertAll(row => Catalog.Entry(row.Number, row.Posted, row.Effective, row.Title));

    /// <summary>Those that hold on some day from now through the coming expiration.</summary>
    public List<DueNotice> Notices()
    {
        const string Rows =
            "select root, kind, valid_to, memo_number, message from notice_rows where valid_from <= @expiration and";
        var held = forViewer ? "1 = 0" : "root in (select root from book_roots)";
        return session
            .Query<(string Root, string Kind, string? End, int? Memo, string Message)>(
                $"""
                select root, kind, valid_to, memo_number, message from notice_rows
                where {held} and valid_to is null and valid_from <= @expiration and trim(kind) in ({LastingKinds})
                union all {Rows} kind in ({LastingKinds}) and valid_to is null and valid_from >= coalesce({Cutoff}, '')
                union all {Rows} kind in ({LastingKinds}) and valid_to > @day
                union all {Rows} kind = '{NoticeKind.Acceleration.Name()}' and valid_to > @day and valid_to <= @soon
                union all {Rows} kind = '{NoticeKind.Acceleration.Name()}' and valid_to is null and valid_from >= @accelerated
                """,
                Days
            )
            .ConvertAll(r => new DueNotice(
                r.Root,
                Enum.Parse<NoticeKind>(r.Kind, true),
                Dates.Parse(r.End ?? "")?.AddDays(-1),
                r.Memo,
                r.Message
            ));
    }

    /// <summary>How many notices with no end were left out for their age.</summary>
    public int OlderNotices()
    {
        var older = $"select count(*) from notice_rows where valid_to is null and valid_from < {Cutoff}";
        var held = forViewer ? "0" : $"({older} and root in (select root from book_roots) and trim(kind) in ({LastingKinds}))";
        return session.First<int>($"select ({older} and kind in ({LastingKinds})) - {held}", Days);
    }

    /// <summary>The caution on an expired right or warrant begins on the day after its last.</summary>
    public List<(string Root, DateOnly Expires, int? Memo)> ExpiringComponents() =>
        session
            .Query<(string Root, string Since, int? Memo)>(
                $"select distinct root, since, memo_number from caution_rows where code = '{CautionCode.ComponentExpired}' and since > @day and since <= @soon",
                Days
            )
            .ConvertAll(row => (row.Root, Dates.Parse(row.Since)!.Value.AddDays(-1), row.Memo));

    /// <param name="person">Null for those of everyone.</param>
    public List<MemoState> WaitingFor(string? person) =>
        session.Query<MemoState>(
            $"""
            select * from heads where proposed_by is not null and proposed_by <> @person{Visible}
            union all select * from heads where assigned_to is not null and assigned_to = @person and in_queue = 1
            """,
            new { person = person ?? "" }
        );

    public List<WordingRecord> ProposedWordings(string? person) =>
        session.Query<WordingRecord>(
            $"select * from wordings where coalesce(revocation_by, case when state = {WordingState.Proposed.Sql()} then proposed_by end) <> @person",
            new { person = person ?? "" }
        );

    /// <summary>The id of each of these memos that waits for review, by its number.</summary>
    public Dictionary<int, long> WaitingAmong(IEnumerable<int> numbers) =>
        session
            .QueryEach<(int, long), int>(
                $"select number, max(id) from heads where number in @keys and in_queue = 1{Visible} group by number",
                numbers
            )
            .ToDictionary();

    public HashSet<string> HeldRoots() => forViewer ? [] : [.. session.Query<string>("select root from book_roots")];

    public string? LastReceived() => session.First<string>("select received_at from files order by id desc limit 1");
}
