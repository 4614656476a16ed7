using MemoPipeline.Operations.Configuration;
using MemoPipeline.Operations.Retraining;
using MemoPipeline.Review.Access;
using MemoPipeline.Review.Display;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Models;
using MemoPipeline.Store.Recording;
using MemoPipeline.Store.Upkeep;
using Microsoft.AspNetCore.Authorization;

namespace MemoPipeline.Review.Pages;

[Authorize(Roles = nameof(Role.Admin))]
internal sealed class AdminModel(Database database, Credentials credentials, Settings settings) : ListPage
{
    public List<Account> Accounts { get; private set; } = [];
    public Dictionary<string, long> Tokens { get; private set; } = [];
    public List<ModelRecord> Trained { get; private set; } = [];
    public int CurrentModel { get; private set; }

    public IActionResult OnGet()
    {
        (Accounts, Tokens, Trained, CurrentModel) = database.Read(s =>
            (new Accounts(s).All(), new Accounts(s).TokenCounts(), new StoredModels(s).All(), new StoredModels(s).CurrentId())
        );
        return PageOr(
            new TableExport(
                "accounts",
                ["name", "role", "tokens"],
                Accounts.Select(object?[] (a) => [a.Name, a.Role.Name(), Tokens.GetValueOrDefault(a.Name)])
            ),
            new TableExport(
                "models",
                ["id", "created_at", "approvals", "adopted", "summary"],
                Trained.Select(object?[] (m) => [m.Id, m.CreatedAt, m.Approvals, m.Adopted ? 1 : 0, m.Summary])
            )
        );
    }

    /// <summary>Without a password, only the role of an existing account changes.</summary>
    public IActionResult OnPostSave(string? name, Role role, string? password)
    {
        name = Credentials.Normalise(name ?? "");
        KeepAnAdmin(name, Enum.IsDefined(role) ? role : throw new UserErrorException("Choose a role."));
        if (password is null && database.Read(s => new Accounts(s).All()).Find(a => a.Name == name) is { } account)
        {
            database.Write(s => new Accounts(s).Save(name, role, account.PasswordHash, Actor));
        }
        else
        {
            credentials.Save(name, role, password ?? "", Actor);
        }

        return Say($"{name} can sign in as {role.Name()}.");
    }

    public IActionResult OnPostRemove(string name)
    {
        KeepAnAdmin(name, null);
        return Say(
            database.Write(s => new Accounts(s).Remove(name, Actor)) ? $"{name} is removed." : "There is no such account."
        );
    }

    public IActionResult OnPostToken(string name) =>
        new JsonResult(
            new
            {
                message = $"A token for {name}. Copy it now: it is not shown again.",
                secret = credentials.NewToken(name ?? "", Actor),
            }
        );

    public IActionResult OnPostRevoke(string name) =>
        Say($"Revoked {Plural.Of(database.Write(s => new Accounts(s).RevokeTokens(name, Actor)), "token")}.");

    public IActionResult OnPostRollBack() =>
        Say($"Now using {DisplayText.Model(database.Write(s => Retrainer.RollBack(s, Actor)))}.");

    public IActionResult OnPostUse(int id)
    {
        database.Write(s => new StoredModels(s).Use(id, Actor));
        return Say($"Now using {DisplayText.Model(id)}.");
    }

    /// <summary>It is written beside the database, where there is likeliest to be room, and goes once it is sent.</summary>
    public IActionResult OnPostBackup()
    {
        var path = Path.Combine(settings.Data, $"download-{Guid.NewGuid():N}.db");
        database.Write(s => new AuditLog(s).Add(Actor, AuditAction.BackupDownloaded, "database"));
        Backup.Write(database, path);
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        return File(file, "application/octet-stream", $"memos-{database.Today.Iso()}.db");
    }

    /// <param name="role">The account's role from now on; null if it goes.</param>
    private void KeepAnAdmin(string name, Role? role)
    {
        var hasProviderAdmins = settings.Site.SignIn.Roles.ContainsValue(Role.Admin);
        if (
            role != Role.Admin
            && !hasProviderAdmins
            && !database.Read(s => new Accounts(s).All()).Exists(a => a.Role == Role.Admin && a.Name != name)
        )
        {
            throw new UserErrorException("There must be an admin, or nobody could open this page. Add one first.");
        }
    }
}
