using MemoPipeline.Extract;
using MemoPipeline.Ingest.Sources;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Upkeep;

namespace MemoPipeline.Operations.Configuration;

/// <summary>Everything that an operator can set. docs/operator.md describes each.</summary>
internal sealed class Settings
{
    /// <summary>The data folder. It cannot come from the file, which is looked for there.</summary>
    public string Data { get; set; } = "";

    /// <summary>A PostgreSQL connection string; null for SQLite.</summary>
    public string? Database { get; set; }
    public InboxSettings Inbox { get; set; } = new();
    public List<MailboxSettings> Mailboxes { get; set; } = [];
    public OccSettings Occ { get; set; } = new();
    public ReviewSettings Review { get; set; } = new();
    public SiteSettings Site { get; set; } = new();
    public TrainingSettings Training { get; set; } = new();
    public List<WebhookSettings> Webhooks { get; set; } = [];
    public TelemetrySettings Telemetry { get; set; } = new();

    /// <summary>An empty file, such as a failed restore leaves, is no database.</summary>
    public bool HasDatabase() =>
        Database is not null || new FileInfo(Path.Combine(Data, Store.Engine.Database.FileName)) is { Exists: true, Length: > 0 };

    public Database OpenDatabase() =>
        DatabaseFactory.Open(Data, Database, new ReviewPolicy(Review.AuditPercent, Review.FourEyes, Review.ClaimMinutes));
}

internal sealed class ReviewSettings
{
    public double Threshold { get; set; } = Extractor.DefaultThreshold;
    public double AuditPercent { get; set; } = 2;
    public bool FourEyes { get; set; }
    public double ClaimMinutes { get; set; } = 10;
}

internal sealed class SiteSettings
{
    public string Urls { get; set; } = "http://127.0.0.1:5080";
    public List<string> AllowedHosts { get; set; } = [];

    /// <summary>A proxy on this machine ends TLS and forwards other machines' requests.</summary>
    public bool BehindProxy { get; set; }
    public SignInSettings SignIn { get; set; } = new();
}

/// <summary>OpenID Connect. It is on once <see cref="Authority"/> is set.</summary>
internal sealed class SignInSettings
{
    public string? Authority { get; set; }
    public string? ClientId { get; set; }
    public string? ClientSecret { get; set; }

    /// <summary>The role of each of the provider's groups.</summary>
    public Dictionary<string, Role> Roles { get; set; } = new(StringComparer.OrdinalIgnoreCase);
}

internal sealed class TrainingSettings
{
    public bool Enabled { get; set; } = true;
    public string Schedule { get; set; } = "0 3 * * 0";
}

internal enum WebhookFormat
{
    Json,
    Slack,
}

internal sealed class WebhookSettings
{
    public string Name { get; set; } = "";
    public string Url { get; set; } = "";
    public string? Secret { get; set; }
    public WebhookFormat Format { get; set; }

    /// <summary>The time of day, in the firm's zone, at which it gets the day's work: "07:30". Null for never.</summary>
    public string? Digest { get; set; }
}

internal enum LogFormat
{
    Auto,
    Json,
    Text,
}

internal sealed class TelemetrySettings
{
    public LogFormat Logs { get; set; }
    public string? OtlpEndpoint { get; set; }
}
