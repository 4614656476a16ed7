using MemoPipeline.Ledger.References;

namespace MemoPipeline.Store.References;

internal sealed record StoredReference
{
    public long Id { get; init; }
    public long FileId { get; init; }
    public string Kind { get; init; } = "";
    public string Name { get; init; } = "";
    public string AsOf { get; init; } = "";
    public string StoredAt { get; init; } = "";

    public ReferenceSource Source => ReferenceSource.Of(Kind, Name);
    public DateOnly Day => Dates.Parse(AsOf)!.Value;
}

/// <summary>
/// The reference files that the ledger is held against. All are kept; the latest of each kind gives the breaks.
/// </summary>
internal sealed class ReferenceFiles(Session session)
{
    private const string Later =
        "o.kind = f.kind and o.stored_at <= @at and (o.as_of > f.as_of or (o.as_of = f.as_of and o.id > f.id))";

    /// <summary>
    /// The latest of each kind, and the partial files that are still the latest for some root. Newer ones come first.
    /// </summary>
    public List<StoredReference> Latest(string? knownAt = null) =>
        session.Query<StoredReference>(
            $"""
            select f.id, f.file_id, f.kind, f.source as name, f.as_of, f.stored_at from reference_files f
            where f.stored_at <= @at and case
              when f.kind like '{ReferenceKind.Partial}%' then exists (
                select 1 from reference_rows r where r.reference_id = f.id and not exists (
                  select 1 from reference_rows same join reference_files o on o.id = same.reference_id
                  where same.root = r.root and {Later}))
              else not exists (select 1 from reference_files o where {Later}) end
            order by f.kind desc, f.as_of desc, f.id desc
            """,
            new { at = knownAt ?? DateTimeOffset.MaxValue.Stamp() }
        );

    /// <summary>For each root, what the first of these references of each kind that has it says.</summary>
    public IEnumerable<(string Root, (long Reference, ReferenceEntry Entry))> Entries(
        List<StoredReference> references,
        List<string> roots
    )
    {
        var ids = string.Join(", ", references.Select(reference => reference.Id));
        var rows = session
            .QueryEach<(long Reference, string Root, string Entry), string>(
                $"select reference_id, root, entry from reference_rows where reference_id in ({ids}) and root in @keys",
                references.Count > 0 ? roots : []
            )
            .ToLookup(row => row.Reference);
        return references
            .SelectMany(reference => rows[reference.Id], (reference, row) => (reference.Kind, Row: row))
            .DistinctBy(found => (found.Kind, found.Row.Root))
            .Select(found => (found.Row.Root, (found.Row.Reference, MemoJson.Read<ReferenceEntry>(found.Row.Entry))));
    }

    /// <summary>The file's roots, and those that the ledger has terms for on its day.</summary>
    public List<string> RootsConcerned(ReferenceFile reference)
    {
        if (ReferenceSource.Of(reference.Kind, reference.Source).IsPartial)
        {
            return [.. reference.Entries.Select(entry => entry.Root).Order(StringComparer.Ordinal)];
        }

        var inForce = session.Query<string>(
            """
            select distinct root from component_rows
            where scope = 'period' and effective_date between @oldest and @day and (valid_to is null or valid_to > @day)
            """,
            new { oldest = reference.AsOf.AddDays(-OptionRoot.LongestListedLife).Iso(), day = reference.AsOf.Iso() }
        );
        return [.. reference.Entries.Select(entry => entry.Root).Union(inForce).Order(StringComparer.Ordinal)];
    }
}
