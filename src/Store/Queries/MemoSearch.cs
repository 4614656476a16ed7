using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Listings;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Queries;

internal enum MemoOrder
{
    Dated,
    Number,
    Effective,
    Issuer,
}

/// <param name="Text">Words, each the beginning of one in the memo.</param>
internal sealed record LibraryFilter(string? Text = null, string? Status = null, string? Event = null, string? Root = null)
{
    /// <summary>The first and last effective dates.</summary>
    public DateOnly? From { get; init; }
    public DateOnly? To { get; init; }
    public MemoOrder Order { get; init; }
    public bool Ascending { get; init; }

    /// <summary>Leave out the restricted memos.</summary>
    public bool ForViewer { get; init; }

    /// <summary>The memo number that the text is, if it is one.</summary>
    public int Number => int.TryParse(Text?.Trim().TrimStart('#'), out var number) ? number : -1;
}

/// <summary>Finding memos in any state, and listed ones that are not on file.</summary>
internal sealed class MemoSearch(Session session)
{
    private const int MostWordsInATitle = 6;

    /// <summary>A memo with exactly the number asked for comes first, whatever the order.</summary>
    public (List<MemoState> Memos, long Total) FindMemos(LibraryFilter filter, int skip, int take)
    {
        var words = SearchIndex.QueryWords(filter.Text ?? "");
        var where =
            (filter.Text is null || words.Count > 0 ? "1 = 1" : "1 = 0")
            + (words.Count == 0 ? "" : $" and id in (select rowid from memo_search where {session.Dialect.SearchSql})")
            + (filter.ForViewer ? " and restricted = 0" : "")
            + (filter.Status is null ? "" : " and status = @Status")
            + (filter.Event is null ? "" : " and event = @Event")
            + (
                filter.Root is null
                    ? ""
                    : " and id in (select memo_id from adjustment_rows where old_root = @Root or new_root = @Root)"
            )
            + (filter.From is null ? "" : " and effective_date >= @first")
            + (filter.To is null ? "" : " and effective_date <= @last");
        var column = filter.Order switch
        {
            MemoOrder.Number => "number",
            MemoOrder.Effective => "effective_date",
            MemoOrder.Issuer => "lower(issuer)",
            _ => "memo_date",
        };
        var order =
            $"{(filter.Number < 0 ? "" : "case when number = @Number then 0 else 1 end, ")}{column} {(filter.Ascending ? "asc" : "desc")} nulls last, id desc";
        var parameters = new
        {
            words = session.Dialect.SearchWords(words),
            filter.Status,
            filter.Event,
            filter.Root,
            filter.Number,
            first = filter.From?.Iso(),
            last = filter.To?.Iso(),
            skip,
            take,
        };
        return (
            session.Query<MemoState>($"select * from heads where {where} order by {order} limit @take offset @skip", parameters),
            session.First<long>($"select count(*) from heads where {where}", parameters)
        );
    }

    /// <summary>The listed memos, not on file, whose number and title have all of the words.</summary>
    public List<ListedMemo> FindListed(LibraryFilter filter, int most)
    {
        var words = (filter.Text ?? "").Split([' ', '#'], StringSplitOptions.RemoveEmptyEntries).Take(MostWordsInATitle).ToList();
        var parameters = words
            .Index()
            .ToDictionary(word => $"word{word.Index}", object (word) => LikePattern.Containing(word.Item));
        var where = string.Concat(
            parameters.Keys.Select(name => $" and lower(number || ' ' || coalesce(title, '')) like lower(@{name}) escape '!'")
        );
        return words.Count == 0
            ? []
            : session
                .Query<(int Number, string? Posted, string? Effective, string? Title)>(
                    $"""
                    select number, posted, effective_date, title from listings l where not exists (select 1 from heads h where h.number = l.number){where}
                    order by case when number = {filter.Number} then 0 else 1 end, number desc limit {most}
                    """,
                    parameters
                )
                .ConvertAll(row => Catalog.Entry(row.Number, row.Posted, row.Effective, row.Title));
    }

    /// <summary>The name of the file that each memo was read from.</summary>
    public Dictionary<long, string> FileNamesOf(IEnumerable<MemoState> memos) =>
        session
            .QueryEach<(long, string), long>(
                "select r.memo_id, f.name from revisions r join extractions e on e.id = r.extraction_id join files f on f.id = e.file_id where r.id in @keys",
                memos.Select(memo => memo.RevisionId)
            )
            .ToDictionary();
}
