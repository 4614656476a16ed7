using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.References;
using MemoPipeline.Store.Listings;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.References;

namespace MemoPipeline.Store.Answers;

/// <summary>The database as the ledger sees it, for one transaction: as it is now, or as it was at a time.</summary>
internal sealed class StoredArchive : IMemoArchive
{
    private const string Columns = "h.id, h.version, r.terms, r.rulings, h.dispute";

    private readonly Session session;
    private readonly StatusBasis basis;
    private readonly string? knownAt;
    private readonly Dictionary<string, MemoFamily> families = [];
    private readonly Dictionary<long, FiledMemo> memos = [];
    private readonly BatchedLookup<bool> seriesMoves;
    private readonly BatchedLookup<(FiledMemo Memo, long? ReplacedBy)> onSecurity;
    private readonly BatchedLookup<(ListedMemo Memo, bool Adjusts)> listed;
    private readonly BatchedLookup<(long Reference, ReferenceEntry Entry)> entries;

    public StoredArchive(Session session, bool includeUnreviewed = false, DateTimeOffset? knownAt = null)
    {
        (this.session, this.knownAt) = (session, knownAt?.Stamp());
        basis = includeUnreviewed ? StatusBasis.IncludeUnreviewed : StatusBasis.Stored;
        seriesMoves = new(ReadSeriesMoves);
        onSecurity = new(ReadMemosOn);
        listed = new(roots => new Catalog(session).ListedOn(roots, this.knownAt));
        entries = new(roots => new ReferenceFiles(session).Entries(LatestReferences, roots));
    }

    private List<StoredReference> LatestReferences => field ??= new ReferenceFiles(session).Latest(knownAt);

    /// <summary>Memos joined to their terms and status <c>s.status</c> at the time asked.</summary>
    private string MemosThen =>
        knownAt is null
            ? "join heads s on s.id = h.id join revisions r on r.id = h.revision_id"
            : "join states s on s.id = (select max(id) from states where memo_id = h.id and created_at <= @at) join revisions r on r.id = s.revision_id";

    public MemoFamily FamilyOf(string key)
    {
        if (!families.TryGetValue(key, out var family))
        {
            families[key] = family =
                session.State<DerivedFamilies>().ByKey.TryGetValue(key, out var derived) && basis == StatusBasis.Stored
                    ? derived.Value
                    : ReadFamily(key);
        }

        return family;
    }

    public bool HasSeriesMoves(string root) => seriesMoves[root].Count > 0;

    public IReadOnlyList<FiledMemo> MemosOn(string security) =>
        [.. onSecurity[security].Where(row => row.ReplacedBy is null).Select(row => row.Memo)];

    public IReadOnlyList<(FiledMemo Earlier, FiledMemo Later)> SupersededOn(string security) =>
        [
            .. from row in onSecurity[security]
            where row.ReplacedBy is not null
            from later in MemoWith(row.ReplacedBy!.Value)
            select (row.Memo, later),
        ];

    public IReadOnlyList<ListedMemo> WantedOn(string root) =>
        [.. listed[root].Where(entry => entry.Adjusts).Select(entry => entry.Memo)];

    public IReadOnlyList<ListedMemo> ListedOn(string root) => listed[root].ConvertAll(entry => entry.Memo);

    public IReadOnlyList<ReferenceSnapshot> SnapshotsOf(string root) =>
        LatestReferences.ConvertAll(r => new ReferenceSnapshot(
            r.Source,
            r.Day,
            entries[root].Find(e => e.Reference == r.Id).Entry
        ));

    /// <summary>Reads at once what the cautions on many roots will need.</summary>
    public void Prepare(IReadOnlyCollection<string> roots)
    {
        var unread = roots.Where(root => !session.State<DerivedFamilies>().ByKey.ContainsKey(root)).ToList();
        foreach (
            var root in unread.Except(
                session.QueryEach<string, string>("select distinct memo_key from memo_keys where memo_key in @keys", unread)
            )
        )
        {
            families[root] = MemoFamily.Empty;
        }

        var withFormer = roots.Union(roots.SelectMany(root => FamilyOf(root).MovesInto(root)).Select(move => move.Old)).ToList();
        var securities = withFormer.SelectMany(root => SecurityGaps.SecuritiesOf(root, FamilyOf(root))).Distinct().ToList();
        onSecurity.Read(securities);
        listed.Read(withFormer.Concat(securities));
        entries.Read(LatestReferences.Count > 0 ? roots : []);
    }

    private MemoFamily ReadFamily(string key)
    {
        var rows = session.QueryEach<
            (MemoStatus Status, long Id, int Version, string Terms, string? Rulings, string? Dispute),
            long
        >(
            $"select s.status, {Columns} from heads h {MemosThen} where h.id in @keys and s.status not in ({MemoStatus.Rejected.Sql()}, {MemoStatus.Superseded.Sql()})",
            new MemoStates(session).IdsInFamilyOf([key]),
            knownAt
        );
        var members = rows.ConvertAll(row => Filed(row.Status, row.Id, row.Version, row.Terms, row.Rulings, row.Dispute));
        var family = members.Count == 0 ? MemoFamily.Empty : new MemoFamily(members, basis);
        foreach (var other in members.SelectMany(memo => FiledMemo.KeysOf(memo.Memo)))
        {
            families[other] = family;
        }

        return family;
    }

    private IEnumerable<(string, (FiledMemo, long?))> ReadMemosOn(List<string> securities) =>
        session
            .QueryEach<
                (
                    string Key,
                    long? ReplacedBy,
                    MemoStatus Status,
                    long Id,
                    int Version,
                    string Terms,
                    string? Rulings,
                    string? Dispute
                ),
                string
            >(
                $"""
                select k.security_key, case when s.status = {MemoStatus.Superseded.Sql()} then coalesce(h.superseded_by, 0) end, s.status, {Columns}
                from security_keys k join heads h on h.id = k.memo_id {MemosThen}
                where k.security_key in @keys and s.status <> {MemoStatus.Rejected.Sql()} order by h.number, h.id
                """,
                securities,
                knownAt
            )
            .Select(row =>
                (row.Key, (Filed(row.Status, row.Id, row.Version, row.Terms, row.Rulings, row.Dispute), row.ReplacedBy))
            );

    /// <summary>None, if it was not on file at the time asked.</summary>
    private List<FiledMemo> MemoWith(long id) =>
        memos.TryGetValue(id, out var known)
            ? [known]
            : session
                .QueryEach<(MemoStatus Status, long Id, int Version, string Terms, string? Rulings, string? Dispute), long>(
                    $"select s.status, {Columns} from heads h {MemosThen} where h.id in @keys",
                    [id],
                    knownAt
                )
                .ConvertAll(row => Filed(row.Status, row.Id, row.Version, row.Terms, row.Rulings, row.Dispute));

    private IEnumerable<(string, bool)> ReadSeriesMoves(List<string> roots) =>
        session
            .QueryEach<string, string>(
                "select distinct old_root from adjustment_rows where old_root in @keys and listed_series_only = 1",
                roots
            )
            .Select(root => (root, true));

    private FiledMemo Filed(MemoStatus status, long id, int version, string terms, string? rulings, string? dispute)
    {
        if (!memos.TryGetValue(id, out var memo))
        {
            memos[id] = memo = new FiledMemo(id, session.State<ParsedTerms>().From(terms), status.ToStanding(), version)
            {
                Rulings = Revision.ReadRulings(rulings),
                Dispute = dispute,
            };
        }

        return memo;
    }
}
