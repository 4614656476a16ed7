using MemoPipeline.Store.Alerts;
using MemoPipeline.Store.Queries;

namespace MemoPipeline.Review.Pages;

internal sealed class UpcomingModel(Database database) : ListPage
{
    private HashSet<long> held = [];

    public List<PendingChange> Changes { get; private set; } = [];
    public List<string> Watched { get; private set; } = [];
    public bool ShowsStale { get; private set; }
    public (long Current, long Stale) Counts { get; private set; }

    public bool IsHeld(PendingChange change) => held.Contains(change.MemoId);

    public bool IsWatched(PendingChange change) =>
        new[] { change.Root, change.NewRoot ?? change.Root }
            .SelectMany(root => new[] { root, OptionRoot.Stem(root) })
            .Intersect(Watched, Ticker.Comparer)
            .Any();

    public IActionResult OnGet(bool stale) =>
        database.Read(session =>
        {
            (Changes, Total) = new MemoLists(session, !CanEdit).Upcoming(stale, Skip, Take);
            var others = new MemoLists(session, !CanEdit).Upcoming(!stale, 0, 0).Total;
            (ShowsStale, Counts, Watched) = (stale, stale ? (others, Total) : (Total, others), new WatchList(session).Symbols());
            held = CanEdit ? new ReviewQueue(session).HeldAmong(Changes.Select(change => change.MemoId)) : [];
            return PageOr(
                new TableExport(
                    "upcoming",
                    ["effective_date", "memo_number", "issuer", "event", "root", "new_root", "why"],
                    Changes.Select(object?[] (c) => [c.EffectiveDate, c.MemoNumber, c.Issuer, c.Event, c.Root, c.NewRoot, c.Why])
                )
            );
        });

    public IActionResult OnPostWatch(string? symbol)
    {
        database.Write(s => new WatchList(s).Add(symbol ?? ""));
        return RedirectToPage();
    }

    public IActionResult OnPostUnwatch(string? symbol)
    {
        database.Write(s => new WatchList(s).Remove(symbol ?? ""));
        return RedirectToPage();
    }
}
