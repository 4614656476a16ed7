using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace MemoPipeline.Tables;

internal enum TableFormat
{
    Csv,
    Jsonl,
    Xlsx,
    Parquet,
}

/// <summary>Writes rows whose cells are null, strings or decimals. A new export format goes here.</summary>
internal static partial class TableWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");
    private static readonly JsonSerializerOptions Json = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>The format that a file's name asks for, else CSV.</summary>
    public static TableFormat FormatOf(string? path) =>
        Enum.GetValues<TableFormat>()
            .FirstOrDefault(format => path?.EndsWith($".{format}", StringComparison.OrdinalIgnoreCase) == true);

    public static string Plain(decimal number) =>
        number.ToString(CultureInfo.InvariantCulture) is var text && number.Scale > 0 ? text.TrimEnd('0').TrimEnd('.') : text;

    /// <summary>Returns the number of rows written.</summary>
    public static long Write(Stream output, TableFormat format, string name, string[] columns, IEnumerable<object?[]> rows)
    {
        if (format == TableFormat.Xlsx)
        {
            return Workbook.WriteAsync(output, name, columns, rows).GetAwaiter().GetResult();
        }

        if (format == TableFormat.Parquet)
        {
            return ParquetTable.WriteAsync(output, columns, rows).GetAwaiter().GetResult();
        }

        using var text = new StreamWriter(output, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true)
        {
            NewLine = "\n",
        };
        return format == TableFormat.Csv ? Csv(text, columns, rows) : JsonLines(text, columns, rows);
    }

    private static long Csv(TextWriter text, string[] columns, IEnumerable<object?[]> rows)
    {
        using var csv = new CsvWriter(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" },
            leaveOpen: true
        );
        var count = -1L;
        foreach (var row in rows.Prepend([.. columns]))
        {
            foreach (var cell in row)
            {
                var field = cell is decimal number ? Plain(number) : Defuse((string?)cell ?? "");
                csv.WriteField(field, shouldQuote: field.AsSpan().ContainsAny(NeedQuotes));
            }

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
            text.WriteLine(JsonSerializer.Serialize(columns.Zip(row).DistinctBy(cell => cell.First).ToDictionary(), Json));
            count++;
        }

        return count;
    }

    /// <summary>
    /// A spreadsheet would run text that starts like a formula, so it gets an apostrophe. Signed numbers and contract symbols
    /// are harmless.
    /// </summary>
    private static string Defuse(string cell) =>
        cell.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !Harmless().IsMatch(cell) ? "'" + cell : cell;

    [GeneratedRegex(
        @"^ *(?:[+-]\$?[0-9.,]+(?:E[+-]?[0-9]+|%)?|-+|[+-][1-9]?[A-Z]{1,6}[0-9]{6,10}[CP][0-9.]+) *\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Harmless();
}
