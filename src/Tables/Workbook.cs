using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace MemoPipeline.Tables;

/// <summary>Reads and writes XLSX, a row at a time.</summary>
internal static class Workbook
{
    private const long LargestUnpacked = 1024 * 1024 * 1024;

    /// <summary>A workbook's texts are held in memory while its rows are streamed.</summary>
    private const long LargestTexts = 200 * 1024 * 1024;
    private const int MostRows = 1_048_575;
    private const int DaysFrom1900To1904 = 1462;
    private const int LongestCell = 32_767;

    // The reader asks for Windows-1252 whatever the format.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("PK"u8) && bytes[Math.Max(0, bytes.Length - 65536)..].IndexOf("xl/workbook.xml"u8) >= 0;

    public static IEnumerable<IEnumerable<TableRow>> Sheets(byte[] bytes) =>
        Enumerable.Range(0, Explained(() => CountSheets(bytes))).Select(sheet => RowsOf(bytes, sheet));

    /// <summary>Strings are written as text cells, so a CUSIP keeps its zeros and nothing becomes a formula.</summary>
    public static async Task<long> WriteAsync(Stream output, string name, string[] columns, IEnumerable<object?[]> rows)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(output);
        await workbook.StartWorksheetAsync(name, new WorksheetOptions { FrozenRows = 1 });
        var (bold, asText) = (
            workbook.AddStyle(new Style { Font = { Bold = true } }),
            workbook.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) })
        );
        await workbook.AddRowAsync(Array.ConvertAll(columns, column => new StyledCell(Fitted(column), bold)));
        var count = 0L;
        foreach (var row in rows)
        {
            if (++count > MostRows)
            {
                throw new TableException("There are more rows than a worksheet holds. Write them as CSV.");
            }

            await workbook.AddRowAsync(
                Array.ConvertAll(row, cell =>
                    cell is decimal number ? new StyledCell(number, null) : new StyledCell(Fitted((string?)cell), asText)
                )
            );
        }

        await workbook.FinishAsync();
        return count;
    }

    private static string? Fitted(string? text) =>
        text is null
            ? null
            : string.Concat(text.Take(LongestCell).Select(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c) ? c : ' '));

    private static int CountSheets(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (
            zip.Entries.Sum(e => e.Length) > LargestUnpacked
            || zip.Entries.Any(e => !e.FullName.Contains("worksheets", StringComparison.Ordinal) && e.Length > LargestTexts)
        )
        {
            throw new TableException("The workbook unpacks to more than the limit of 1 GB, or 200 MB of texts.");
        }

        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
        return reader.ResultsCount;
    }

    private static IEnumerable<TableRow> RowsOf(byte[] bytes, int sheet)
    {
        using var reader = Explained(() => ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes)));
        for (var skipped = 0; skipped < sheet; skipped++)
        {
            Explained(reader.NextResult);
        }

        var daysLost = Explained(() => HasUnnoticed1904Dates(bytes)) ? DaysFrom1900To1904 : 0;
        for (var line = 1; Explained(reader.Read); line++)
        {
            var values = Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue);
            yield return new TableRow(
                line,
                [.. values.Select(value => Text(value is DateTime time ? time.AddDays(daysLost) : value))]
            )
            {
                IsHidden = reader.VisibleState != "visible" || reader.RowHeight == 0,
            };
        }
    }

    /// <summary>The reader knows the flag as "1", and misses its other spelling.</summary>
    private static bool HasUnnoticed1904Dates(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        using var xml = XmlReader.Create(zip.GetEntry("xl/workbook.xml")!.Open());
        while (xml.Read())
        {
            if (xml.LocalName == "workbookPr" && xml.GetAttribute("date1904") == "true")
            {
                return true;
            }
        }

        return false;
    }

    private static T Explained<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (TableException or OutOfMemoryException))
        {
            throw new TableException($"The workbook cannot be read: {e.Message}", e);
        }
    }

    private static string Text(object? value) =>
        value switch
        {
            DateTime time => time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            double number when Math.Abs(number) < 1e20 => TableRow.CellOf((decimal)number),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
