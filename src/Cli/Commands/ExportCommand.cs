using MemoPipeline.Cli.Shell;
using MemoPipeline.Store.Queries;
using MemoPipeline.Tables;

namespace MemoPipeline.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create()
    {
        var view = new Argument<string>("VIEW")
        {
            Description = $"One of {string.Join(", ", PublicViews.Names)}",
            HelpName = "VIEW",
        }.AcceptOnlyFromAmong(PublicViews.Names);
        var output = new TableOutput();
        return new Command("export", "Write a view") { view, output.Format, output.Path }.Does(parsed =>
        {
            output.Check(parsed);
            var (database, name) = (new CommandContext(parsed).OpenExisting(), parsed.GetRequiredValue(view));
            var rows = output.Write(parsed, (stream, format) =>
                database.Read(session =>
                    new PublicViews(session).Read(name, (columns, all) => TableWriter.Write(stream, format, name, columns, all))
                )
            );
            Terminal.Say($"Wrote {rows} rows.");
            return ExitCode.Done;
        });
    }
}
