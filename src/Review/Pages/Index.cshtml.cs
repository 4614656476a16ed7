namespace MemoPipeline.Review.Pages;

internal sealed class IndexModel(Database database) : PageModel
{
    public QueueFilter Filter { get; private set; } = new();
    public Paging Paging { get; private set; } = new(1);
    public List<Head> Memos { get; private set; } = [];
    public ILookup<long, Doubt> Doubts { get; private set; } = null!;
    public List<string> Codes { get; private set; } = [];
    public (long Review, long Audit, long Failed, long Backlog) Counts { get; private set; }
    public string Today => database.Today.Iso();

    public void OnGet(bool audit, string? @event, string? code, bool due, int p = 1) =>
        Paging = database.Read(session =>
        {
            Filter = new QueueFilter(audit, @event, code, due);
            (Memos, var total) = session.Queue(Filter, new Paging(p).Skip, Paging.Size);
            (Doubts, Codes) = (session.DoubtsOf([.. Memos.Select(m => m.Id)]), session.DoubtCodes());
            Counts = (
                session.QueueLength(),
                session.QueueLength(audit: true),
                session.CountFiles(FileStatus.Failed),
                session.CountFiles(FileStatus.Pending)
            );
            return new Paging(p, total);
        });
}
