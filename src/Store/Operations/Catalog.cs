using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Operations;

/// <summary>The memos known from listings, whether or not we hold them.</summary>
internal static class Catalog
{
    /// <summary>Adds or updates entries, and checks any memo on file against its entry. What a listing leaves out is kept from earlier ones.</summary>
    public static void AddToCatalog(this Session session, IReadOnlyList<ListedMemo> entries)
    {
        foreach (var entry in entries)
        {
            var before = session.Listed(entry.Number);
            if (Upsert(session, entry) > 0)
            {
                session.Stale.Add(before ?? entry);
                session.IndexListing(entry);
                session.DeriveFamily([FiledMemo.NumberKey(entry.Number)]);
            }
        }
    }

    /// <summary>Notes the roots that a listed memo names.</summary>
    public static void IndexListing(this Session session, ListedMemo entry)
    {
        session.Execute("delete from listing_roots where number = @Number", new { entry.Number });
        session.Execute(
            "insert into listing_roots (root, number) values (@root, @Number)",
            entry.Roots.Select(root => new { root, entry.Number })
        );
        session.Stale.Add(entry);
    }

    public static List<ListedMemo> AllListed(this Session session) =>
        Entries(session, "select number, posted, effective_date, title from listings", new { });

    public static ListedMemo? Listed(this Session session, int number) =>
        Entries(session, "select number, posted, effective_date, title from listings where number = @number", new { number })
            .FirstOrDefault();

    /// <summary>The listed adjustments that name any of the roots, and that are not on file, or were not at a time.</summary>
    public static IEnumerable<(string Root, ListedMemo Memo)> WantedOn(
        this Session session,
        List<string> roots,
        string? knownAt
    ) =>
        session
            .QueryEach<(string Root, int Number, string? Posted, string? Effective, string? Title), string>(
                """
                select r.root, l.number, l.posted, l.effective_date, l.title from listing_roots r join listings l on l.number = r.number
                where r.root in @keys and l.adjusts = 1 and coalesce(l.listed_at, '') <= @at
                  and not exists (select 1 from heads h where h.number = l.number and h.status <> 'rejected' and h.received_at <= @at)
                order by l.number
                """,
                roots,
                knownAt ?? DateTimeOffset.MaxValue.Stamp()
            )
            .Select(r => (r.Root, Entry(r.Number, r.Posted, r.Effective, r.Title)));

    public static ListedMemo Entry(int number, string? posted, string? effective, string? title) =>
        new(number, Dates.Parse(posted ?? ""), Dates.Parse(effective ?? ""), title);

    private static List<ListedMemo> Entries(Session session, string sql, object parameters) =>
        session
            .Query<(int, string?, string?, string?)>(sql, parameters)
            .ConvertAll(r => Entry(r.Item1, r.Item2, r.Item3, r.Item4));

    /// <summary>Returns 0 if the catalog had all of it already.</summary>
    private static int Upsert(Session session, ListedMemo entry)
    {
        var title = entry.Title is null ? null : entry.Subject;
        var isFiledAsAdjustment = entry.Categories?.Contains("Contract Adjustment", StringComparison.OrdinalIgnoreCase) == true;
        return session.Execute(
            """
            insert into listings (number, posted, effective_date, title, issuer, event, symbols, adjusts, listed_at)
            values (@Number, @posted, @effective, @Title, @issuer, @kind, @symbols, @adjusts, @Now)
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
                symbols = title is null ? null : string.Join(' ', entry.Roots),
                adjusts = title is null || title.AnnouncesAdjustment || isFiledAsAdjustment ? 1 : 0,
                session.Now,
            }
        );
    }
}
