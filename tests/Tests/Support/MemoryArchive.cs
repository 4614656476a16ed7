using MemoPipeline.Ledger;
using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.References;

namespace MemoPipeline.Tests.Support;

/// <summary>Memos and listings without a database. They are grouped into families as the store groups them.</summary>
internal sealed class MemoryArchive : IMemoArchive
{
    private readonly Dictionary<string, MemoFamily> books = [];
    private readonly List<(List<FiledMemo> Memos, MemoFamily Book)> made = [];
    private readonly ILookup<string, LinkedMemo> onSecurity;

    /// <param name="earlier">An archive whose books still stand where their memos are the same.</param>
    public MemoryArchive(IEnumerable<FiledMemo> memos, MemoryArchive earlier = null)
    {
        var families = new List<(HashSet<string> Keys, List<FiledMemo> Memos)>();
        foreach (var memo in memos)
        {
            var keys = FiledMemo.KeysOf(memo.Memo).ToHashSet();
            var joined = families.FindAll(family => family.Keys.Overlaps(keys));
            families =
            [
                .. families.Except(joined),
                ([.. keys, .. joined.SelectMany(f => f.Keys)], [memo, .. joined.SelectMany(f => f.Memos)]),
            ];
        }

        foreach (var (keys, family) in families)
        {
            var book = earlier?.made.Find(m => m.Memos.SequenceEqual(family, ReferenceEqualityComparer.Instance)).Book
                ?? new MemoFamily(family);
            made.Add((family, book));
            Links.AddRange(book.Links);
            keys.ToList().ForEach(key => books[key] = book);
        }

        onSecurity = Links
            .SelectMany(link => SecurityEvent.KeysOf(link.Filed.Memo), (link, key) => (key, link))
            .ToLookup(m => m.key, m => m.link);
    }

    public List<LinkedMemo> Links { get; } = [];
    public List<ListedMemo> Wanted { get; init; } = [];

    public static MemoryArchive Of(params Memo[] memos) =>
        new(memos.Select((memo, i) => new FiledMemo(i, memo, Standing.Proven)));

    public ContractTerms TermsOf(string root, DateOnly day) => new TermsLookup(this).TermsOf(root, day);

    public MemoFamily BookFor(string key) => books.GetValueOrDefault(key, MemoFamily.Empty);

    public bool HasSeriesMoves(string root) => books.Keys.Any(key => key.StartsWith(root + " ", StringComparison.Ordinal));

    public IReadOnlyList<FiledMemo> MemosOn(string security) =>
        [.. onSecurity[security].Where(link => link.SupersededBy is null).Select(link => link.Filed)];

    public IReadOnlyList<(FiledMemo Earlier, FiledMemo Later)> RevisionsOn(string security) =>
        [.. onSecurity[security].Where(link => link.SupersededBy is not null).Select(link => (link.Filed, link.SupersededBy))];

    public IReadOnlyList<ListedMemo> WantedOn(string root) => Wanted.FindAll(listed => listed.Roots.Contains(root));

    public IReadOnlyList<ReferenceSnapshot> TestimonyOn(string root) => [];
}
