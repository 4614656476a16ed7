using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;

namespace MemoPipeline.Review.Pages;

/// <summary>A table of memos.</summary>
/// <param name="Files">The names of their files, by id.</param>
internal sealed record MemoRows(List<MemoState> Memos, Dictionary<long, string> Files)
{
    public static (string Label, MemoOrder? Order)[] Columns { get; } =
    [
        ("Memo", MemoOrder.Number),
        ("Dated", MemoOrder.Dated),
        ("Effective", MemoOrder.Effective),
        ("Issuer", MemoOrder.Issuer),
        ("Event", null),
        ("Roots", null),
        ("Status", null),
    ];

    public Dictionary<long, string?> Snippets { get; init; } = [];

    /// <summary>Set where the headings sort the table.</summary>
    public LibraryFilter? Sorted { get; init; }

    public static MemoRows Of(Session session, List<MemoState> memos) =>
        new(memos, new MemoSearch(session).FileNamesOf(memos.Where(memo => memo.Issuer is null)));
}
