using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Queries;

internal sealed record NamedCount(string Name, long Total, long Part = 0);

/// <summary>The dashboard's figures.</summary>
/// <param name="Days">Memos received on each of the last 30 days, and the part that skipped review.</param>
/// <param name="Ages">The queue by time waited.</param>
/// <param name="Doubts">Memos by kind of doubt, decided or not.</param>
internal sealed record DashboardFigures(
    NamedCount All,
    List<NamedCount> Days,
    List<NamedCount> Events,
    List<NamedCount> Ages,
    List<NamedCount> Doubts,
    List<NamedCount> Audits
)
{
    private const string Totals = "count(*), cast(coalesce(sum(skipped_review), 0) as bigint)";

    public static DashboardFigures Of(Session session)
    {
        var first = session.Today.AddDays(-29);
        var minutes = Counts(
            $"select substr(received_at, 1, 16), {Totals} from heads where received_at >= @since group by 1",
            new { since = first.AddDays(-1).Iso() }
        );
        var days = minutes
            .GroupBy(minute => session.DayAt(Timestamps.Parse(minute.Name)).Iso())
            .ToDictionary(day => day.Key, day => new NamedCount(day.Key, day.Sum(c => c.Total), day.Sum(c => c.Part)));
        var waits = session
            .Query<string>($"select queued_at from heads where status = {MemoStatus.NeedsReview.Sql()}")
            .ConvertAll(at => (session.Time - Timestamps.Parse(at)).TotalHours);
        (string Name, double From, double To)[] bands =
        [
            ("Under an hour", -1, 1),
            ("1 to 4 hours", 1, 4),
            ("4 to 24 hours", 4, 24),
            ("1 to 7 days", 24, 168),
            ("Over a week", 168, double.MaxValue),
        ];
        return new DashboardFigures(
            Counts($"select 'all', {Totals} from heads")[0],
            [
                .. Enumerable
                    .Range(0, 30)
                    .Select(i => first.AddDays(i).Iso())
                    .Select(day => days.GetValueOrDefault(day, new NamedCount(day, 0))),
            ],
            Counts($"select event, {Totals} from heads group by 1 order by 2 desc"),
            [.. bands.Select(b => new NamedCount(b.Name, waits.Count(hours => hours >= b.From && hours < b.To)))],
            Counts("select code, count(distinct memo_id), 0 from doubt_rows group by 1 order by 2 desc limit 10"),
            Counts("select audit, count(*), 0 from heads where audit is not null group by 1")
        );

        List<NamedCount> Counts(string sql, object? parameters = null) =>
            session.Query<(string, long, long)>(sql, parameters).ConvertAll(r => new NamedCount(r.Item1, r.Item2, r.Item3));
    }
}
