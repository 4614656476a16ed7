using MemoPipeline.Ledger.References;

namespace MemoPipeline.Store.References;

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
internal sealed class ReferenceFiles(Session session)
{
    public List<StoredReference> Latest(string? knownAt = null) =>
        session.Query<StoredReference>(
            """
            select * from reference_files f
            where id = (select id from reference_files o where o.kind = f.kind and o.stored_at <= @at order by as_of desc, id desc limit 1)
            order by kind desc
            """,
            new { at = knownAt ?? DateTimeOffset.MaxValue.Stamp() }
        );

    public IEnumerable<(string Root, (long Reference, ReferenceEntry Entry))> Entries(
        List<StoredReference> references,
        List<string> roots
    ) =>
        from reference in references
        from row in session.QueryEach<(string Root, string Entry), string>(
            $"select root, entry from reference_rows where reference_id = {reference.Id} and root in @keys",
            roots
        )
        select (row.Root, (reference.Id, MemoJson.Read<ReferenceEntry>(row.Entry)));

    /// <summary>The file's roots, and those that the ledger has terms for on its day.</summary>
    public List<string> RootsConcerned(ReferenceFile reference)
    {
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
