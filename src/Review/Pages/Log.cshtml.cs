using MemoPipeline.Store.Access;
using MemoPipeline.Store.Recording;
using Microsoft.AspNetCore.Authorization;

namespace MemoPipeline.Review.Pages;

[Authorize(Roles = nameof(Role.Admin))]
internal sealed class LogModel(Database database) : ListPage
{
    public List<AuditEntry> Entries { get; private set; } = [];

    public IActionResult OnGet(string? text, [FromQuery] string? action, DateOnly? from, DateOnly? to)
    {
        (Entries, Total) = database.Read(s => new AuditLog(s).Find(new AuditFilter(text?.Trim(), action, from, to), Skip, Take));
        return PageOr(
            new TableExport(
                "audit_log",
                ["at", "actor", "action", "subject", "detail", "id", "hash", "memo_id", "terms"],
                Entries.Select(object?[] (e) => [e.At, e.Actor, e.Action, e.Subject, e.Detail, e.Id, e.Hash, e.MemoId, e.Terms])
            )
        );
    }
}
