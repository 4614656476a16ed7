using MemoPipeline.Store.Recording;

namespace MemoPipeline.Store.Access;

/// <summary>Another account set this one's password, and so could sign in under its name.</summary>
/// <param name="IsReset">The name was someone's already.</param>
internal sealed record PasswordSetting(string Admin, string At, bool IsReset);

/// <summary>Who has set whose password, going by the audit log.</summary>
internal sealed class PasswordHistory(Session session)
{
    public static string SubjectOf(string name) => $"account {name}";

    /// <summary>Oldest first.</summary>
    public List<PasswordSetting> Of(string name, TimeSpan within)
    {
        var entries = new AuditLog(session).About(SubjectOf(name));
        string[] settings = [AuditAction.AccountAdded.Spelling(), AuditAction.PasswordSet.Spelling()];
        return
        [
            .. from entry in entries
            where settings.Contains(entry.Action) && entry.Actor != name && entry.At.IsAfter(session.In(-within))
            select new PasswordSetting(
                entry.Actor,
                entry.At,
                entry != entries[0] || entry.Action != AuditAction.AccountAdded.Spelling()
            ),
        ];
    }
}
