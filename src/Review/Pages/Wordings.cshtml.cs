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
            var all = session.AllWordings().ToLookup(w => w.State == WordingState.Accepted);
            (ShowsAccepted, Counts, Total) = (accepted, (all[false].Count(), all[true].Count()), all[accepted].Count());
            Rows =
            [
                .. all[accepted].Skip(Paging.Skip).Take(Paging.Size).Select(w => (w, session.ExamplesOf(w.Id, MostExamples))),
            ];
            return PageOr(
                new TableExport(
                    "wordings",
                    ["id", "wording", "event", "state", "memos", "decided_by", "decided_at"],
                    all[accepted].Select(object?[] (w) => [w.Id, w.Wording, w.Event, w.State, w.Memos, w.DecidedBy, w.DecidedAt])
                )
            );
        });

    public IActionResult OnPostAccept(string id) => Teach(id, WordingDecisions.Accept);

    public IActionResult OnPostRevoke(string id) => Teach(id, WordingDecisions.Revoke);

    private JsonResult Teach(string? id, Func<Session, string, string, WordingOutcome> decide) =>
        Say(database.Write(session => decide(session, id ?? "", Actor)).ToString());
}
