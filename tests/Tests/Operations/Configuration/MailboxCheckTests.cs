using MemoPipeline.Operations.Configuration;

namespace MemoPipeline.Tests.Operations.Configuration;

public class MailboxCheckTests
{
    [Theory]
    [InlineData("SECURITY", "none", "mailboxes.0.security")]
    [InlineData("HOST", "imaps://imap.example.com", "mailboxes.0.host")]
    [InlineData("PORT", "0", "mailboxes.0.port")]
    [InlineData("SENDERS", "*.example.com", "mailboxes.0.senders")]
    [InlineData("SENDERS", "", "mailboxes.0.senders")]
    [InlineData("PASSWORD", "", "mailboxes.0.password")]
    [InlineData("OAUTH__CLIENTID", "app", "cannot be given beside")]
    public void A_wrong_setting_is_named(string name, string value, string expected)
    {
        using var s = new Scratch();
        var environment = new Dictionary<string, string>
        {
            ["MEMOPIPE_MAILBOXES__0__NAME"] = "desk",
            ["MEMOPIPE_MAILBOXES__0__HOST"] = "imap.example.com",
            ["MEMOPIPE_MAILBOXES__0__USER"] = "memos",
            ["MEMOPIPE_MAILBOXES__0__PASSWORD"] = "secret",
            ["MEMOPIPE_MAILBOXES__0__SENDERS"] = "@example.com",
        };
        Assert.Equal(993, Assert.Single(Load().Mailboxes).Port);
        environment["MEMOPIPE_MAILBOXES__0__" + name] = value;
        Assert.Contains(expected, Assert.Throws<UserErrorException>(() => MailboxCheck.RequireSecrets(Load().Mailboxes)).Message);

        Settings Load() => SettingsLoader.Load(s.Settings.Data, null, environment: environment);
    }
}
