namespace MemoPipeline.Operations.Configuration;

/// <summary>Refuses settings that are of the right type but make no sense.</summary>
internal static class SettingsCheck
{
    public static void Run(Settings s)
    {
        Range("review.threshold", s.Review.Threshold, 0, 1);
        Range("review.auditPercent", s.Review.AuditPercent, 0, 100);
        Range("review.claimMinutes", s.Review.ClaimMinutes, 0, 1440);
        Range("inbox.settleSeconds", s.Inbox.SettleSeconds, 0, 3600);
        Range("inbox.quietHours", s.Inbox.QuietHours, 0, 100_000);
        Range("occ.quietHours", s.Occ.QuietHours, 0, 100_000);
        Range("occ.requestsPerSecond", s.Occ.RequestsPerSecond, 0.001, 10_000);
        Range("occ.timeoutSeconds", s.Occ.TimeoutSeconds, 0.1, 3600);
        Range("occ.retryDelaySeconds", s.Occ.RetryDelaySeconds, 0, 3600);
        Schedule("inbox.schedule", s.Inbox.Schedule);
        Schedule("occ.schedule", s.Occ.Schedule);
        Schedule("training.schedule", s.Training.Schedule);
        Address("occ.url", s.Occ.Url);
        Address("telemetry.otlpEndpoint", s.Telemetry.OtlpEndpoint);
        Require(
            s.Occ.Contact?.All(c => c is >= ' ' and <= '~' and not ('(' or ')' or '\\')) ?? true,
            "occ.contact",
            "must be plain ASCII text without brackets, such as an e-mail address"
        );
        SignIn(s.Site.SignIn);
        MailboxCheck.Run(s.Mailboxes);
        foreach (var (i, hook) in s.Webhooks.Index())
        {
            Require(
                hook.Digest is null || TimeOnly.TryParseExact(hook.Digest, "H:mm", out _),
                $"webhooks.{i}.digest",
                "must be a time of day such as 07:30"
            );
            Require(
                hook.Name.Length > 0 && s.Webhooks.Count(other => other.Name == hook.Name) == 1,
                $"webhooks.{i}.name",
                "must be given, and differ from the other webhooks' names"
            );
            Address($"webhooks.{i}.url", hook.Url);
            Require(
                hook.Secret is not null || hook.Format == WebhookFormat.Slack,
                $"webhooks.{i}.secret",
                "must be given, to sign with"
            );
        }
    }

    private static void SignIn(SignInSettings signIn)
    {
        var isOn = (signIn.Authority ?? signIn.ClientId ?? signIn.ClientSecret) is not null || signIn.Roles.Count > 0;
        var isSafe =
            Uri.TryCreate(signIn.Authority, UriKind.Absolute, out var uri)
            && (uri.Scheme == "https" || (uri.Scheme == "http" && uri.IsLoopback));
        Require(!isOn || isSafe, "site.signIn.authority", "must be the provider's address, starting with https://");
        Require(!isOn || signIn.ClientId is not null, "site.signIn.clientId", "must be given");
        Require(
            !isOn || signIn.Roles.Count > 0,
            "site.signIn.roles",
            "must give at least one group a role, as in { \"ops\": \"analyst\" }"
        );
    }

    public static void Range(string name, double value, double least, double most) =>
        Require(value >= least && value <= most, name, $"is {value}, but must be from {least} to {most}");

    private static void Address(string name, string? url) =>
        Require(
            url is null || (Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"),
            name,
            "must be an address that starts with http:// or https://"
        );

    public static void Schedule(string name, string cron) =>
        Require(
            CronSchedule.Parse(cron) is not null,
            name,
            $"is \"{cron}\", which is no cron schedule of five fields, or six with seconds first"
        );

    public static void Require(bool holds, string name, string rule)
    {
        if (!holds)
        {
            throw new UserErrorException($"The setting {name} {rule}.");
        }
    }
}
