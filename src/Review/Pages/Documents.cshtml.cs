using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Processing;

namespace MemoPipeline.Review.Pages;

internal sealed class DocumentsModel(Database database, ModelSource models) : PageModel
{
    public FileFilter Filter { get; private set; } = new();
    public List<StoredFile> Files { get; private set; } = [];
    public long FailedCount { get; private set; }
    public Paging Paging { get; private set; } = new(1);

    public void OnGet(string? status, string? name, int p = 1) =>
        Paging = database.Read(session =>
        {
            (Filter, FailedCount) = (new FileFilter(status, name?.Trim()), session.CountFiles(FileStatus.Failed));
            (Files, var total) = session.FindFiles(Filter, new Paging(p).Skip, Paging.Size);
            return new Paging(p, total);
        });

    /// <summary>Always as a download of no particular type, so that a stored HTML page can never run as this site.</summary>
    public IActionResult OnGetOriginal(long id) =>
        database.Read(s =>
            s.FileById(id) is { Sha256: not null } file
                ? File(Original.Load(s, file.Parts), "application/octet-stream", file.Name)
                : (IActionResult)NotFound()
        );

    public IActionResult OnPostRetry(long id)
    {
        database.Write(s => s.Retry(id));
        return RedirectToPage();
    }

    public IActionResult OnPostRetryAll() =>
        Say($"{Plural.Of(database.Write(s => s.RetryAll()), "document")} will be read again.");

    public IActionResult OnPostDismiss(long id) =>
        Say(database.Write(s => s.Dismiss(id, User.Identity!.Name!)) ? "Dismissed. It stays on file." : "It has not failed.");

    public IActionResult OnPostInsist(long id) =>
        Say(database.Write(s => s.Insist(id)) ? "It will be read as a memo." : "It was not passed over.");

    public IActionResult OnPostUpload(List<IFormFile> files)
    {
        var summary = new BatchIngest(database, models).Run([.. files.Select(Arrive)]);
        return new JsonResult(
            new { message = string.Join(' ', summary.Failures.Concat(summary.Warnings).Take(5).Prepend(summary.ToString())) }
        );
    }

    private static JsonResult Say(string message) => new(new { message });

    private Arrival Arrive(IFormFile file)
    {
        var name = Path.GetFileName(file.FileName);
        using var content = file.OpenReadStream();
        var bytes = DiskFiles.ReadAtMost(content, Limits.Bytes);
        return new Arrival(name, $"{name}, added by {User.Identity!.Name}", bytes is null ? null : new Original(bytes))
        {
            Size = file.Length,
            Refusal = bytes is null ? Limits.TooLarge : null,
        };
    }
}
