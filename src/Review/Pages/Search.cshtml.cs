namespace MemoPipeline.Review.Pages;

internal sealed class SearchModel(Database database) : PageModel
{
    public const int Most = 100;

    public List<Head> Memos { get; private set; } = [];

    public void OnGet(string? q) =>
        Memos = database.Read(session => session.FindMemos(OptionSymbol.Parse(q ?? "")?.Root ?? q ?? "", Most));
}
