using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Listings;

/// <summary>The memos known from listings, whether or not we hold them.</summary>
internal sealed class Catalog(Session session)
{
    public List<ListedMemo> All() =>
        Entries("select number, posted, effective_date, title from listings", new { });

    public ListedMemo? ByNumber(int number) =>
        Entries("select number, posted, effective_date, title from listings where number = @number", new { number })
            .FirstOrDefault();

    /// <summary>The listed memos that name any of the roots, and that are not on file, or were not at a time.</summary>
    public IEnumerable<(string Root, (ListedMemo Memo, bool Adjusts) Entry)> ListedOn(
        List<string> roots,
        string? knownAt
    ) =>
        session
            .QueryEach<(string Root, int Number, string? Posted, string? Effective, string? Title, int Adjusts), string>(
                $"""
                select r.root, l.number, l.posted, l.effective_date, l.title, l.adjusts from listing_roots r join listings l on l.number = r.number
                where r.root in @keys and coalesce(l.listed_at, '') <= @at
                  and not exists (select 1 from heads h where h.number = l.number and h.status <> {MemoStatus.Rejected.Sql()} and h.received_at <= @at)
                order by l.number
                """,
                roots,
                knownAt ?? DateTimeOffset.MaxValue.Stamp()
            )
            .Select(r => (r.Root, (Entry(r.Number, r.Posted, r.Effective, r.Title), r.Adjusts == 1)));

    public static ListedMemo Entry(int number, string? posted, string? effective, string? title) =>
        new(number, Dates.Parse(posted ?? ""), Dates.Parse(effective ?? ""), title);

    private List<ListedMemo> Entries(string sql, object parameters) =>
        session
            .Query<(int, string?, string?, string?)>(sql, parameters)
            .ConvertAll(r => Entry(r.Item1, r.Item2, r.Item3, r.Item4));
}
