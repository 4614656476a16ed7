namespace MemoPipeline.Review.Pages;

internal sealed class WordingsModel(Database database) : PageModel
{
    private const int MostExamples = 3;

    public bool ShowsAccepted { get; private set; }
    public (int New, int Accepted) Counts { get; private set; }
    public List<(WordingRecord Wording, List<WordingExample> Examples)> Rows { get; private set; } = [];
    public Paging Paging { get; private set; } = new(1);

    public void OnGet(bool accepted, int p = 1) =>
        Rows = database.Read(session =>
        {
            var all = session.AllWordings().ToLookup(w => w.State == WordingState.Accepted);
            (ShowsAccepted, Counts, Paging) = (accepted, (all[false].Count(), all[true].Count()), new Paging(p, all[accepted].Count()));
            return all[accepted].Skip(Paging.Skip).Take(Paging.Size).Select(w => (w, session.ExamplesOf(w.Id, MostExamples))).ToList();
        });

    public IActionResult OnPostAccept(string id) => Teach(id, Teaching.Accept);

    public IActionResult OnPostRevoke(string id) => Teach(id, Teaching.Revoke);

    private JsonResult Teach(string? id, Func<Session, string, string, Lesson> decide) =>
        new(new { message = database.Write(session => decide(session, id ?? "", User.Identity!.Name!)).ToString() });
}
