using System.Text;
using System.Text.Json;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Sources;

namespace MemoPipeline.Ingest.Sources;

/// <summary>Gets a mailbox's access token, by client credentials or a refresh token, and keeps it until it expires.</summary>
internal sealed class OauthClient(Database database, OauthSettings settings, TimeSpan timeout)
{
    private const string MicrosoftScope = "https://outlook.office365.com/.default";
    private const int UsualLifeSeconds = 3600;
    private const int LongestLifeSeconds = 86_400;

    /// <summary>A token is given up early, so that it does not expire on its way to the server.</summary>
    private const double UsedShareOfLife = 0.9;

    /// <summary>A redirect would carry the secret to another host.</summary>
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
    )
    {
        Timeout = Timeout.InfiniteTimeSpan,
        MaxResponseContentBufferSize = 1024 * 1024,
    };

    /// <summary>Tokens granted under other settings are not used. A new client secret leaves them good.</summary>
    private readonly string grantKey = OriginalFile.Hash(
        Encoding.UTF8.GetBytes(string.Join('\n', settings.TokenUrl, settings.ClientId, settings.Scope, settings.RefreshToken))
    );

    /// <summary>Every secret that has been sent, in case a server repeats one in its error.</summary>
    public List<string?> Secrets { get; } = [settings.ClientSecret, settings.RefreshToken];

    /// <summary>The token on file, if it is still good.</summary>
    public string? KeptToken() => Noted(database.Read(session => new MailTokens(session, grantKey).AccessToken()));

    /// <exception cref="UserErrorException">The provider cannot be reached, or refuses.</exception>
    public async Task<string> NewTokenAsync(CancellationToken cancel)
    {
        var answer = await AskAsync(cancel);
        var access = Noted(Text(answer, "access_token"))
            ?? throw new UserErrorException("The OAuth provider's answer has no access token.");
        var seconds = int.TryParse(Text(answer, "expires_in"), out var given) ? given : UsualLifeSeconds;
        var life = TimeSpan.FromSeconds(Math.Clamp(seconds, 0, LongestLifeSeconds) * UsedShareOfLife);
        database.Write(session => new MailTokens(session, grantKey).Save(access, life, Noted(Text(answer, "refresh_token"))));
        return access;
    }

    private static string? Text(JsonElement answer, string name) =>
        answer.ValueKind == JsonValueKind.Object && answer.TryGetProperty(name, out var value) && value.ToString() is [_, ..] text
            ? text
            : null;

    private static JsonElement JsonOrNothing(string body)
    {
        try
        {
            return JsonElement.Parse(body);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private async Task<JsonElement> AskAsync(CancellationToken cancel)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(timeout);
        try
        {
            using var form = new FormUrlEncodedContent(Grant().Where(field => field.Value is not null));
            using var response = await Http.PostAsync(settings.TokenUrl, form, limit.Token);
            var answer = JsonOrNothing(await response.Content.ReadAsStringAsync(limit.Token));
            var reason = $"{Text(answer, "error")} {Text(answer, "error_description")}".Trim();
            return response.IsSuccessStatusCode
                ? answer
                : throw new UserErrorException(
                    $"The OAuth provider gave no token (HTTP {(int)response.StatusCode}). {reason}".Trim()
                );
        }
        catch (Exception e) when (e is HttpRequestException or OperationCanceledException && !cancel.IsCancellationRequested)
        {
            var cause = e is OperationCanceledException ? "It did not answer in time." : e.GetBaseException().Message;
            throw new UserErrorException($"The OAuth provider cannot be reached: {cause}", e);
        }
    }

    private Dictionary<string, string?> Grant()
    {
        var refresh = settings.RefreshToken is null
            ? null
            : Noted(database.Read(session => new MailTokens(session, grantKey).RefreshToken())) ?? settings.RefreshToken;
        return new()
        {
            ["grant_type"] = refresh is null ? "client_credentials" : "refresh_token",
            ["client_id"] = settings.ClientId,
            ["client_secret"] = settings.ClientSecret,
            ["refresh_token"] = refresh,
            ["scope"] = settings.Scope ?? (refresh is null ? MicrosoftScope : null),
        };
    }

    private string? Noted(string? secret)
    {
        Secrets.Add(secret);
        return secret;
    }
}
