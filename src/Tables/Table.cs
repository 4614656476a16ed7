using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Tables;

internal sealed record TableRow(int Line, string[] Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column].Trim() : "";
}

/// <summary>A CSV or XLSX file as people save it: any encoding or separator, a title above the header, empty rows.</summary>
/// <param name="Delimiter">Null for a workbook.</param>
internal sealed record Table(string[] Header, List<TableRow> Rows, string? Delimiter)
{
    private const int RowsAboveHeader = 30;

    /// <summary>The first table whose header has a column for each list of names, or null. Names are in lower case, without spaces or punctuation.</summary>
    public static Table? Find(byte[] bytes, params string[][] required)
    {
        if (Workbook.IsWorkbook(bytes))
        {
            return Workbook.Sheets(bytes).Select(rows => From(rows, null, required)).FirstOrDefault(t => t is not null);
        }

        var text = TextDecoder.Decode(bytes);
        var top = text[..Math.Min(text.Length, 20_000)];
        return ",;\t|"
            .Select(c => c.ToString())
            .Where(d => From(Parse(top, d).Take(RowsAboveHeader), d, required) is not null)
            .Select(d => From(Parse(text, d), d, required))
            .FirstOrDefault();
    }

    /// <summary>The column with the first of these names that the header has, or -1.</summary>
    public int Column(params string[] names) => ColumnOf(Header, names);

    private static int ColumnOf(string[] header, string[] names) =>
        names.Select(name => Array.FindIndex(header, cell => Names.Squeeze(cell) == name)).FirstOrDefault(i => i >= 0, -1);

    private static Table? From(IEnumerable<TableRow> all, string? delimiter, string[][] required)
    {
        var rows = all.Where(r => !r.Cells.All(string.IsNullOrWhiteSpace)).ToList();
        var at = rows.FindIndex(0, Math.Min(rows.Count, RowsAboveHeader), r =>
            required.All(names => ColumnOf(r.Cells, names) >= 0)
        );

        // Files joined end to end repeat their header.
        return at < 0
            ? null
            : new Table(rows[at].Cells, rows[(at + 1)..].FindAll(r => !r.Cells.SequenceEqual(rows[at].Cells)), delimiter);
    }

    private static IEnumerable<TableRow> Parse(string text, string delimiter)
    {
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                BadDataFound = null,
                TrimOptions = TrimOptions.Trim,
                IgnoreBlankLines = false,
            }
        );
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            yield return new TableRow(line, parser.Record!);
        }
    }
}
