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
            Description =
                "OCC's Equity Special Settlements report, a security master as CSV or XLSX, or a broker's or vendor's JSON",
        };
        var asOf = CommonOptions.Date("--as-of", "The day that the file is for [default: its own date, else today]");
        return new Command(
            "reconcile",
            "Store a reference file and hold the ledger against it; fails on a break that is not accepted"
        )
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
            var accepted = breaks.Count(b => b.Accepted is not null);
            var tally =
                $"{reference.Source}, as of {reference.AsOf.Iso()}: {Plural.Of(reference.Entries.Count, "root")}, "
                + $"{agree} in agreement, {Plural.Of(breaks.Count, "break")}"
                + (accepted == 0 ? "." : $", {accepted} accepted.");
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
                        breaks
                            .Select(b => $"{b.Root,-8}{b.Kind,-18}{b.Describe()}{b.Accepted?.Describe()}")
                            .Append(tally)
                            .Select(Terminal.Safe)
                    )
            );
            return breaks.Count == accepted ? ExitCode.Done : ExitCode.Failed;
        });
    }

    private static (byte[], ReferenceFile) Read(string path, DateOnly? asOf, DateOnly today)
    {
        try
        {
            var (bytes, name) = (DiskFiles.ReadBytes(path), Path.GetFileName(path));
            var reference = bytes switch
            {
                _ when DeliverablesJson.IsJson(bytes) => DeliverablesJson.Read(bytes, name, asOf, today),
                _ when SettlementsReport.IsReport(bytes) => SettlementsReport.Read(bytes, name, asOf),
                _ => SecurityMaster.Read(bytes, name, asOf, today),
            };
            return (bytes, reference);
        }
        catch (Exception e) when (e is UserErrorException or TableException)
        {
            throw new UserErrorException($"{path}: {e.Message}", e);
        }
    }
}
