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
                    ["root", "as_of", "source", "kind", "ledger", "reference"],
                    Breaks.Select(object?[] (b) => [b.Root, b.AsOf, b.Source, b.Kind, b.Ledger, b.Reference])
                )
            );
        });
}
