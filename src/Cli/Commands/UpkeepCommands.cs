using MemoPipeline.Store.Upkeep;

namespace MemoPipeline.Cli.Commands;

internal static class UpkeepCommands
{
    public static Command Backup()
    {
        var file = new Argument<string>("FILE");
        return new Command("backup", "Write a consistent copy of everything to one file") { file }.Does(parsed =>
        {
            Store.Upkeep.Backup.Write(new Workspace(parsed).OpenExisting(), parsed.GetRequiredValue(file));
            Console.WriteLine(
                $"Wrote {parsed.GetValue(file)}. To restore, copy it into an empty data folder as {Database.FileName}."
            );
            return Exit.Done;
        });
    }

    public static Command Verify() =>
        new Command("verify", "Check the database, each original against its hash, and the ledger against the memos").Does(
            parsed =>
            {
                var database = new Workspace(parsed).OpenExisting();
                var problems = Terminal.WithProgress("Verifying", report => Verification.Problems(database, report));
                var exit = Exit.With(problems);
                Console.WriteLine(problems.Count == 0 ? "ok" : $"{problems.Count} problems.");
                return exit;
            }
        );

    public static Command Copy()
    {
        var to = new Option<string>("--to")
        {
            Description = "The empty PostgreSQL database [default: the database setting]",
            HelpName = "CONNECTION",
        };
        return new Command("copy", "Copy the data folder's SQLite database to PostgreSQL, history included") { to }.Does(parsed =>
        {
            var workspace = new Workspace(parsed);
            var target = parsed.GetValue(to)
                ?? workspace.Settings.Database
                ?? throw new UserErrorException("Give the PostgreSQL database with --to.");
            workspace.Settings.Database = null;
            var rows = Transfer.Copy(workspace.OpenExisting(), Database.Open(workspace.Settings.Data, target), table =>
                Terminal.Say($"Copying {table}")
            );
            Console.WriteLine($"Copied {rows} rows. The SQLite database is unchanged.");
            return Exit.Done;
        });
    }
}
