using MemoPipeline.Store.Memos;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Store.Operations;

/// <summary>The memos known from listings, whether or not we hold them.</summary>
internal static class Catalog
{
    /// <summary>Adds or updates entries, and checks any memo on file against its entry. What a listing leaves out is kept from earlier ones.</summary>
    public static void AddToCatalog(this Session session, IReadOnlyList<ListedMemo> entries)
    {
        foreach (var entry in entries)
        {
            var title = entry.Title is null ? null : SubjectParser.Parse(entry.Title);
            var changed = session.Execute(
                """
                insert into listings (number, posted, effective_date, title, issuer, event, symbols, adjusts)
                values (@Number, @posted, @effective, @Title, @issuer, @kind, @symbols, @adjusts)
                on conflict (number) do update set
                  posted = case when excluded.effective_date is null then coalesce(listings.posted, excluded.posted) else coalesce(excluded.posted, listings.posted) end,
                  effective_date = coalesce(excluded.effective_date, listings.effective_date),
                  title = excluded.title, issuer = excluded.issuer, event = excluded.event, symbols = excluded.symbols, adjusts = excluded.adjusts
                where excluded.title is not null and (excluded.title <> coalesce(listings.title, '')
                  or excluded.posted <> coalesce(listings.posted, '') or excluded.effective_date <> coalesce(listings.effective_date, ''))
                """,
                new
                {
                    entry.Number,
                    posted = entry.Posted?.Iso(),
                    effective = entry.Effective?.Iso(),
                    entry.Title,
                    issuer = title?.Issuer?.Value,
                    kind = title?.Event.Name(),
                    symbols = title is null
                        ? null
                        : string.Join(
                            ' ',
                            title
                                .Symbols.SelectMany(s => new[] { s.Mention.Old.Value, (s.Mention.New ?? s.Mention.Old).Value })
                                .Distinct()
                        ),
                    adjusts = title is null
                    || title.AnnouncesAdjustment
                    || entry.Categories?.Contains("Contract Adjustment", StringComparison.OrdinalIgnoreCase) == true
                        ? 1
                        : 0,
                }
            );
            if (changed > 0)
            {
                session.Settle([FiledMemo.NumberKey(entry.Number)]);
            }
        }
    }

    public static ListedMemo? Listed(this Session session, int number) =>
        Entries(session, "select number, posted, effective_date, title from listings where number = @number", new { number })
            .FirstOrDefault();

    /// <summary>Adjustments with no document yet. Those still to take effect come first, soonest first; then the rest, newest first.</summary>
    public static (List<ListedMemo> Memos, long Total) Wanted(this Session session, int skip, int take) =>
        (
            Entries(
                session,
                """
                select number, cast(posted as text), cast(effective_date as text), title from catalog where status = 'wanted'
                order by case when cast(effective_date as text) >= @today then cast(effective_date as text) else '9999' end, number desc limit @take offset @skip
                """,
                new
                {
                    today = session.Today.Iso(),
                    skip,
                    take,
                }
            ),
            session.First<long>("select count(*) from catalog where status = 'wanted'")
        );

    private static List<ListedMemo> Entries(Session session, string sql, object parameters) =>
        session
            .Query<(int Number, string? Posted, string? Effective, string? Title)>(sql, parameters)
            .ConvertAll(r => new ListedMemo(r.Number, Dates.Parse(r.Posted ?? ""), Dates.Parse(r.Effective ?? ""), r.Title));
}
