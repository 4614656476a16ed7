using MemoPipeline.Tables;

namespace MemoPipeline.Cli.Shell;

/// <summary>Where a command writes its table, and in what format.</summary>
internal sealed class TableOutput
{
    public Option<TableFormat?> Format { get; } =
        CommonOptions.Choice<TableFormat>("--format", "[default: by the output's extension, else csv]");
    public Option<string> Path { get; } =
        new("--output", "-o") { Description = "Write to a file in place of standard output", HelpName = "FILE" };

    /// <param name="input">The file that the command reads.</param>
    public void Check(ParseResult parsed, string? input = null)
    {
        var path = parsed.GetValue(Path);
        if (FormatOf(parsed) is TableFormat.Xlsx or TableFormat.Parquet && path is null && !Console.IsOutputRedirected)
        {
            throw new UserErrorException("A workbook or a Parquet file cannot be shown in a terminal. Give --output FILE.");
        }

        if (path is not null && IsDatabase(path))
        {
            throw new UserErrorException($"{path} is a database or a backup, which an export never overwrites.");
        }

        if (path is not null && input is not null && System.IO.Path.GetFullPath(path) == System.IO.Path.GetFullPath(input))
        {
            throw new UserErrorException($"{path} is the file to be read. Give another name for the result.");
        }
    }

    public T Write<T>(ParseResult parsed, Func<Stream, TableFormat, T> write)
    {
        using var stream = new BufferedStream(
            parsed.GetValue(Path) is { } path ? File.Create(path) : Console.OpenStandardOutput(),
            1 << 16
        );
        return write(stream, FormatOf(parsed));
    }

    private TableFormat FormatOf(ParseResult parsed) => parsed.GetValue(Format) ?? TableWriter.FormatOf(parsed.GetValue(Path));

    private static bool IsDatabase(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: >= 16 } file)
        {
            return false;
        }

        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        Span<byte> start = stackalloc byte[16];
        stream.ReadExactly(start);
        return start.StartsWith("SQLite format"u8) || file.Name.EndsWith("-wal", StringComparison.Ordinal);
    }
}
