using MemoPipeline.Cli.Shell;
using MemoPipeline.Store.Recording;
using MemoPipeline.Store.Upkeep;

namespace MemoPipeline.Cli.Commands;

internal static class UpkeepCommands
{
    public static Command Backup()
    {
        var file = new Argument<string>("FILE");
        return new Command("backup", "Write a consistent copy of everything to one file") { file }.Does(parsed =>
        {
            Store.Upkeep.Backup.Write(new CommandContext(parsed).OpenExisting(), parsed.GetRequiredValue(file));
            Console.WriteLine(
                $"Wrote {parsed.GetValue(file)}. To restore, copy it into an empty data folder as {Database.FileName}."
            );
            return ExitCode.Done;
        });
    }

    public static Command Verify() =>
        new Command(
            "verify",
            "Check the database, each original against its hash, the ledger against the memos, and the audit log"
        ).Does(parsed =>
        {
            var database = new CommandContext(parsed).OpenExisting();
            var problems = Terminal.WithProgress("Verifying", report => DatabaseVerifier.Problems(database, report));
            var exit = ExitCode.With(problems);
            if (database.Read(s => new AuditLog(s).End) is { } end)
            {
                Terminal.Say($"The audit log's last row and its hash: {end}");
            }

            Console.WriteLine(problems.Count == 0 ? "ok" : $"{problems.Count} problems.");
            return exit;
        });

    public static Command Copy()
    {
        var to = new Option<string>("--to")
        {
            Description = "The empty PostgreSQL database [default: the database setting]",
            HelpName = "CONNECTION",
        };
        return new Command("copy", "Copy the data folder's SQLite database to PostgreSQL, history included") { to }.Does(parsed =>
        {
            var workspace = new CommandContext(parsed);
            var target = parsed.GetValue(to)
                ?? workspace.Settings.Database
                ?? throw new UserErrorException("Give the PostgreSQL database with --to.");
            workspace.Settings.Database = null;
            var rows = DatabaseCopier.Copy(
                workspace.OpenExisting(),
                DatabaseFactory.Open(workspace.Settings.Data, target),
                table => Terminal.Say($"Copying {table}")
            );
            Console.WriteLine($"Copied {rows} rows. The SQLite database is unchanged.");
            return ExitCode.Done;
        });
    }
}
