using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Sources;

/// <summary>The memo numbers to fetch from OCC, and which of them are in.</summary>
internal sealed class FetchQueue(Session session)
{
    private const int EagerAttempts = 12;
    private const int AttemptsForUnlistedNumber = 45;

    private static readonly string NotHeld =
        $"not exists (select 1 from heads h where h.number = f.number and h.status in ({MemoStatuses.PublishedSql}, {MemoStatus.Superseded.Sql()}))";

    public void Add(IEnumerable<int> numbers) =>
        session.Execute(
            "insert into fetches (number, stored, attempts) values (@number, 0, 0) on conflict do nothing",
            numbers.Select(number => new { number })
        );

    public void AddWanted() =>
        session.Execute(
            "insert into fetches (number, stored, attempts) select number, 0, 0 from catalog where status = 'wanted' on conflict do nothing"
        );

    /// <summary>The numbers to try now, untried and newest first. One that no listing has is given up after a month of tries.</summary>
    public List<int> Due(int most) =>
        session.Query<int>(
            $"""
            select number from fetches f
            where stored = 0 and (next_try_at is null or next_try_at <= @Now) and {NotHeld}
              and (attempts < {AttemptsForUnlistedNumber} or exists (select 1 from listings l where l.number = f.number))
            order by attempts, number desc limit @most
            """,
            new { session.Now, most }
        );

    public List<int> Outstanding(int from, int to) =>
        session.Query<int>(
            $"select number from fetches f where stored = 0 and number between @from and @to and {NotHeld} order by attempts, number",
            new { from, to }
        );

    public void MarkFetched(int number) =>
        session.Execute(
            "insert into fetches (number, stored, attempts) values (@number, 1, 0) on conflict (number) do update set stored = 1",
            new { number }
        );

    /// <summary>A number that is not there yet is tried on each of the next passes, and then daily.</summary>
    public void MarkMissing(int number) =>
        session.Execute(
            $"update fetches set attempts = attempts + 1, next_try_at = case when attempts >= {EagerAttempts} then @tomorrow end where number = @number",
            new { number, tomorrow = session.In(TimeSpan.FromDays(1)) }
        );
}
