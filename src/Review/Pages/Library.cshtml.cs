using MemoPipeline.Ingest.Processing;
using MemoPipeline.Ingest.Sources;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Review.Display;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Review.Pages;

internal sealed class LibraryModel(Database database, Settings settings) : ListPage
{
    public const int MostListed = 20;

    public LibraryFilter Filter { get; private set; } = new();
    public MemoRows Rows { get; private set; } = null!;
    public List<ListedMemo> Listed { get; private set; } = [];
    public List<DeliveringRoot> Roots { get; private set; } = [];

    public string Address(int number) => OccClient.MemoAddress(settings.Occ.Url, number);

    public IActionResult OnGet(string? q, string? status, string? @event, DateOnly? from, DateOnly? to, MemoOrder sort, bool asc)
    {
        var text = OptionSymbol.Parse(q ?? "")?.Root ?? q?.Trim();
        Filter = new LibraryFilter(text, status, @event)
        {
            From = from,
            To = to,
            Order = sort,
            Ascending = asc,
            ForViewer = !CanEdit,
        };
        Roots = text is null ? [] : new LedgerQueries(database).Roots(text, null);
        return database.Read(session =>
        {
            (var memos, Total) = new MemoSearch(session).FindMemos(Filter, Skip, Take);
            Listed = new MemoSearch(session).FindListed(Filter, MostListed);
            var texts = text is null || Format is not null ? [] : memos;
            Rows = MemoRows.Of(session, memos) with
            {
                Sorted = Filter,
                Snippets = texts.ToDictionary(
                    m => m.Id,
                    m =>
                        SearchSnippet.Of(
                            StoredExtractions
                                .Load(session, new Revisions(session).ById(m.RevisionId).ExtractionId)
                                .Extraction.Text,
                            text!
                        )
                ),
            };
            return PageOr(
                TableExport.Of("memos", memos),
                new TableExport(
                    "listed",
                    ["number", "posted", "title"],
                    Listed.Select(object?[] (l) => [l.Number, l.Posted, l.Title])
                )
            );
        });
    }
}
