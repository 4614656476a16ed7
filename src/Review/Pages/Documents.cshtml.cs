using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Review.Display;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Review.Pages;

internal sealed class DocumentsModel(Database database, ModelProvider models) : ListPage
{
    private string AddedBy => Actor == Actors.Local ? ", uploaded" : $", added by {Actor}";

    public FileFilter Filter { get; private set; } = new();
    public List<StoredFile> Files { get; private set; } = [];
    public long FailedCount { get; private set; }

    public IActionResult OnGet(string? status, string? name) =>
        database.Read(session =>
        {
            (Filter, FailedCount) = (
                new FileFilter(status, name?.Trim(), ForViewer: !CanEdit),
                new FileQueue(session).Count(FileStatus.Failed)
            );
            (Files, Total) = new StoredFiles(session).Find(Filter, Skip, Take);

            return PageOr(
                new TableExport(
                    "documents",
                    ["name", "source", "received_at", "status", "error"],
                    Files.Select(object?[] (f) => [f.Name, f.Source, f.ReceivedAt, f.Status.Spelling(), f.Error])
                )
            );
        });

    public static bool IsStrangersMail(StoredFile file) => file.IsFromStranger && FileTypes.Extension(file.Name) == ".eml";

    /// <summary>Any file but a memo or a listing may be somebody's holdings, added by mistake.</summary>
    public bool MayDownload(StoredFile file) =>
        file.Sha256 is not null && (CanEdit || file.Status is FileStatus.Extracted or FileStatus.Listing);

    /// <summary>Always as a download of no particular type, so that a stored HTML page can never run as this site.</summary>
    public IActionResult OnGetOriginal(long id) =>
        database.Read(session =>
        {
            var file = new FileQueue(session).ById(id);
            var isRestricted = !CanEdit && new MemoStates(session).ById(file?.MemoId ?? 0)?.Restricted == true;
            return file is not null && MayDownload(file) && !isRestricted
                ? File(OriginalFile.Load(session, file.Parts), "application/octet-stream", file.Name)
                : (IActionResult)NotFound();
        });

    public IActionResult OnPostRetry(long id)
    {
        database.Write(s => new StoredFiles(s).Retry(id));
        return RedirectToPage();
    }

    public IActionResult OnPostRetryAll() =>
        Say($"{Plural.Of(database.Write(s => new StoredFiles(s).RetryAll()), "document")} will be read again.");

    public IActionResult OnPostDismiss(long id) =>
        Say(database.Write(s => new StoredFiles(s).Dismiss(id, Actor)) ? "Dismissed. It stays on file." : "It has not failed.");

    public IActionResult OnPostInsist(long id) =>
        Say(database.Write(s => new StoredFiles(s).Insist(id, Actor)) ? "It will be read." : "It was not passed over.");

    public IActionResult OnPostUpload(List<IFormFile> files)
    {
        var summary = new IngestPipeline(database, models).IngestUploads([.. files.Select(ToIncomingFile)]);
        var results = database.Read(session =>
            summary.Results.ConvertAll(result =>
                Describe(result, result.MemoId is { } id ? new MemoStates(session).ById(id) : null)
            )
        );
        var failed = summary.Failures.Count == 0 ? "" : $", and {summary.Failures.Count} failed";
        return new JsonResult(
            new
            {
                message = $"{Plural.Of(files.Count, "file")} gave {Plural.Of(summary.Count(IngestOutcome.Memo), "new memo")}{failed}.",
                results,
            }
        );
    }

    private object Describe(Ingest.Processing.FileResult result, MemoState? memo)
    {
        var name = result.Source.Replace(AddedBy, "", StringComparison.Ordinal);
        var link = result.Outcome switch
        {
            _ when memo is not null => $"/memos/{memo.Id}",
            IngestOutcome.Listing => "/wanted",
            IngestOutcome.Reference => "/breaks",
            _ => $"/documents?name={Uri.EscapeDataString(name.Split(ContainerContents.Inside)[^1])}",
        };
        return new
        {
            name,
            link,
            outcome = result.Describe()
                + (
                    memo is null
                        ? ""
                        : $" {DisplayText.Name(memo)}: {DisplayText.Plain(memo.Status.Spelling()).ToLowerInvariant()}."
                )
                + $" {result.Effect}".TrimEnd(),
        };
    }

    private IncomingFile ToIncomingFile(IFormFile file)
    {
        var name = Path.GetFileName(file.FileName);
        using var content = file.OpenReadStream();
        var bytes = DiskFiles.ReadAtMost(content, DocumentLimits.Bytes);
        return new IncomingFile(name, name + AddedBy, bytes is null ? null : new OriginalFile(bytes))
        {
            Size = file.Length,
            SentBy = Actor,
            Refusal = bytes is null ? DocumentLimits.TooLarge : null,
        };
    }
}
