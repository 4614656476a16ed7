using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.References;

namespace MemoPipeline.Tests.Support;

/// <summary>Memos and listings without a database. They are grouped into families as the store groups them.</summary>
internal sealed class MemoryArchive : IMemoArchive
{
    private readonly Dictionary<string, MemoFamily> families = [];
    private readonly List<(List<FiledMemo> Memos, MemoFamily Family)> made = [];
    private readonly ILookup<string, LinkedMemo> onSecurity;

    /// <param name="earlier">An archive whose families still stand where their memos are the same.</param>
    public MemoryArchive(IEnumerable<FiledMemo> memos, MemoryArchive earlier = null)
    {
        var groups = new List<(HashSet<string> Keys, List<FiledMemo> Memos)>();
        foreach (var memo in memos)
        {
            var keys = FiledMemo.KeysOf(memo.Memo).ToHashSet();
            var joined = groups.FindAll(group => group.Keys.Overlaps(keys));
            groups =
            [
                .. groups.Except(joined),
                ([.. keys, .. joined.SelectMany(f => f.Keys)], [memo, .. joined.SelectMany(f => f.Memos)]),
            ];
        }

        foreach (var (keys, members) in groups)
        {
            var family = earlier?.made.Find(m => m.Memos.SequenceEqual(members, ReferenceEqualityComparer.Instance)).Family
                ?? new MemoFamily(members);
            made.Add((members, family));
            Links.AddRange(family.Links);
            keys.ToList().ForEach(key => families[key] = family);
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

    public MemoFamily FamilyOf(string key) => families.GetValueOrDefault(key, MemoFamily.Empty);

    public bool HasSeriesMoves(string root) => families.Keys.Any(key => key.StartsWith(root + " ", StringComparison.Ordinal));

    public IReadOnlyList<FiledMemo> MemosOn(string security) =>
        [.. onSecurity[security].Where(link => link.SupersededBy is null).Select(link => link.Filed)];

    public IReadOnlyList<(FiledMemo Earlier, FiledMemo Later)> SupersededOn(string security) =>
        [.. onSecurity[security].Where(link => link.SupersededBy is not null).Select(link => (link.Filed, link.SupersededBy))];

    public IReadOnlyList<ListedMemo> WantedOn(string root) => Wanted.FindAll(listed => listed.Roots.Contains(root));

    public IReadOnlyList<ListedMemo> ListedOn(string root) => WantedOn(root);

    public IReadOnlyList<ReferenceSnapshot> SnapshotsOf(string root) => [];
}
