namespace MemoPipeline.Store.Sources;

/// <summary>
/// The OAuth tokens of mailboxes. A provider may replace a refresh token at each use, so the newest is kept here.
/// </summary>
internal sealed class MailTokens(Session session, string grantKey)
{
    /// <summary>Null if there is none that is still good.</summary>
    public string? AccessToken() =>
        session.First<string>(
            "select access_token from mail_tokens where grant_key = @grantKey and expires_at > @Now",
            new { grantKey, session.Now }
        );

    public string? RefreshToken() =>
        session.First<string>("select refresh_token from mail_tokens where grant_key = @grantKey", new { grantKey });

    /// <param name="refresh">Null to keep the one on file.</param>
    public void Save(string access, TimeSpan life, string? refresh) =>
        session.Execute(
            """
            insert into mail_tokens (grant_key, access_token, expires_at, refresh_token)
            values (@grantKey, @access, @expires, @refresh)
            on conflict (grant_key) do update set access_token = excluded.access_token, expires_at = excluded.expires_at,
              refresh_token = coalesce(excluded.refresh_token, mail_tokens.refresh_token)
            """,
            new
            {
                grantKey,
                access,
                expires = session.In(life),
                refresh,
            }
        );
}
