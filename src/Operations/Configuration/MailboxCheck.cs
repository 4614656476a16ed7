using System.Net;
using MemoPipeline.Ingest.Sources;
using static MemoPipeline.Operations.Configuration.SettingsCheck;

namespace MemoPipeline.Operations.Configuration;

/// <summary>
/// Refuses a mailbox's settings that make no sense, or that would send a secret over the network in the clear.
/// </summary>
internal static class MailboxCheck
{
    public static void Run(List<MailboxSettings> mailboxes)
    {
        foreach (var (i, mailbox) in mailboxes.Index())
        {
            var at = $"mailboxes.{i}";
            Require(
                mailbox.Name.Length > 0 && mailboxes.Count(other => other.Name == mailbox.Name) == 1,
                $"{at}.name",
                "must be given, and differ from the other mailboxes' names"
            );
            Server(at, mailbox);
            SignIn(at, mailbox);
            Require(
                mailbox.Senders.Count > 0 && mailbox.Senders.TrueForAll(IsAddressOrDomain),
                $"{at}.senders",
                "must list the addresses or domains whose mail is read, such as [\"alerts@example.com\", \"@example.org\"]"
            );
            Schedule($"{at}.schedule", mailbox.Schedule);
            Range($"{at}.quietHours", mailbox.QuietHours, 0, 100_000);
            Range($"{at}.timeoutSeconds", mailbox.TimeoutSeconds, 0.1, 3600);
        }
    }

    /// <summary>Only the commands that read mail need its secrets, which the others' environment may well lack.</summary>
    public static void RequireSecrets(List<MailboxSettings> mailboxes)
    {
        foreach (var (i, mailbox) in mailboxes.Index())
        {
            Require(
                (mailbox.Password ?? mailbox.Oauth?.ClientSecret ?? mailbox.Oauth?.RefreshToken) is not null,
                $"mailboxes.{i}.password",
                "must be given, or else oauth with a clientSecret or a refreshToken"
            );
        }
    }

    private static void Server(string at, MailboxSettings mailbox)
    {
        var isLocal =
            mailbox.Host == "localhost" || (IPAddress.TryParse(mailbox.Host, out var address) && IPAddress.IsLoopback(address));
        Require(
            Uri.CheckHostName(mailbox.Host) != UriHostNameType.Unknown,
            $"{at}.host",
            "must be the server's name alone, such as imap.example.com"
        );
        Range($"{at}.port", mailbox.Port, 1, IPEndPoint.MaxPort);
        Require(
            mailbox.Security != MailSecurity.None || isLocal,
            $"{at}.security",
            "can be none only for a server on this machine"
        );
    }

    private static void SignIn(string at, MailboxSettings mailbox)
    {
        Require(mailbox.User.Length > 0, $"{at}.user", "must be given");
        Require(mailbox.Password is null || mailbox.Oauth is null, $"{at}.password", $"cannot be given beside {at}.oauth");
        if (mailbox.Oauth is { } oauth)
        {
            Require(
                Uri.TryCreate(oauth.TokenUrl, UriKind.Absolute, out var uri)
                    && (uri.Scheme == "https" || (uri.Scheme == "http" && uri.IsLoopback)),
                $"{at}.oauth.tokenUrl",
                "must be the provider's address for tokens, starting with https://"
            );
            Require(oauth.ClientId.Length > 0, $"{at}.oauth.clientId", "must be given");
        }
    }

    private static bool IsAddressOrDomain(string sender) =>
        sender.Split('@') is [_, [_, ..]] && !sender.Any(c => char.IsWhiteSpace(c) || c is '*' or '<' or ',' or ';');
}
