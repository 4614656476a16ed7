using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace MemoPipeline.Tables;

internal enum TableFormat
{
    Csv,
    Jsonl,
    Xlsx,
}

/// <summary>Writes rows whose cells are null, strings or decimals. A new export format goes here.</summary>
internal static class TableWriter
{
    /// <summary>Returns the number of rows written.</summary>
    public static long Write(Stream output, TableFormat format, string name, string[] columns, IEnumerable<object?[]> rows)
    {
        if (format == TableFormat.Xlsx)
        {
            return Workbook.Write(output, name, columns, rows);
        }

        using var text = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        return format == TableFormat.Csv ? Csv(text, columns, rows) : JsonLines(text, columns, rows);
    }

    private static long Csv(TextWriter text, string[] columns, IEnumerable<object?[]> rows)
    {
        using var csv = new CsvWriter(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                NewLine = "\n",
                ShouldQuote = f => f.Field.AsSpan().ContainsAny(",\"\n") || f.Field?.Contains('\r') == true,
            },
            leaveOpen: true
        );
        var count = -1L;
        foreach (var row in rows.Prepend([.. columns]))
        {
            Array.ForEach(row, cell => csv.WriteField(cell is decimal number ? number.Plain() : Defuse((string?)cell ?? "")));
            csv.NextRecord();
            count++;
        }

        return count;
    }

    private static long JsonLines(TextWriter text, string[] columns, IEnumerable<object?[]> rows)
    {
        var count = 0L;
        foreach (var row in rows)
        {
            text.WriteLine(MemoJson.Write(columns.Zip(row).ToDictionary()));
            count++;
        }

        return count;
    }

    /// <summary>A spreadsheet would run text that starts like a formula, so it gets an apostrophe. Signed numbers and contract symbols are harmless.</summary>
    private static string Defuse(string cell) =>
        cell.TrimStart() is ['=' or '+' or '-' or '@', ..] && Numbers.TryParse(cell) is null && OptionSymbol.Parse(cell) is null
            ? "'" + cell
            : cell;
}
