using MemoPipeline.Operations.Configuration;
using MemoPipeline.Operations.Daily;
using MemoPipeline.Store.Books;

namespace MemoPipeline.Review.Pages;

internal sealed class IndexModel(Database database, Settings settings) : ListPage
{
    public const int MostInSection = 8;

    private static readonly string[] QueueParameters = ["audit", "mine", "event", "code", "due", "p"];

    [BindProperty(SupportsGet = true)]
    public bool All { get; set; }
    public DayPlan Plan { get; private set; } = null!;
    public List<SavedBook> Books { get; private set; } = [];

    public IActionResult OnGet(DateOnly? asOf)
    {
        // The queue was released at this address.
        if (QueueParameters.Any(Request.Query.ContainsKey) || (Format is not null && Table != "today"))
        {
            return LocalRedirect($"/queue{Request.QueryString}");
        }

        Plan = database.Read(s => new DayPlanner(s, settings, asOf ?? s.Today, Actor, forViewer: !CanEdit).Plan());
        Books = CanEdit ? database.Read(s => new SavedBooks(s).All()) : [];
        return PageOr(
            new TableExport(
                "today",
                ["kind", "root", "memo", "due", "held", "message"],
                Plan.Items.Select(object?[] (i) => [i.Kind.Name(), i.Root, i.Memo, i.Due, i.Held ? 1 : 0, i.Message])
            )
        );
    }
}
