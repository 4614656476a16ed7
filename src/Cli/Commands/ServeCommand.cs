using MemoPipeline.Cli.Shell;
using MemoPipeline.Ingest.Sources;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Operations.Jobs;
using MemoPipeline.Review.Hosting;
using Microsoft.Extensions.Hosting;

namespace MemoPipeline.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create()
    {
        var inbox = new Option<string[]>("--inbox") { Description = "A folder to watch; may be repeated", HelpName = "DIR" };
        var urls = new Option<string>("--urls")
        {
            Description = "Where to listen [default: http://127.0.0.1:5080]",
            HelpName = "URL",
        };
        var logs = CommonOptions.Choice<LogFormat>("--logs", "[default: auto, which is text at a terminal and JSON otherwise]");
        var occ = CommonOptions.Occ();
        return new Command("serve", "Run the schedule, the workers and the site") { inbox, occ, urls, logs }.Does(parsed =>
            Run(new CommandContext(parsed, settings =>
                {
                    settings.Inbox.Folders = parsed.GetValue(inbox) is [_, ..] folders ? [.. folders] : settings.Inbox.Folders;
                    settings.Site.Urls = parsed.GetValue(urls) ?? settings.Site.Urls;
                    settings.Telemetry.Logs = parsed.GetValue(logs) ?? settings.Telemetry.Logs;
                    parsed.ApplyOcc(occ, settings);
                }))
        );
    }

    private static int Run(CommandContext workspace)
    {
        var settings = workspace.Settings;
        if (settings.Inbox.Folders.Find(folder => !Directory.Exists(folder) || folder == settings.Data) is { } wrong)
        {
            throw new UserErrorException($"The inbox {wrong} must be an existing folder, other than the data folder.");
        }

        MailboxCheck.RequireSecrets(settings.Mailboxes);
        using var owner = JobHosting.LockDataFolder(settings);
        using var site = SiteBuilder.Build(settings, settings.OpenDatabase().AdoptLocalZone());
        if (settings.Occ.Enabled)
        {
            Terminal.Say(OccHarvester.Caveat);
        }

        try
        {
            site.Start();
        }
        catch (OperationCanceledException)
        {
            // Ctrl+C came during start-up.
            return ExitCode.Done;
        }
        catch (Exception e) when (e is IOException or System.Net.Sockets.SocketException or InvalidOperationException)
        {
            throw new UserErrorException(
                $"The site cannot start on {settings.Site.Urls}: {e.Message} Choose another address with --urls.",
                e
            );
        }

        Console.WriteLine($"MemoPipeline is serving {string.Join(" and ", site.Urls)}");
        site.WaitForShutdown();
        return ExitCode.Done;
    }
}
