using MemoPipeline.Ingest.Sources;

namespace MemoPipeline.Review.Pages;

internal sealed class WantedModel(Database database, Settings settings) : PageModel
{
    public List<ListedMemo> Memos { get; private set; } = [];
    public Paging Paging { get; private set; } = new(1);

    public string Address(int number) => OccClient.MemoAddress(settings.Occ.Url, number);

    public void OnGet(int p = 1)
    {
        (Memos, var total) = database.Read(s => s.Wanted(new Paging(p).Skip, Paging.Size));
        Paging = new Paging(p, total);
    }
}
