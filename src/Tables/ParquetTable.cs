using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Parquet;
using Parquet.Schema;

namespace MemoPipeline.Tables;

/// <summary>
/// Writes Parquet with typed columns. A column's type must be known before its first row and hold for its last, so the
/// rows wait in a temporary file until all have been seen.
/// </summary>
internal static partial class ParquetTable
{
    private const int RowsInGroup = 50_000;
    private const int Precision = 38,
        Scale = 18;

    private enum CellType
    {
        Text,
        Day,
        Whole,
        Exact,
    }

    public static async Task<long> WriteAsync(Stream output, string[] columns, IEnumerable<object?[]> rows)
    {
        await using var spool = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        var (types, count) = Spool(spool, columns, rows);
        spool.Position = 0;
        var fields = UniqueNames(columns).Zip(types, FieldOf).ToArray();
        using var reader = new BinaryReader(spool, Encoding.UTF8, leaveOpen: true);
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), output);
        for (var written = 0L; written < count; written += RowsInGroup)
        {
            var batch = Enumerable
                .Range(0, (int)Math.Min(RowsInGroup, count - written))
                .Select(_ => Array.ConvertAll(columns, _ => reader.ReadBoolean() ? reader.ReadString() : null))
                .ToArray();
            using var group = writer.CreateRowGroup();
            for (var i = 0; i < fields.Length; i++)
            {
                await WriteColumnAsync(group, fields[i], types[i], Array.ConvertAll(batch, row => row[i]));
            }
        }

        return count;
    }

    private static (CellType[] Types, long Count) Spool(Stream spool, string[] columns, IEnumerable<object?[]> rows)
    {
        using var writer = new BinaryWriter(spool, new UTF8Encoding(false), leaveOpen: true);
        var (named, seen, count) = (Array.ConvertAll(columns, TypeNamedBy), new CellType?[columns.Length], 0L);
        foreach (var row in rows)
        {
            for (var i = 0; i < columns.Length; i++)
            {
                writer.Write(row[i] is not null);
                if (row[i] is { } cell)
                {
                    writer.Write(cell is decimal number ? TableWriter.Plain(number) : (string)cell);
                    seen[i] = Common(seen[i], TypeOf(cell, named[i]));
                }
            }

            count++;
        }

        return ([.. seen.Zip(named, (found, byName) => found ?? byName)], count);
    }

    /// <summary>The name decides what the values leave open, so that a view has the same types whatever rows it has.</summary>
    private static CellType TypeNamedBy(string column) =>
        TypedNames().Match(column) is { Success: true } m
            ? Enum.GetValues<CellType>().First(type => m.Groups[type.ToString()].Success)
            : CellType.Text;

    private static CellType TypeOf(object cell, CellType named) =>
        cell switch
        {
            decimal number => named == CellType.Whole && decimal.IsInteger(number) ? CellType.Whole : CellType.Exact,
            string text when named == CellType.Day && DayOf(text) is not null => CellType.Day,
            _ => CellType.Text,
        };

    private static CellType Common(CellType? soFar, CellType next) =>
        (soFar ?? next, next) switch
        {
            var (a, b) when a == b => a,
            (CellType.Whole or CellType.Exact, CellType.Whole or CellType.Exact) => CellType.Exact,
            _ => CellType.Text,
        };

    private static DateTime? DayOf(string? text) =>
        DateTime.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day : null;

    /// <summary>A broker's file may have an empty heading, or one twice. Parquet allows neither.</summary>
    private static IEnumerable<string> UniqueNames(string[] columns)
    {
        // The last keeps its name, since the added columns come after the file's own.
        return columns.Select(
            (name, i) =>
                name == "" ? $"column_{i + 1}"
                : columns.Skip(i + 1).Contains(name, StringComparer.OrdinalIgnoreCase) ? $"{name}_{i + 1}"
                : name
        );
    }

    private static DataField FieldOf(string name, CellType type) =>
        type switch
        {
            CellType.Day => new DateTimeDataField(name, DateTimeFormat.Date, isNullable: true),
            CellType.Whole => new DataField<long?>(name),
            CellType.Exact => new DecimalDataField(name, Precision, Scale, isNullable: true),
            _ => new DataField<string>(name),
        };

    private static Task WriteColumnAsync(ParquetRowGroupWriter group, DataField field, CellType type, string?[] cells) =>
        type switch
        {
            CellType.Day => group.WriteAsync<DateTime>(field, Array.ConvertAll(cells, DayOf).AsMemory()),
            CellType.Whole => group.WriteAsync<long>(field, Array.ConvertAll(cells, cell => (long?)NumberOf(cell)).AsMemory()),
            CellType.Exact => group.WriteAsync<decimal>(field, Array.ConvertAll(cells, NumberOf).AsMemory()),
            _ => group.WriteAsync(field, cells),
        };

    private static decimal? NumberOf(string? cell) =>
        cell is null ? null : Math.Round(decimal.Parse(cell, CultureInfo.InvariantCulture), Scale);

    /// <example>effective_date</example>
    [GeneratedRegex(
        """
            ^(?:
              (?<Day>(?:\w+_)?(?:date|expiration)|valid_(?:from|to)|since|until|as_of|expires|held_on)
              |(?<Whole>(?:\w+_)?(?:id|number)|version|revision|anticipated|cancelled|delayed|superseded_by|size)
              |(?<Exact>(?:\w+_)?(?:quantity|amount|allocation|strike|multiplier|divisor|reduction|factor|confidence|cash))
            )$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex TypedNames();
}
