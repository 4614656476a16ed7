using MemoPipeline.Store.Recording;

namespace MemoPipeline.Store.Access;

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

    /// <summary>An admin may do all that an analyst may, and an analyst all that a viewer may.</summary>
    public Role[] Roles =>
        Role switch
        {
            Role.Admin => [Role.Viewer, Role.Analyst, Role.Admin],
            Role.Analyst => [Role.Viewer, Role.Analyst],
            _ => [Role.Viewer],
        };
}

/// <summary>Accounts, API tokens and the keys that protect cookies. They are in the database so that all nodes share them.</summary>
internal sealed class Accounts(Session session)
{
    public bool Any() => session.First<string>("select name from accounts limit 1") is not null;

    public List<Account> All() => session.Query<Account>("select * from accounts order by name");

    public Account? Named(string name) => session.First<Account>("select * from accounts where name = @name", new { name });

    public void Save(string name, Role role, string passwordHash, string actor)
    {
        var before = Named(name);
        if (before?.Role != role)
        {
            Record(actor, before is null ? AuditAction.AccountAdded : AuditAction.RoleChanged, name, role.Name());
        }

        if (before is not null && before.PasswordHash != passwordHash)
        {
            Record(actor, AuditAction.PasswordSet, name);
        }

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
    }

    public bool Remove(string name, string actor)
    {
        if (Named(name) is null)
        {
            return false;
        }

        RevokeTokens(name, actor);
        session.Execute("delete from accounts where name = @name", new { name });
        Record(actor, AuditAction.AccountRemoved, name);
        return true;
    }

    /// <summary>The name of someone whom the sign-in provider vouches for: the one that they had when they first came.</summary>
    public string NameFromProvider(string subject, string suggested)
    {
        if (session.First<string>("select name from provider_accounts where subject = @subject", new { subject }) is { } known)
        {
            return known;
        }

        var name = Enumerable
            .Range(1, int.MaxValue)
            .Select(n => n == 1 ? suggested : $"{suggested}-{n}")
            .First(free => session.First<long>("select count(*) from provider_accounts where name = @free", new { free }) == 0);
        session.Execute("insert into provider_accounts (subject, name) values (@subject, @name)", new { subject, name });
        Record(name, AuditAction.AccountAdded, name, "by the sign-in provider");
        return name;
    }

    public void SetFailures(string name, int failures, string? lockedUntil) =>
        session.Execute(
            "update accounts set failures = @failures, locked_until = @lockedUntil where name = @name",
            new
            {
                name,
                failures,
                lockedUntil,
            }
        );

    public void AddToken(string name, string sha256, string actor)
    {
        session.Execute(
            "insert into tokens (sha256, account, created_at) values (@sha256, @name, @Now)",
            new
            {
                sha256,
                name,
                session.Now,
            }
        );
        Record(actor, AuditAction.TokenIssued, name);
    }

    public Dictionary<string, long> TokenCounts() =>
        session.Query<(string, long)>("select account, count(*) from tokens group by account").ToDictionary();

    public int RevokeTokens(string name, string actor)
    {
        var count = session.Execute("delete from tokens where account = @name", new { name });
        if (count > 0)
        {
            Record(actor, AuditAction.TokensRevoked, name, Plural.Of(count, "token"));
        }

        return count;
    }

    public Account? WithToken(string sha256) =>
        session.First<Account>(
            "select a.* from tokens t join accounts a on a.name = t.account where t.sha256 = @sha256",
            new { sha256 }
        );

    public List<string> ProtectionKeys() => session.Query<string>("select xml from protection_keys order by id");

    public void AddProtectionKey(string xml) => session.Execute("insert into protection_keys (xml) values (@xml)", new { xml });

    private void Record(string actor, AuditAction action, string name, string detail = "") =>
        new AuditLog(session).Add(actor, action, PasswordHistory.SubjectOf(name), detail);
}
