using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;

namespace MemoPipeline.Review.Pages;

internal sealed class DashboardModel(Database database) : ListPage
{
    public DashboardFigures Figures { get; private set; } = null!;

    /// <summary>What takes effect by the next open, and is undecided.</summary>
    public MemoRows DueAndUndecided { get; private set; } = null!;

    /// <summary>What takes effect by the next open, and is not even on file.</summary>
    public List<WantedMemo> Missing { get; private set; } = [];
    public (long Due, long Failed, long Breaks) Counts { get; private set; }
    public DateOnly NextOpen => database.Today.NextTradingDay();

    public long Audits(AuditOutcome outcome) => Figures.Audits.Find(a => a.Name == outcome.Spelling())?.Total ?? 0;

    public IActionResult OnGet() =>
        database.Read(session =>
        {
            (Figures, DueAndUndecided) = (DashboardFigures.Of(session), MemoRows.Of(
                session,
                new MemoLists(session).DueAndUndecided()
            ));
            Missing = new WantedMemos(session).Listed(new WantedFilter { DueOnly = true }, 0, int.MaxValue).Memos;
            Counts = (
                new ReviewQueue(session).Length(new QueueFilter(DueOnly: true)),
                new FileQueue(session).Count(FileStatus.Failed),
                new Breaks(session).Find(null, null, 0, 0).Total
            );
            (string Name, List<NamedCount> Counts)[] charts =
            [
                ("day", Figures.Days),
                ("event", Figures.Events),
                ("doubt", Figures.Doubts),
                ("age", Figures.Ages),
                ("audit", Figures.Audits),
            ];
            var figures = charts.SelectMany(chart =>
                chart.Counts.Select(object?[] (count) => [chart.Name, count.Name, count.Total, count.Part])
            );
            return PageOr(
                TableExport.Of("unsettled", DueAndUndecided.Memos),
                new TableExport("figures", ["by", "name", "memos", "skipped_review"], figures)
            );
        });
}
