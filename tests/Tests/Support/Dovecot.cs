using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using MemoPipeline.Ingest.Sources;

namespace MemoPipeline.Tests.Support;

/// <summary>
/// A real IMAP server on free loopback ports, with a certificate of its own and one account, whose mail is a Maildir.
/// </summary>
internal sealed class Dovecot : IDisposable
{
    public const string User = "memos";
    public const string Password = "open-sesame-4711";

    private readonly string program = Find();
    private readonly string root = Directory.CreateTempSubdirectory("dovecot").FullName;
    private Process process;
    private int delivered;

    /// <param name="introspection">Where it asks whether an OAuth token is good; null for passwords.</param>
    public Dovecot(string introspection = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=memopipe tests", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(CaFile, certificate.ExportCertificatePem());
        File.WriteAllText($"{root}/key.pem", key.ExportPkcs8PrivateKeyPem());
        File.WriteAllText(
            $"{root}/oauth.conf",
            $"introspection_mode = post\nintrospection_url = {introspection}\n"
                + "username_attribute = username\nactive_attribute = active\nactive_value = true\n"
        );
        File.WriteAllText($"{root}/dovecot.conf", Configuration(introspection is not null));
        MakeFolder();
        Start();
    }

    public int TlsPort { get; } = FreePort();
    public int PlainPort { get; } = FreePort();
    public string CaFile => $"{root}/certificate.pem";
    public string Log => File.ReadAllText($"{root}/log");

    /// <summary>The files of the messages. A flag that is set changes a file's name.</summary>
    public List<string> Messages =>
        [.. Directory.GetFiles($"{Maildir}/cur").Concat(Directory.GetFiles($"{Maildir}/new")).Order()];

    private string Maildir => $"{root}/mail/.Memos";

    public MailboxSettings Settings() =>
        new()
        {
            Name = "desk",
            Host = "127.0.0.1",
            Port = TlsPort,
            CaFile = CaFile,
            User = User,
            Password = Password,
            Folder = "Memos",
            Senders = [SampleMail.Sender],
        };

    /// <summary>Writes the settings file of a real process, which looks at the mailbox every second.</summary>
    public void Configure(Scratch scratch, Action<MailboxSettings> change = null)
    {
        var mailbox = Settings();
        mailbox.Schedule = "* * * * * *";
        change?.Invoke(mailbox);
        var json = JsonSerializer.Serialize(new { mailboxes = new[] { mailbox } }, JsonSerializerOptions.Web);
        scratch.Write("data/memopipe.json", json.Replace("\"security\":0,", ""));
    }

    /// <summary>Returns the message's file.</summary>
    public string Deliver(byte[] message)
    {
        var name = $"{1_700_000_000 + ++delivered}.test";
        File.WriteAllBytes($"{Maildir}/tmp/{name}", message);
        File.Move($"{Maildir}/tmp/{name}", $"{Maildir}/cur/{name}:2,");
        return $"{Maildir}/cur/{name}:2,";
    }

    /// <summary>Deletes the folder and makes an empty one, whose numbers start at 1 again.</summary>
    public void MakeFolder()
    {
        if (Directory.Exists(Maildir))
        {
            Directory.Delete(Maildir, recursive: true);
        }

        string[] folders = [root, $"{root}/mail", Maildir, $"{Maildir}/cur", $"{Maildir}/new", $"{Maildir}/tmp"];
        Array.ForEach(folders, folder => Directory.CreateDirectory(folder));
        MemopipeProcess.Other("chmod", ["777", .. folders]);
    }

    /// <summary>The number of messages whose bodies each finished session fetched, by the server's own count.</summary>
    public List<int> BodiesFetched(int sessions)
    {
        MemopipeProcess.WaitUntil(() => Log.Split("bodies=").Length > sessions, "the server has logged each session");
        return [.. Log.Split("bodies=").Skip(1).Select(rest => Numbers.ParseInt(rest.Split('\n')[0].Trim()))];
    }

    public void Dispose()
    {
        MemopipeProcess.Other("kill", process.Id.Plain());
        process.WaitForExit();
        process.Dispose();
        MemopipeProcess.Other("rm", "-rf", root);
    }

    private static string Find() => File.Exists("/usr/sbin/dovecot") ? "/usr/sbin/dovecot" : Paths.Program("dovecot");

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private void Start()
    {
        process = Process.Start(program, ["-F", "-c", $"{root}/dovecot.conf"]);
        MemopipeProcess.WaitUntil(
            () => process.HasExited || (File.Exists($"{root}/log") && Log.Contains("starting up")),
            "Dovecot has started"
        );
        Assert.False(process.HasExited, "Dovecot did not start.");
    }

    /// <summary>Dovecot will not read mail as root, and anyone else cannot change to another user.</summary>
    private string Configuration(bool usesOauth)
    {
        var isRoot = Environment.IsPrivilegedProcess;
        var (user, group) = isRoot
            ? ("nobody", "nogroup")
            : (Environment.UserName, MemopipeProcess.Other("id", "-gn").Out.Trim());
        var users = isRoot
            ? ""
            : $"default_internal_user = {user}\ndefault_login_user = {user}\ndefault_internal_group = {group}";
        return $$"""
            base_dir = {{root}}/run
            state_dir = {{root}}/state
            log_path = {{root}}/log
            protocols = imap
            listen = 127.0.0.1
            ssl_cert = <{{CaFile}}
            ssl_key = <{{root}}/key.pem
            mail_location = maildir:{{root}}/mail
            mail_fsync = never
            first_valid_uid = 1
            auth_failure_delay = 0
            auth_mechanisms = {{(usesOauth ? "xoauth2" : "plain")}}
            imap_logout_format = bodies=%{fetch_body_count}
            {{users}}
            passdb {
              driver = {{(usesOauth ? "oauth2" : "static")}}
              args = {{(usesOauth ? $"{root}/oauth.conf" : $"password={Password} nodelay=y")}}
            }
            userdb {
              driver = static
              args = uid={{user}} gid={{group}} home={{root}}/mail
            }
            service anvil {
              chroot =
              unix_listener anvil-auth-penalty {
                mode = 0
              }
            }
            service imap-login {
              chroot =
              inet_listener imap {
                port = {{PlainPort}}
              }
              inet_listener imaps {
                port = {{TlsPort}}
              }
            }

            """;
    }
}
