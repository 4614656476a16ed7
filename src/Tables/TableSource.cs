using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace MemoPipeline.Tables;

/// <summary>What a row is, in a format that says so. In CSV and XLSX that has to be told from its cells.</summary>
internal enum RowKind
{
    Unmarked,
    Title,
    Header,
    Record,
}

internal sealed record TableRow(int Line, string[] Cells)
{
    public RowKind Kind { get; init; }

    /// <summary>A person who opens the workbook does not see it.</summary>
    public bool IsHidden { get; init; }

    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column].Trim() : "";

    /// <summary>
    /// A number with three decimals gets a fourth, so that it cannot be taken for one with a mark for thousands.
    /// </summary>
    public static string CellOf(decimal number) =>
        TableWriter.Plain(number) is var text && text is [.., '.', _, _, _] ? text + "0" : text;

    public bool IsBlank => Array.TrueForAll(Cells, string.IsNullOrWhiteSpace);

    /// <summary>The cells up to the last that holds anything.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1;
}

/// <summary>A table cannot be read or written, for a cause that the message gives.</summary>
internal sealed class TableException(string message, Exception? cause = null) : IOException(message, cause);

/// <summary>One way to cut a file into rows. They are streamed, and can be read again.</summary>
/// <param name="Delimiter">Null for a workbook.</param>
internal sealed record TableSource(string? Delimiter, IEnumerable<TableRow> Rows)
{
    private const int LongestRow = 1024 * 1024;

    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    /// <summary>Each sheet of a workbook, or a text cut at each usual separator.</summary>
    /// <param name="encoding">That of a text.</param>
    public static List<TableSource> In(byte[] bytes, Encoding encoding) =>
        Workbook.IsWorkbook(bytes)
            ? [.. Workbook.Sheets(bytes).Select(rows => new TableSource(null, rows))]
            : [.. Delimiters.Select(delimiter => new TableSource(delimiter, Parse(bytes, encoding, delimiter)))];

    private static IEnumerable<TableRow> Parse(byte[] bytes, Encoding encoding, string delimiter)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
        };
        using var parser = new CsvParser(new StreamReader(new MemoryStream(bytes), encoding), settings);
        for (var (line, start) = (1, 0L); parser.Read(); (line, start) = (parser.RawRow + 1, parser.CharCount))
        {
            var cells = parser.Record!;
            if (parser.CharCount - start > LongestRow)
            {
                throw new TableException(
                    $"The row at line {line} is longer than the limit of 1 MB. Is a quotation mark left open?"
                );
            }

            // DOS ends a file with Ctrl+Z, and files joined end to end have a byte order mark in the middle.
            cells[0] = cells[0].TrimStart('\ufeff');
            cells[^1] = cells[^1].TrimEnd('\u001a', '\0');
            yield return new TableRow(line, cells);
        }
    }
}
