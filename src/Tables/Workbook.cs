using System.IO.Compression;
using ClosedXML.Excel;

namespace MemoPipeline.Tables;

/// <summary>Reads and writes XLSX.</summary>
internal static class Workbook
{
    private const long LargestUnpacked = 200 * 1024 * 1024;
    private const int MostRows = 1_048_575;
    private const int LongestCell = 32_767;

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("PK"u8) && bytes[Math.Max(0, bytes.Length - 65536)..].IndexOf("xl/workbook.xml"u8) >= 0;

    public static List<List<TableRow>> Sheets(byte[] bytes)
    {
        try
        {
            using (var zip = new ZipArchive(new MemoryStream(bytes)))
            {
                if (zip.Entries.Sum(e => e.Length) > LargestUnpacked)
                {
                    throw new UserErrorException("The workbook unpacks to more than the limit of 200 MB.");
                }
            }

            using var workbook = new XLWorkbook(new MemoryStream(bytes));
            return
            [
                .. workbook.Worksheets.Select(sheet =>
                    sheet
                        .RowsUsed()
                        .Select(row => new TableRow(
                            row.RowNumber(),
                            [
                                .. Enumerable
                                    .Range(1, row.LastCellUsed()?.Address.ColumnNumber ?? 0)
                                    .Select(i => Text(row.Cell(i).CachedValue)),
                            ]
                        ))
                        .ToList()
                ),
            ];
        }
        catch (Exception e) when (e is not UserErrorException)
        {
            throw new UserErrorException($"The workbook cannot be read: {e.Message}", e);
        }
    }

    /// <summary>Strings are written as text cells, so a CUSIP keeps its zeros and nothing becomes a formula.</summary>
    public static long Write(Stream output, string name, string[] columns, IEnumerable<object?[]> rows)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet(name);
        var count = 0;
        foreach (var row in rows.Prepend([.. columns]))
        {
            if (count++ > MostRows)
            {
                throw new UserErrorException("The view has more rows than a worksheet holds. Export it as csv or jsonl.");
            }

            foreach (var (i, value) in row.Index())
            {
                var cell = sheet.Cell(count, i + 1);
                if (value is string text)
                {
                    // A leading apostrophe is taken for Excel's text marker, so a real one is doubled.
                    cell.SetValue(
                        (text.StartsWith('\'') ? "'" : "") + text[..Math.Min(text.Length, LongestCell - 1)]
                    ).Style.NumberFormat.Format = "@";
                }
                else if (value is decimal number)
                {
                    cell.SetValue(number);
                }
            }
        }

        sheet.Row(1).Style.Font.Bold = true;
        sheet.SheetView.FreezeRows(1);
        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(output);
        return count - 1;
    }

    private static string Text(XLCellValue value) =>
        value.IsDateTime ? DateOnly.FromDateTime(value.GetDateTime()).Iso()
        : value.IsNumber && Math.Abs(value.GetNumber()) < 1e20 ? ((decimal)value.GetNumber()).Plain()
        : value.ToString(System.Globalization.CultureInfo.InvariantCulture);
}
