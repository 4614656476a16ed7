using MemoPipeline.Ledger.References;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.References;

namespace MemoPipeline.Review.Pages;

internal sealed class BreaksModel(Database database) : ListPage
{
    public static IEnumerable<string> Kinds { get; } = [BreakKind.Differs, BreakKind.NoMemo, BreakKind.NotInReference];

    public List<Break> Breaks { get; private set; } = [];
    public List<StoredReference> References { get; private set; } = [];

    public IActionResult OnGet(string? kind, string? root) =>
        database.Read(session =>
        {
            (Breaks, Total) = new Breaks(session).Find(kind, root?.Trim(), Skip, Take);
            References = new ReferenceFiles(session).Latest();
            return PageOr(
                new TableExport(
                    "breaks",
                    ["root", "as_of", "source", "kind", "ledger", "reference", "owner", "note", "accepted_by", "accepted_reason"],
                    Breaks.Select(
                        object?[] (b) =>
                            [
                                b.Root,
                                b.AsOf,
                                b.Source,
                                b.Kind,
                                b.Ledger,
                                b.Reference,
                                b.Owner,
                                b.Note,
                                b.Accepted?.By,
                                b.Accepted?.Reason,
                            ]
                    )
                )
            );
        });

    public IActionResult OnPostAssign(BreakSeen seen, string? owner, string? note) =>
        Handle(seen, "has its owner and note", (notes, found) => notes.Assign(found, owner, note));

    public IActionResult OnPostAccept(BreakSeen seen, string? reason) =>
        Handle(seen, "is accepted until either side changes", (notes, found) => notes.Accept(found, reason, Actor));

    public IActionResult OnPostReopen(BreakSeen seen) => Handle(seen, "is open again", (notes, found) => notes.Reopen(found));

    private JsonResult Handle(BreakSeen seen, string outcome, Action<BreakNotes, Break> change)
    {
        database.Write(session =>
            change(
                new BreakNotes(session),
                new Breaks(session).AsSeen(seen.Root ?? "", seen.Kind ?? "", seen.Ledger, seen.Reference)
            )
        );
        return Say($"The break on {seen.Root} {outcome}.");
    }

    /// <summary>A break as the page showed it.</summary>
    internal sealed record BreakSeen(string? Root, string? Kind, string? Ledger, string? Reference);
}
