using MemoPipeline.Review.Desk;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Review.Pages;

internal sealed class WordingsModel(Database database) : ListPage
{
    private const int MostExamples = 3;

    public bool ShowsAccepted { get; private set; }
    public (int New, int Accepted) Counts { get; private set; }
    public List<(WordingRecord Wording, List<WordingExample> Examples)> Rows { get; private set; } = [];

    public IActionResult OnGet(bool accepted) =>
        database.Read(session =>
        {
            var all = new StoredWordings(session)
                .All()
                .Where(w =>
                    !Teaching.IsPageFurniture(w)
                    && (CanEdit || new StoredWordings(session).ExamplesOf(w.Id, 1, forViewer: true).Count > 0)
                )
                .ToLookup(w => w.State == WordingState.Accepted);
            (ShowsAccepted, Counts, Total) = (accepted, (all[false].Count(), all[true].Count()), all[accepted].Count());
            Rows =
            [
                .. all[accepted]
                    .Skip(Paging.Skip)
                    .Take(Paging.Size)
                    .Select(w => (w, new StoredWordings(session).ExamplesOf(w.Id, MostExamples, forViewer: !CanEdit))),
            ];
            return PageOr(
                new TableExport(
                    "wordings",
                    ["id", "wording", "event", "state", "memos", "decided_by", "decided_at"],
                    all[accepted]
                        .Select(
                            object?[] (w) => [w.Id, w.Wording, w.Event, w.State.Spelling(), w.Memos, w.DecidedBy, w.DecidedAt]
                        )
                )
            );
        });

    public IActionResult OnPostPreview(string? id) =>
        new JsonResult(database.Write(s => new WordingDecisions(s).Preview(id ?? "")));

    public IActionResult OnPostAccept(string? id, string? reason) =>
        Say($"{database.Write(s => Teaching.Accept(s, id, Actor, reason))}");

    public IActionResult OnPostRevoke(string? id) =>
        Say($"{database.Write(s => new WordingDecisions(s).Revoke(id ?? "", Actor))}");
}
