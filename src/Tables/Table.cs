using System.Text;

namespace MemoPipeline.Tables;

/// <summary>A CSV or XLSX file as people save it: any separator, a title above the header, empty rows.</summary>
/// <param name="Delimiter">Null for a workbook.</param>
internal sealed record Table(string[] Header, List<TableRow> Rows, string? Delimiter)
{
    private const int RowsAboveHeader = 30;

    /// <summary>The rows above the header.</summary>
    public List<TableRow> Titles { get; private init; } = [];

    /// <summary>The first table whose header has a column for each list of names, or null. Names are in lower case, without spaces or punctuation.</summary>
    public static Table? Find(byte[] bytes, Encoding encoding, params string[][] required) =>
        TableSource.In(bytes, encoding).Select(source => From(source, required)).FirstOrDefault(table => table is not null);

    /// <summary>The column with the first of these names that the header has, or -1.</summary>
    public int Column(params string[] names) => ColumnOf(Header, names);

    private static int ColumnOf(string[] header, string[] names) =>
        names.Select(name => Array.FindIndex(header, cell => IsNamed(cell, name))).FirstOrDefault(i => i >= 0, -1);

    private static bool IsNamed(string cell, string name) =>
        cell.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant).SequenceEqual(name);

    private static Table? From(TableSource source, string[][] required)
    {
        var rows = source.Rows.Where(row => !row.IsBlank);
        var top = rows.Take(RowsAboveHeader).ToList();
        var at = top.FindIndex(row => required.All(names => ColumnOf(row.Cells, names) >= 0));
        if (at < 0)
        {
            return null;
        }

        // Files joined end to end repeat their header.
        var header = top[at].Cells;
        return new Table(header, [.. rows.Skip(at + 1).Where(row => !row.Cells.SequenceEqual(header))], source.Delimiter)
        {
            Titles = top[..at],
        };
    }
}
