using MemoPipeline.Cli.Shell;
using MemoPipeline.Holdings.References;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ledger.References;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Filing;
using MemoPipeline.Tables;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Cli.Commands;

internal static class ReconcileCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "OCC's Equity Special Settlements report, or a security master as CSV or XLSX",
        };
        var asOf = CommonOptions.Date("--as-of", "The day that the file is for [default: its own date, else today]");
        return new Command("reconcile", "Store a reference file and hold the ledger against it; fails if there are breaks")
        {
            file,
            asOf,
            LedgerCommands.Json,
        }.Does(parsed =>
        {
            var (database, path) = (new CommandContext(parsed).OpenExisting(), parsed.GetRequiredValue(file));
            var (bytes, reference) = Read(path, parsed.GetValue(asOf), database.Today);
            var breaks = database.Write(session =>
            {
                new ReferenceFiler(session).File(
                    new FileQueue(session).Receive(new IncomingFile(reference.Source, path, new OriginalFile(bytes))).File,
                    reference
                );
                return new Breaks(session).Against(reference);
            });
            var agree = reference.Entries.Select(entry => entry.Root).Except(breaks.Select(b => b.Root)).Count();
            var tally =
                $"{reference.Source}, as of {reference.AsOf.Iso()}: {Plural.Of(reference.Entries.Count, "root")}, {agree} in agreement, {Plural.Of(breaks.Count, "break")}.";
            Console.WriteLine(
                parsed.GetValue(LedgerCommands.Json)
                    ? MemoJson.Write(
                        new
                        {
                            reference.Source,
                            reference.AsOf,
                            Roots = reference.Entries.Count,
                            Agree = agree,
                            Breaks = breaks,
                        }
                    )
                    : string.Join(
                        '\n',
                        breaks.Select(b => $"{b.Root,-8}{b.Kind,-18}{b.Describe()}").Append(tally).Select(Terminal.Safe)
                    )
            );
            return breaks.Count == 0 ? ExitCode.Done : ExitCode.Failed;
        });
    }

    private static (byte[], ReferenceFile) Read(string path, DateOnly? asOf, DateOnly today)
    {
        try
        {
            var (bytes, name) = (DiskFiles.ReadBytes(path), Path.GetFileName(path));
            return (
                bytes,
                SettlementsReport.IsReport(bytes)
                    ? SettlementsReport.Read(bytes, name, asOf)
                    : SecurityMaster.Read(bytes, name, asOf, today)
            );
        }
        catch (Exception e) when (e is UserErrorException or TableException)
        {
            throw new UserErrorException($"{path}: {e.Message}", e);
        }
    }
}
