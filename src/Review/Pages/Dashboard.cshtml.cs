using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;

namespace MemoPipeline.Review.Pages;

internal sealed class DashboardModel(Database database) : ListPage
{
    public DashboardFigures Figures { get; private set; } = null!;

    public long Audits(AuditOutcome outcome) => Figures.Audits.Find(a => a.Name == outcome.Spelling())?.Total ?? 0;

    public IActionResult OnGet() =>
        database.Read(session =>
        {
            Figures = DashboardFigures.Of(session);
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
            return PageOr(new TableExport("figures", ["by", "name", "memos", "skipped_review"], figures));
        });
}
