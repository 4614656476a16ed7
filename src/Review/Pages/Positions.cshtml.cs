using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Books;
using MemoPipeline.Tables;
using Microsoft.AspNetCore.Authorization;

namespace MemoPipeline.Review.Pages;

/// <summary>Holdings are confidential: viewers cannot open this page, and a file is kept only if it is saved as a book.</summary>
[Authorize(Roles = nameof(Role.Analyst))]
[ResponseCache(NoStore = true)]
internal sealed class PositionsModel(Database database) : ListPage
{
    private const int LongestName = 80;

    /// <summary>A file just dropped. It goes before <see cref="Book"/>.</summary>
    [BindProperty]
    public IFormFile? Dropped { get; set; }

    [BindProperty(SupportsGet = true)]
    public string? Book { get; set; }

    [BindProperty]
    public DateOnly? From { get; set; }

    [BindProperty]
    public DateOnly? To { get; set; }

    [BindProperty]
    public string? Opened { get; set; }

    [BindProperty]
    public bool Unreviewed { get; set; }

    public List<SavedBook> Books { get; private set; } = [];
    public LoadedBook Source { get; private set; } = null!;
    public BookReport Report { get; private set; } = null!;
    public DateOnly Until => To ?? database.Today;

    /// <param name="HeldOn">The day given, else the saved one, else the file's own, else today.</param>
    internal sealed record LoadedBook(string Name, byte[] Bytes, PositionFile File, DateOnly HeldOn, string? Opened);

    public IActionResult OnGet()
    {
        Books = database.Read(s => new SavedBooks(s).All());
        return PageOr(
            new TableExport(
                "books",
                ["name", "file", "held_on", "saved_by", "saved_at"],
                Books.Select(object?[] (b) => [b.Name, b.FileName, b.HeldOn, b.SavedBy, b.SavedAt])
            )
        );
    }

    public IActionResult OnPostShow()
    {
        Carry(Until);
        return Partial("_BookReport", this);
    }

    public IActionResult OnPostDownload()
    {
        var (format, source) = (Format ?? TableFormat.Csv, Load());
        if (Table == "totals")
        {
            Carry(Until);
            return new TableExport(
                "totals",
                ["what", "received", "delivered", "net"],
                Report.Movements.Select(object?[] (m) => [m.What, m.Received, m.Delivered, m.Net])
            ).As(format);
        }

        var rows = source.File.Read(source.HeldOn, source.Opened);
        return TableExport.Download($"positions-{Until.Iso()}", format, file =>
            new LedgerQueries(database, Unreviewed).WithCarrier(carrier =>
                new BookCarrier(carrier, source.HeldOn, Until).Write(source.File, rows, file, format)
            )
        );
    }

    public IActionResult OnPostSave(string? name, bool replace)
    {
        name = name?.Trim();
        if (name is not { Length: > 0 and <= LongestName } || name.Any(char.IsControl))
        {
            throw new UserErrorException($"Give the book a name, of up to {LongestName} characters.");
        }

        if (!replace && database.Read(s => new SavedBooks(s).Named(name)) is not null)
        {
            return new JsonResult(new { exists = true });
        }

        Carry(database.Today);
        var book = new SavedBook
        {
            Name = name,
            FileName = Source.Name,
            HeldOn = Source.HeldOn.Iso(),
            OpenedColumn = Source.Opened,
            SavedBy = Actor,
        };
        database.Write(s => new SavedBooks(s).Save(book, Source.Bytes, Report.Roots));
        return Say($"{name} is saved, and {Plural.Of(Report.Roots.Count, "root is", "roots are")} watched.");
    }

    public IActionResult OnPostDelete() =>
        Say(
            database.Write(s => new SavedBooks(s).Delete(Book ?? "", Actor))
                ? $"{Book} is deleted, and no longer watched."
                : "There is no such book."
        );

    private void Carry(DateOnly to)
    {
        Source = Load();
        var rows = Source.File.Read(Source.HeldOn, Source.Opened);
        Report = new LedgerQueries(database, Unreviewed).WithCarrier(carrier => new BookReport(
            rows.Select(new BookCarrier(carrier, Source.HeldOn, to).Carry),
            carrier.Archive,
            to
        ));
    }

    private LoadedBook Load()
    {
        if (Dropped is not null)
        {
            using var content = Dropped.OpenReadStream();
            var bytes = DiskFiles.ReadAtMost(content, PositionFile.LargestFile)
                ?? throw new UserErrorException(PositionFile.TooLarge);
            var file = new PositionFile(bytes);
            return new LoadedBook(
                Path.GetFileName(Dropped.FileName),
                bytes,
                file,
                From ?? file.StatedDate ?? database.Today,
                Opened
            );
        }

        var book = database.Read(s => new SavedBooks(s).Named(Book ?? ""))
            ?? throw new UserErrorException("Choose a file, or a saved book.");
        var saved = database.Read(s => new SavedBooks(s).ContentOf(book));
        return new LoadedBook(
            book.FileName,
            saved,
            new PositionFile(saved),
            From ?? Dates.Parse(book.HeldOn)!.Value,
            Opened ?? book.OpenedColumn
        );
    }
}
