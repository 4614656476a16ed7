namespace MemoPipeline.Ingest.Sources;

internal sealed class InboxSettings
{
    public List<string> Folders { get; set; } = [];
    public string Schedule { get; set; } = "*/5 * * * * *";
    public double SettleSeconds { get; set; } = 3;
    public double QuietHours { get; set; } = 96;
}

internal sealed class OccSettings
{
    public bool Enabled { get; set; }
    public string Url { get; set; } = "https://infomemo.theocc.com";
    public string Schedule { get; set; } = "* * * * *";
    public double RequestsPerSecond { get; set; } = 1;
    public double TimeoutSeconds { get; set; } = 20;
    public double RetryDelaySeconds { get; set; } = 1;
    public double QuietHours { get; set; } = 96;

    /// <summary>How OCC can reach the operator; it goes into the User-Agent.</summary>
    public string? Contact { get; set; }
}
