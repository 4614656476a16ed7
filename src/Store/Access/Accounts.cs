namespace MemoPipeline.Store.Access;

/// <summary>Each role may do all that the ones before it may.</summary>
internal enum Role
{
    Viewer,
    Analyst,
    Admin,
}

internal sealed record Account
{
    public string Name { get; init; } = "";
    public Role Role { get; init; }
    public string PasswordHash { get; init; } = "";

    /// <summary>Changes with the password or role, which ends the account's sign-ins.</summary>
    public string Stamp { get; init; } = "";
    public int Failures { get; init; }
    public string? LockedUntil { get; init; }
}

/// <summary>Accounts, API tokens and the keys that protect cookies. They are in the database so that all nodes share them.</summary>
internal static class Accounts
{
    public static bool HasAccounts(this Session session) =>
        session.First<string>("select name from accounts limit 1") is not null;

    public static List<Account> AllAccounts(this Session session) =>
        session.Query<Account>("select * from accounts order by name");

    public static Account? AccountNamed(this Session session, string name) =>
        session.First<Account>("select * from accounts where name = @name", new { name });

    public static void SaveAccount(this Session session, string name, Role role, string passwordHash) =>
        session.Execute(
            """
            insert into accounts (name, role, password_hash, stamp, failures) values (@name, @role, @passwordHash, @stamp, 0)
            on conflict (name) do update set role = excluded.role, password_hash = excluded.password_hash, stamp = excluded.stamp, failures = 0, locked_until = null
            """,
            new
            {
                name,
                role = role.ToString(),
                passwordHash,
                stamp = Guid.NewGuid().ToString(),
            }
        );

    public static bool RemoveAccount(this Session session, string name)
    {
        session.RevokeTokens(name);
        return session.Execute("delete from accounts where name = @name", new { name }) > 0;
    }

    public static void SetFailures(this Session session, string name, int failures, string? lockedUntil) =>
        session.Execute(
            "update accounts set failures = @failures, locked_until = @lockedUntil where name = @name",
            new
            {
                name,
                failures,
                lockedUntil,
            }
        );

    public static void AddToken(this Session session, string name, string sha256) =>
        session.Execute(
            "insert into tokens (sha256, account, created_at) values (@sha256, @name, @Now)",
            new
            {
                sha256,
                name,
                session.Now,
            }
        );

    public static Dictionary<string, long> TokenCounts(this Session session) =>
        session.Query<(string, long)>("select account, count(*) from tokens group by account").ToDictionary();

    public static int RevokeTokens(this Session session, string name) =>
        session.Execute("delete from tokens where account = @name", new { name });

    public static Account? AccountWithToken(this Session session, string sha256) =>
        session.First<Account>(
            "select a.* from tokens t join accounts a on a.name = t.account where t.sha256 = @sha256",
            new { sha256 }
        );

    public static List<string> ProtectionKeys(this Session session) =>
        session.Query<string>("select xml from protection_keys order by id");

    public static void AddProtectionKey(this Session session, string xml) =>
        session.Execute("insert into protection_keys (xml) values (@xml)", new { xml });
}
