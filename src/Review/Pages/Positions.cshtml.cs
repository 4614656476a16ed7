using MemoPipeline.Holdings.Columns;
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

    /// <summary>The roles set on this page, each as <c>ROLE=HEADING</c>.</summary>
    [BindProperty]
    public string[] Column { get; set; } = [];

    /// <summary>The roles that a book was saved with no longer hold.</summary>
    [BindProperty]
    public bool Forgotten { get; set; }

    public List<SavedBook> Books { get; private set; } = [];
    public LoadedBook Source { get; private set; } = null!;
    public BookReport Report { get; private set; } = null!;
    public DateOnly Until => To ?? database.Today;

    /// <param name="HeldOn">The day given, else the saved one, else the file's own, else today.</param>
    internal sealed record LoadedBook(string Name, byte[] Bytes, PositionFile File, DateOnly HeldOn, string? Opened);

    public IActionResult OnGet()
    {
        Books = database.Read(s => new SavedBooks(s).All());
        if (Books.Find(book => book.Name == Book) is { } saved)
        {
            (From, To) = (Dates.Parse(saved.HeldOn), Dates.Parse(saved.CarryTo ?? ""));
            (Opened, Unreviewed) = (saved.OpenedColumn, saved.Unreviewed);
        }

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
        Source = Load();
        if (Source.File is not { Refusal: not null, Layouts.Count: > 0 })
        {
            Carry(Until);
        }

        return Partial("_BookReport", this);
    }

    /// <summary>Keeps the file's roles for others with its header, or forgets them.</summary>
    public IActionResult OnPostRemember(bool forget)
    {
        var sections = Load().File.Layouts.Select(layout => layout.Section).Where(section => section.Header.Length > 0);
        database.Write(session =>
        {
            foreach (var section in sections)
            {
                List<string> roles = forget ? [] : [.. section.Choices.Select(choice => choice.ToString())];
                new RememberedColumns(session).Set(ColumnChoices.KeyOf(section.Header), roles, Actor);
            }
        });
        return Say(forget ? "The roles are forgotten." : "The role is remembered.");
    }

    public IActionResult OnPostDownload()
    {
        var (format, source) = (Format ?? TableFormat.Csv, Source = Load());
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

        Source = Load();
        Carry(Dates.Later(database.Today, Source.HeldOn));
        var book = new SavedBook
        {
            Name = name,
            FileName = Source.Name,
            HeldOn = Source.HeldOn.Iso(),
            OpenedColumn = Source.Opened,
            CarryTo = Until == database.Today ? null : Until.Iso(),
            Unreviewed = Unreviewed,
            ColumnRoles = string.Join('\n', Source.File.Choices),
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
            var file = new PositionFile(bytes, new ColumnChoices(Column, database.Read(s => new RememberedColumns(s).All())));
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
        var saved = database.Read(s => new SavedBooks(s).Open(book));
        var choices = new ColumnChoices([.. Forgotten ? [] : saved.Columns, .. Column]);
        To ??= Dates.Parse(book.CarryTo ?? "");

        // The form shows the saved column of days opened, so a person can also clear it.
        var opened = Request.Form.ContainsKey(nameof(Opened)) ? Opened : saved.Opened;
        return new LoadedBook(book.FileName, saved.Bytes, new PositionFile(saved.Bytes, choices), From ?? saved.HeldOn, opened);
    }
}
