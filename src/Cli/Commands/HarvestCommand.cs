using MemoPipeline.Cli.Shell;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Ingest.Sources;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Store.Leases;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Cli.Commands;

internal static class HarvestCommand
{
    public static Command Create()
    {
        var occ = CommonOptions.Occ();
        var (from, to) = (
            Number("--from", "The first memo number to backfill"),
            Number("--to", "The last memo number to backfill")
        );
        var command = new Command("harvest", "Make one harvesting pass, to the end, in the foreground") { occ, from, to };
        command.Require(
            r =>
                (Given(r, from), Given(r, to)) switch
                {
                    (null, null) => true,
                    var (first, last) => first <= last,
                },
            "--from and --to go together, as memo numbers with --from no higher than --to."
        );
        return command.Does(parsed =>
            Run(
                new CommandContext(parsed, settings => parsed.ApplyOcc(occ, settings)),
                parsed.GetValue(from),
                parsed.GetValue(to)
            )
        );
    }

    private static int? Given(System.CommandLine.Parsing.CommandResult result, Option<int?> option) =>
        result.GetResult(option)?.Tokens is [var token] ? ToNumber(token.Value) : null;

    private static int? ToNumber(string text) =>
        int.TryParse(text, out var number) && number is > 0 and < 1_000_000 ? number : null;

    private static Option<int?> Number(string name, string description) =>
        CommonOptions.Parsed(name, "N", description, ToNumber, "a memo number");

    private static int Run(CommandContext workspace, int? from, int? to)
    {
        var settings = workspace.Settings;
        if (!settings.Occ.Enabled && (from is not null || settings.Inbox.Folders.Count + settings.Mailboxes.Count == 0))
        {
            throw new UserErrorException(
                "Fetching from OCC is off. Give --occ, once you have OCC's consent, or set inbox.folders or mailboxes."
            );
        }

        MailboxCheck.RequireSecrets(from is null ? settings.Mailboxes : []);
        var database = settings.OpenDatabase().AdoptLocalZone();
        var (problems, summary, worker) = (
            new List<string>(),
            new IngestSummary(),
            new IngestPipeline(database, workspace.Models(database))
        );
        problems.AddRange(
            settings
                .Inbox.Folders.Where(_ => from is null)
                .Select(folder => new InboxSource(database, settings.Inbox, settings.Data).Scan(folder).Error)
                .OfType<string>()
        );
        foreach (var mailbox in settings.Mailboxes.Where(_ => from is null))
        {
            problems.AddRange(ReadMailbox(database, mailbox, summary));
        }

        if (settings.Occ.Enabled)
        {
            Terminal.Say(OccHarvester.Caveat);
            using var turn = WaitForTurn(database, OccHarvester.SourceName);
            problems.AddRange(Terminal.WithProgress("Fetching", report =>
                {
                    using var harvest = new OccHarvester(database, settings.Occ, CancellationToken.None)
                    {
                        Progress = (done, total) => report((double)done / total),
                    };
                    (from is { } first ? harvest.BackfillAsync(first, to!.Value) : harvest.PollAsync(int.MaxValue))
                        .GetAwaiter()
                        .GetResult();
                    summary.Warnings.Add($"Fetched {harvest.Stored} documents; {harvest.Missing} numbers are not there yet.");
                    return harvest.Errors.Distinct().Take(20);
                }));
        }

        worker.FinishAllPending(summary.Add);
        summary.CountStatuses(database);
        summary.Warnings.ForEach(Terminal.Say);
        Console.WriteLine(summary);
        return ExitCode.With([.. problems, .. summary.Failures]);
    }

    /// <summary>Returns what went wrong.</summary>
    private static List<string> ReadMailbox(Database database, MailboxSettings mailbox, IngestSummary summary)
    {
        var (name, source) = (MailboxSource.NameOf(mailbox), new MailboxSource(database, mailbox));
        using var turn = WaitForTurn(database, name);
        var error = source.PollAsync().GetAwaiter().GetResult();
        summary.Warnings.Add(
            $"{name}: {Plural.Of(source.Stored, "new message")}, and {source.Ignored} ignored from other senders."
        );
        summary.Failures.AddRange(source.Refused);
        return error is null ? [] : [$"{name}: {error}"];
    }

    /// <summary>Two passes over one source at once would double the rate of requests.</summary>
    private static Lease WaitForTurn(Database database, string source)
    {
        for (var told = false; ; told = true)
        {
            if (Lease.TryTake(database, source) is { } lease)
            {
                return lease;
            }

            if (!told)
            {
                Terminal.Say($"Waiting for another pass over {source} to end.");
            }

            Thread.Sleep(500);
        }
    }
}
