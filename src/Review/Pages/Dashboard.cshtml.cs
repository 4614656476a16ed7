namespace MemoPipeline.Review.Pages;

internal sealed class DashboardModel(Database database) : PageModel
{
    public Statistics Figures { get; private set; } = null!;

    public long Audits(string outcome) => Figures.Audits.Find(a => a.Name == outcome)?.Total ?? 0;

    public void OnGet() => Figures = database.Read(Statistics.Of);
}
