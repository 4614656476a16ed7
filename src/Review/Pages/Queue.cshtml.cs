using MemoPipeline.Review.Desk;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;

namespace MemoPipeline.Review.Pages;

internal sealed class QueueModel(Database database) : ListPage
{
    public QueueFilter Filter { get; private set; } = new();
    public MemoRows Rows { get; private set; } = null!;
    public ILookup<long, QueuedDoubt> Doubts { get; private set; } = null!;
    public HashSet<long> Held { get; private set; } = [];
    public List<string> Codes { get; private set; } = [];
    public (long Review, long Mine, long Audit, long Failed, long Backlog) Counts { get; private set; }
    public bool HasFourEyes => database.Policy.FourEyes;

    public string Now => database.Clock.GetUtcNow().Stamp();

    /// <summary>What took effect long ago is history, and is not marked.</summary>
    public bool IsDue(MemoState memo) =>
        memo.Status == MemoStatus.NeedsReview
        && Dates.Parse(memo.EffectiveDate ?? "") is { } day
        && day >= database.Today.AddDays(-DueWork.DaysBack)
        && day <= database.Today.NextTradingDay();

    public IActionResult OnGet() =>
        database.Read(session =>
        {
            Filter = QueueView.FilterOf(HttpContext);
            (var memos, Total) = new ReviewQueue(session).Page(Filter, Skip, Take);
            long[] ids = [.. memos.Select(m => m.Id)];
            (Rows, Doubts, Codes, Held) = (
                MemoRows.Of(session, memos),
                new ReviewQueue(session).DoubtsOf(ids),
                new ReviewQueue(session).DoubtCodes(),
                CanEdit ? new ReviewQueue(session).HeldAmong(ids) : []
            );
            Counts = (
                new ReviewQueue(session).Length(),
                new ReviewQueue(session).Length(new QueueFilter { SecondPerson = Actor }),
                new ReviewQueue(session).Length(audit: true),
                new FileQueue(session).Count(FileStatus.Failed),
                new FileQueue(session).Count(FileStatus.Pending)
            );
            var table = TableExport.Of("queue", memos);
            return PageOr(
                new TableExport(
                    table.Name,
                    [.. table.Columns, "why"],
                    table.Rows.Zip(memos, object?[] (row, memo) => [.. row, string.Join(' ', ReasonsFor(memo))])
                )
            );
        });

    public List<string> ReasonsFor(MemoState memo) =>
        [
            .. Doubts[memo.Id]
                .Select(d => d.Message)
                .Distinct()
                .DefaultIfEmpty(
                    memo.ProposedBy is { } proposer
                        ? $"{proposer} proposes a change. The published terms stand meanwhile."
                        : "Drawn for audit. It is approved, and stays in the views meanwhile."
                ),
        ];

    /// <summary>One decision on several memos, each given as its id and the revision that the list showed.</summary>
    public IActionResult OnPostDecide(Verdict verdict, string? note, List<string> memo)
    {
        var seen = memo.Select(pair =>
            pair.Split(' ') is [var id, var revision] && long.TryParse(id, out var i) && long.TryParse(revision, out var r)
                ? (i, r)
                : default
        );
        return Say(BulkDecision.Make(database, [.. seen], verdict, note, Actor));
    }
}
