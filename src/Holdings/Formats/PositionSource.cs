namespace MemoPipeline.Holdings.Formats;

/// <summary>Tells a file's format by its bytes, and gives its rows.</summary>
internal static class PositionSource
{
    public const int MostRows = 2_000_000;
    public const string Formats = "CSV, XLSX, Flex XML, OFX or JSON";

    private const int RowsToTellTheSeparator = 300;
    private const int BytesToTellTheFormat = 4000;

    public static TableSource Of(byte[] bytes)
    {
        var encoding = TextDecoder.Detect(bytes);
        if (Workbook.IsWorkbook(bytes))
        {
            return new TableSource(null, TableSource.In(bytes, encoding).SelectMany(sheet => sheet.Rows));
        }

        var start = StartOf(bytes);
        if (TextDecoder.IsBinary(start))
        {
            throw new UserErrorException($"The file is not {Formats}. Save it as one of those.");
        }

        if (StructuredRows(bytes, start) is { } rows)
        {
            return new TableSource(",", rows);
        }

        if (bytes.AsSpan().Count((byte)'\n') > MostRows + 1)
        {
            throw TooManyRows();
        }

        var separated = TableSource.In(bytes, encoding).MaxBy(Fit)!;
        return Fit(separated).Headings == 0 && AlignedText.In(bytes, encoding) is var aligned && Fit(aligned).Headings > 0
            ? aligned
            : separated;
    }

    public static string StartOf(byte[] bytes) =>
        TextDecoder.Decode(bytes.AsSpan(0, Math.Min(bytes.Length, BytesToTellTheFormat))).TrimStart();

    public static UserErrorException TooManyRows() =>
        new($"The file has more than the limit of {MostRows:N0} rows. Split it by account.");

    private static IEnumerable<TableRow>? StructuredRows(byte[] bytes, string start) =>
        start switch
        {
            _ when OfxReader.IsOfx(start) => OfxReader.Rows(bytes),
            _ when JsonFile.IsJson(start) => JsonPositions.Rows(bytes),
            ['<', ..] => FlexXmlReader.Rows(bytes),
            _ => null,
        };

    /// <summary>The right separator gives a header of known headings, or else the most rows of one width.</summary>
    private static (int Headings, int EvenRows) Fit(TableSource source)
    {
        var top = source.Rows.Take(RowsToTellTheSeparator).ToList();
        var headings = top.Select(row =>
                row.Cells.Select(ColumnHeadings.RoleOf).Where(ColumnHeadings.IsTelling).Distinct().Count()
            )
            .DefaultIfEmpty()
            .Max();
        var even = top.Where(row => row.Cells.Length > 1)
            .CountBy(row => row.Cells.Length)
            .Select(width => width.Value)
            .DefaultIfEmpty()
            .Max();
        return (headings > 1 ? headings : 0, (2 * even) + (source.Delimiter == "," ? 0 : 1));
    }
}
