using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MailKit;
using MailKit.Net.Imap;
using MailKit.Security;

namespace MemoPipeline.Ingest.Sources;

/// <summary>
/// Connects to a mailbox, signs in and opens its folder read-only, so that the server itself refuses any change.
/// </summary>
internal sealed class ImapConnection(Database database, MailboxSettings settings) : IDisposable
{
    private const int LongestReason = 500;

    private readonly ImapClient client = new()
    {
        Timeout = (int)(settings.TimeoutSeconds * 1000),
        CheckCertificateRevocation = false,
    };

    private readonly OauthClient? oauth = settings.Oauth is { } grant
        ? new OauthClient(database, grant, TimeSpan.FromSeconds(settings.TimeoutSeconds))
        : null;

    private SecureSocketOptions Security =>
        settings.Security switch
        {
            MailSecurity.None => SecureSocketOptions.None,
            MailSecurity.StartTls => SecureSocketOptions.StartTls,
            MailSecurity.Auto when settings.Port == 143 => SecureSocketOptions.StartTls,
            _ => SecureSocketOptions.SslOnConnect,
        };

    /// <summary>Whether a failure is the mailbox's, as opposed to the database's or a request to stop.</summary>
    public static bool IsFault(Exception e, CancellationToken cancel) =>
        e is not (StoreUnavailableException or OutOfMemoryException) && !cancel.IsCancellationRequested;

    /// <param name="mayAskForToken">
    /// Only the holder of the mailbox's lease may, since a refresh token can be good for one use only.
    /// </param>
    public async Task<IMailFolder> OpenAsync(bool mayAskForToken, CancellationToken cancel)
    {
        if (settings.CaFile is { } path)
        {
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPemFile(path);
            client.ServerCertificateValidationCallback = (_, certificate, chain, errors) =>
                errors == SslPolicyErrors.None
                || (errors == SslPolicyErrors.RemoteCertificateChainErrors && IsIssuedBy(authorities, certificate, chain));
        }

        await client.ConnectAsync(settings.Host, settings.Port, Security, cancel);
        await SignInAsync(mayAskForToken, cancel);
        var folder = await client.GetFolderAsync(settings.Folder, cancel);
        await folder.OpenAsync(FolderAccess.ReadOnly, cancel);
        return folder;
    }

    public Task CloseAsync(CancellationToken cancel) => client.DisconnectAsync(quit: true, cancel);

    /// <summary>The failure as a sentence, with the server's own reason and without any secret.</summary>
    public string Explain(Exception e)
    {
        var server = $"{settings.Host}:{settings.Port}";
        var sentence = e switch
        {
            UserErrorException => e.Message,
            AuthenticationException => $"{server} refused to sign {settings.User} in: {e.Message}",
            _ when e is OperationCanceledException || e.GetBaseException() is TimeoutException or OperationCanceledException =>
                $"{server} did not answer within {settings.TimeoutSeconds} seconds.",
            SslHandshakeException => $"No secure connection to {server} could be made: {TlsReason(e)}",
            FolderNotFoundException => $"The mailbox has no folder {settings.Folder}.",
            ImapCommandException refusal => $"{server} refused a request: {refusal.ResponseText}",
            SocketException => $"{server} cannot be reached: {e.Message}",
            FileNotFoundException or DirectoryNotFoundException or CryptographicException =>
                $"The caFile cannot be read: {e.Message}",
            _ => $"The connection to {server} failed: {e.Message}",
        };
        foreach (var secret in (oauth?.Secrets ?? []).Append(settings.Password).Where(secret => !string.IsNullOrEmpty(secret)))
        {
            sentence = sentence.Replace(secret!, "***", StringComparison.Ordinal);
        }

        return string.Concat(sentence.Take(LongestReason).Select(c => char.IsControl(c) ? ' ' : c));
    }

    public void Dispose() => client.Dispose();

    /// <summary>MailKit's own message goes on for a page.</summary>
    private static string TlsReason(Exception e)
    {
        var points = e
            .Message.Split('\n')
            .Where(line => line.TrimStart().StartsWith('\u2022'))
            .Select(line => line.Trim(' ', '\u2022', '\r'));
        var reason = string.Join(' ', points.DefaultIfEmpty(e.GetBaseException().Message));
        return $"{reason} Check the settings port, security and caFile.";
    }

    private static bool IsIssuedBy(X509Certificate2Collection authorities, X509Certificate? certificate, X509Chain? sent)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
        return certificate is X509Certificate2 server && chain.Build(server);
    }

    private async Task SignInAsync(bool mayAskForToken, CancellationToken cancel)
    {
        if (oauth is null)
        {
            await client.AuthenticateAsync(settings.User, settings.Password!, cancel);
            return;
        }

        try
        {
            if (oauth.KeptToken() is { } kept)
            {
                await SignInWithAsync(kept, cancel);
            }
        }
        catch (AuthenticationException) when (mayAskForToken)
        {
            // The provider has revoked it, and may give another.
        }

        if (!client.IsAuthenticated)
        {
            var token = mayAskForToken
                ? await oauth.NewTokenAsync(cancel)
                : throw new UserErrorException("The token has expired.");
            await SignInWithAsync(token, cancel);
        }
    }

    private Task SignInWithAsync(string token, CancellationToken cancel) =>
        client.AuthenticateAsync(
            client.AuthenticationMechanisms.Contains("XOAUTH2")
                ? new SaslMechanismOAuth2(settings.User, token)
                : new SaslMechanismOAuthBearer(settings.User, token),
            cancel
        );
}
