using MemoPipeline.Store.Access;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using MemoPipeline.Tables;

namespace MemoPipeline.Review.Pages;

/// <summary>A table to download, in place of the page that shows it.</summary>
internal sealed record TableExport(string Name, string[] Columns, IEnumerable<object?[]> Rows)
{
    public static TableExport Of(string name, IEnumerable<MemoState> memos) =>
        new(
            name,
            ["number", "date", "effective_date", "issuer", "event", "roots", "status", "id"],
            memos.Select(
                object?[] (m) => [m.Number, m.MemoDate, m.EffectiveDate, m.Issuer, m.Event, m.Roots, m.Status.Spelling(), m.Id]
            )
        );

    public static FileStreamResult Download(string name, TableFormat format, Action<Stream> write)
    {
        // A file, since it may be larger than memory should hold.
        var file = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        try
        {
            write(file);
            file.Position = 0;
            return new FileStreamResult(file, "application/octet-stream") { FileDownloadName = $"{name}.{format.Name()}" };
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public FileStreamResult As(TableFormat format) =>
        Download(Name, format, file =>
            TableWriter.Write(file, format, Name, Columns, Rows.Select(row => Array.ConvertAll(row, Cell)))
        );

    private static object? Cell(object? value) => value is null ? null : PublicViews.Cell(value);
}

/// <summary>A page with tables. With <c>format</c> in its address, it gives all of a table's rows, as filtered, as a file.</summary>
internal abstract class ListPage : PageModel
{
    [BindProperty(SupportsGet = true)]
    public TableFormat? Format { get; set; }

    /// <summary>Which table to give, where the page has several. The first, if none is named.</summary>
    [BindProperty(SupportsGet = true)]
    public string? Table { get; set; }

    [BindProperty(SupportsGet = true)]
    public int P { get; set; } = 1;

    public long Total { get; protected set; }

    /// <summary>The tables that the page offers as files.</summary>
    public List<string> Exports { get; private set; } = [];
    public Paging Paging => new(P, Total);
    public bool CanEdit => User.IsInRole(nameof(Role.Analyst));
    public string Actor => User.Identity!.Name!;

    protected int Skip => Format is null ? Paging.Skip : 0;
    protected int Take => Format is null ? Paging.Size : int.MaxValue;

    protected static JsonResult Say(string message) => new(new { message });

    protected IActionResult PageOr(params TableExport[] tables)
    {
        Exports = [.. tables.Where(table => table.Rows.Any()).Select(table => table.Name)];
        return Format is { } format ? (Array.Find(tables, table => table.Name == Table) ?? tables[0]).As(format) : Page();
    }
}
