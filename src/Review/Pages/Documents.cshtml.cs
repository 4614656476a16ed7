using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Processing;

namespace MemoPipeline.Review.Pages;

internal sealed class DocumentsModel(Database database, ModelSource models) : PageModel
{
    public List<StoredFile> Failed { get; private set; } = [];
    public List<StoredFile> Recent { get; private set; } = [];
    public Paging Paging { get; private set; } = new(1);

    public void OnGet(int p = 1) =>
        (Failed, Recent, Paging) = database.Read(s =>
            (
                s.FailedFiles(new Paging(p).Skip, Paging.Size),
                s.RecentFiles(Paging.Size),
                new Paging(p, s.CountFiles(FileStatus.Failed))
            )
        );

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

    public IActionResult OnPostUpload(List<IFormFile> files)
    {
        var summary = new BatchIngest(database, models).Run([.. files.Select(Arrive)]);
        return new JsonResult(
            new { message = string.Join(' ', summary.Failures.Concat(summary.Warnings).Take(5).Prepend(summary.ToString())) }
        );
    }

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
