using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Files;

namespace MemoPipeline.Store.Operations;

internal sealed record StoredReference
{
    public long Id { get; init; }
    public long FileId { get; init; }
    public string Kind { get; init; } = "";
    public string Source { get; init; } = "";
    public string AsOf { get; init; } = "";
    public string StoredAt { get; init; } = "";

    public DateOnly Day => Dates.Parse(AsOf)!.Value;
}

/// <summary>The reference files that the ledger is held against. All are kept; the latest of each kind gives the breaks.</summary>
internal static class ReferenceFiles
{
    public static void AddReference(this Session session, StoredFile file, ReferenceFile reference)
    {
        var fileId = file.Id;
        session.Finish(fileId, file.MemoId is null ? FileStatus.Reference : file.Status, memoId: file.MemoId);
        if (session.LatestReferences().Exists(latest => latest.FileId == fileId && latest.Day == reference.AsOf))
        {
            return;
        }

        var id = session.First<long>(
            "insert into reference_files (file_id, kind, source, as_of, stored_at) values (@fileId, @Kind, @Source, @day, @Now) returning id",
            new
            {
                fileId,
                reference.Kind,
                reference.Source,
                day = reference.AsOf.Iso(),
                session.Now,
            }
        );
        session.Execute(
            "insert into reference_rows (reference_id, root, entry) values (@id, @Root, @json)",
            reference.Entries.Select(entry => new
            {
                id,
                entry.Root,
                json = MemoJson.Write(entry),
            })
        );
        session.Stale.Roots.UnionWith([
            .. RootsConcerned(session, reference),
            .. session.Query<string>("select root from break_rows"),
        ]);
    }

    /// <summary>The breaks against one file, whether or not it is the latest.</summary>
    public static List<Break> BreaksAgainst(this Session session, ReferenceFile reference)
    {
        var (archive, roots) = (new StoredArchive(session), RootsConcerned(session, reference));
        var entries = reference.Entries.ToDictionary(entry => entry.Root);
        return
        [
            .. roots
                .Select(root =>
                    Reconciler.Compare(
                        root,
                        new ReferenceSnapshot(reference.Source, reference.AsOf, entries.GetValueOrDefault(root)),
                        archive.FamilyOf(root)
                    )
                )
                .OfType<Break>(),
        ];
    }

    public static List<StoredReference> LatestReferences(this Session session, string? knownAt = null) =>
        session.Query<StoredReference>(
            """
            select * from reference_files f
            where id = (select id from reference_files o where o.kind = f.kind and o.stored_at <= @at order by as_of desc, id desc limit 1)
            order by kind desc
            """,
            new { at = knownAt ?? DateTimeOffset.MaxValue.Stamp() }
        );

    public static IEnumerable<(string Root, (long Reference, ReferenceEntry Entry))> ReferenceEntries(
        this Session session,
        List<StoredReference> references,
        List<string> roots
    ) =>
        from reference in references
        from row in session.QueryEach<(string Root, string Entry), string>(
            $"select root, entry from reference_rows where reference_id = {reference.Id} and root in @keys",
            roots
        )
        select (row.Root, (reference.Id, MemoJson.Read<ReferenceEntry>(row.Entry)));

    /// <param name="kind">Null for all.</param>
    public static (List<Break> Breaks, long Total) Breaks(this Session session, string? kind, string? text, int skip, int take)
    {
        var where = "lower(root) like lower(@pattern) escape '!'" + (kind is null ? "" : " and kind = @kind");
        var parameters = new
        {
            kind,
            pattern = LikePattern.Containing(text ?? ""),
            skip,
            take,
        };
        var rows = session.Query<(string Root, string AsOf, string Source, string Kind, string? Ledger, string? Reference)>(
            $"select root, as_of, source, kind, ledger, reference from break_rows where {where} order by kind, root limit @take offset @skip",
            parameters
        );
        return (
            rows.ConvertAll(r => new Break(r.Root, Dates.Parse(r.AsOf)!.Value, r.Source, r.Kind, r.Ledger, r.Reference)),
            session.First<long>($"select count(*) from break_rows where {where}", parameters)
        );
    }

    /// <summary>The file's roots, and those that the ledger has terms for on its day.</summary>
    private static List<string> RootsConcerned(Session session, ReferenceFile reference)
    {
        var inForce = session.Query<string>(
            """
            select distinct root from component_rows
            where scope = 'period' and effective_date between @oldest and @day and (valid_to is null or valid_to > @day)
            """,
            new { oldest = reference.AsOf.AddDays(-TermsPeriod.LongestListedLife).Iso(), day = reference.AsOf.Iso() }
        );
        return [.. reference.Entries.Select(entry => entry.Root).Union(inForce).Order(StringComparer.Ordinal)];
    }
}
