using MemoPipeline.Store;
using MemoPipeline.Tables;

namespace MemoPipeline.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create()
    {
        var view = new Argument<string>("VIEW")
        {
            Description = $"One of {string.Join(", ", Views.Names)}",
            HelpName = "VIEW",
        }.AcceptOnlyFromAmong(Views.Names);
        var format = Options.Choice<TableFormat>("--format", "[default: by the output's extension, else csv]");
        var output = new Option<string>("--output", "-o")
        {
            Description = "Write to a file in place of standard output",
            HelpName = "FILE",
        };
        return new Command("export", "Write a view") { view, format, output }.Does(parsed =>
        {
            var (name, path) = (parsed.GetRequiredValue(view), parsed.GetValue(output));
            var kind = parsed.GetValue(format)
                ?? Enum.GetValues<TableFormat>()
                    .FirstOrDefault(f => path?.EndsWith("." + f.Name(), StringComparison.OrdinalIgnoreCase) == true);
            if (kind == TableFormat.Xlsx && path is null && !Console.IsOutputRedirected)
            {
                throw new UserErrorException("A workbook cannot be shown in a terminal. Give --output FILE.");
            }

            if (path is not null && IsDatabase(path))
            {
                throw new UserErrorException($"{path} is a database or a backup, which an export never overwrites.");
            }

            var database = new Workspace(parsed).OpenExisting();
            using var stream = path is null ? Console.OpenStandardOutput() : File.Create(path);
            var rows = database.Read(session =>
                session.ReadView(name, (columns, all) => TableWriter.Write(stream, kind, name, columns, all))
            );
            Terminal.Say($"Wrote {rows} rows.");
            return Exit.Done;
        });
    }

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
