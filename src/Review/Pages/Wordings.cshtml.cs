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
            var all = new StoredWordings(session).All().ToLookup(w => w.State == WordingState.Accepted);
            (ShowsAccepted, Counts, Total) = (accepted, (all[false].Count(), all[true].Count()), all[accepted].Count());
            Rows =
            [
                .. all[accepted].Skip(Paging.Skip).Take(Paging.Size).Select(w =>
                    (w, new StoredWordings(session).ExamplesOf(w.Id, MostExamples))
                ),
            ];
            return PageOr(
                new TableExport(
                    "wordings",
                    ["id", "wording", "event", "state", "memos", "decided_by", "decided_at"],
                    all[accepted].Select(object?[] (w) =>
                        [w.Id, w.Wording, w.Event, w.State.Spelling(), w.Memos, w.DecidedBy, w.DecidedAt]
                    )
                )
            );
        });

    public IActionResult OnPostAccept(string id) => Teach(id, (decisions, wording, actor) => decisions.Accept(wording, actor));

    public IActionResult OnPostRevoke(string id) => Teach(id, (decisions, wording, actor) => decisions.Revoke(wording, actor));

    private JsonResult Teach(string? id, Func<WordingDecisions, string, string, WordingOutcome> decide) =>
        Say(database.Write(session => decide(new WordingDecisions(session), id ?? "", Actor)).ToString());
}
