using MemoPipeline.Ledger.References;
using MemoPipeline.Store.Recording;

namespace MemoPipeline.Store.References;

/// <summary>What people have said of breaks: who looks into one, and why one may stand.</summary>
internal sealed class BreakNotes(Session session)
{
    private const int LongestOwner = 80,
        LongestNote = 1000;
    private const string SameDifference = "root = @Root and kind = @Kind and ledger = @ledger and reference = @reference";

    /// <summary>The breaks, each with its owner, its note and its acceptance.</summary>
    public List<Break> AddedTo(List<Break> breaks)
    {
        var roots = breaks.Select(found => found.Root).Distinct().ToList();
        var notes = session
            .QueryEach<(string Root, string Kind, string? Owner, string? Note), string>(
                "select root, kind, owner, note from break_notes where root in @keys",
                roots
            )
            .ToDictionary(row => (row.Root, row.Kind));
        var acceptances = session
            .QueryEach<(string Root, string Kind, string Ledger, string Reference, string By, string At, string Reason), string>(
                "select root, kind, ledger, reference, accepted_by, accepted_at, reason from break_acceptances where root in @keys",
                roots
            )
            .ToDictionary(
                row => (row.Root, row.Kind, row.Ledger, row.Reference),
                row => new BreakAcceptance(row.By, row.At, row.Reason)
            );
        return breaks.ConvertAll(found =>
            found with
            {
                Owner = notes.GetValueOrDefault((found.Root, found.Kind)).Owner,
                Note = notes.GetValueOrDefault((found.Root, found.Kind)).Note,
                Accepted = acceptances.GetValueOrDefault((found.Root, found.Kind, found.Ledger ?? "", found.Reference ?? "")),
            }
        );
    }

    public void Assign(Break found, string? owner, string? note) =>
        session.Execute(
            """
            insert into break_notes (root, kind, owner, note) values (@Root, @Kind, @owner, @note)
            on conflict (root, kind) do update set owner = excluded.owner, note = excluded.note
            """,
            new
            {
                found.Root,
                found.Kind,
                owner = Checked(owner, LongestOwner, "owner"),
                note = Checked(note, LongestNote, "note"),
            }
        );

    /// <summary>It holds until the ledger's side or the reference's changes. The root keeps its caution.</summary>
    public void Accept(Break found, string? reason, string actor)
    {
        reason = Checked(reason, LongestNote, "reason")
            ?? throw new UserErrorException("Give the reason for accepting the break.");
        Reopen(found);
        new AuditLog(session).Add(actor, AuditAction.BreakAccepted, $"root {found.Root}", $"{found.Describe()} Reason: {reason}");
        session.Execute(
            """
            insert into break_acceptances (root, kind, ledger, reference, reason, accepted_by, accepted_at)
            values (@Root, @Kind, @ledger, @reference, @reason, @actor, @Now)
            """,
            new
            {
                found.Root,
                found.Kind,
                ledger = found.Ledger ?? "",
                reference = found.Reference ?? "",
                reason,
                actor,
                session.Now,
            }
        );
    }

    public void Reopen(Break found) =>
        session.Execute(
            $"delete from break_acceptances where {SameDifference}",
            new
            {
                found.Root,
                found.Kind,
                ledger = found.Ledger ?? "",
                reference = found.Reference ?? "",
            }
        );

    private static string? Checked(string? text, int longest, string what) =>
        text?.Trim() switch
        {
            null or "" => null,
            var given when given.Length <= longest && !given.Any(char.IsControl) => given,
            _ => throw new UserErrorException($"The {what} must be one line of up to {longest} characters."),
        };
}
