namespace MemoPipeline.Ingest.Sources;

internal enum MailSecurity
{
    /// <summary>STARTTLS on port 143, and TLS from the first byte on any other.</summary>
    Auto,
    Tls,
    StartTls,

    /// <summary>Only for a server on this machine.</summary>
    None,
}

/// <summary>One IMAP folder. It is no record, so that no log can print its password.</summary>
internal sealed class MailboxSettings
{
    public string Name { get; set; } = "";
    public string Host { get; set; } = "";
    public int Port { get; set; } = 993;
    public MailSecurity Security { get; set; }

    /// <summary>A PEM file with the certificate of a private authority, or the server's own.</summary>
    public string? CaFile { get; set; }
    public string User { get; set; } = "";
    public string? Password { get; set; }
    public OauthSettings? Oauth { get; set; }
    public string Folder { get; set; } = "INBOX";

    /// <summary>Addresses, and whole domains as "@example.com".</summary>
    public List<string> Senders { get; set; } = [];
    public string Schedule { get; set; } = "*/15 * * * * *";
    public double QuietHours { get; set; } = 96;
    public double TimeoutSeconds { get; set; } = 60;
}

/// <summary>With a refresh token, that grant is used; without one, client credentials.</summary>
internal sealed class OauthSettings
{
    public string TokenUrl { get; set; } = "";
    public string ClientId { get; set; } = "";
    public string? ClientSecret { get; set; }
    public string? RefreshToken { get; set; }
    public string? Scope { get; set; }
}
