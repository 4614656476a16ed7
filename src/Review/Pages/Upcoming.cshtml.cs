namespace MemoPipeline.Review.Pages;

internal sealed class UpcomingModel(Database database) : PageModel
{
    public const int Most = 300;

    public List<PendingChange> Changes { get; private set; } = [];
    public List<string> Watched { get; private set; } = [];

    public bool IsWatched(PendingChange change) =>
        new[] { change.Root, change.NewRoot ?? change.Root }.Any(root =>
            Watched.Contains(root) || Watched.Contains(OptionRoot.Stem(root))
        );

    public void OnGet() => (Changes, Watched) = database.Read(s => (s.Upcoming(Most), s.Watched()));

    public IActionResult OnPostWatch(string? symbol)
    {
        database.Write(s => s.Watch(symbol ?? ""));
        return RedirectToPage();
    }

    public IActionResult OnPostUnwatch(string? symbol)
    {
        database.Write(s => s.Unwatch(symbol ?? ""));
        return RedirectToPage();
    }
}
