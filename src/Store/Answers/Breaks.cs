using MemoPipeline.Ledger.References;
using MemoPipeline.Store.References;

namespace MemoPipeline.Store.Answers;

/// <summary>Where the ledger and a reference file differ.</summary>
internal sealed class Breaks(Session session)
{
    /// <summary>The breaks against one file, whether or not it is the latest.</summary>
    public List<Break> Against(ReferenceFile reference)
    {
        var (archive, roots) = (new StoredArchive(session), new ReferenceFiles(session).RootsConcerned(reference));
        var entries = reference.Entries.ToDictionary(entry => entry.Root);
        var source = ReferenceSource.Of(reference.Kind, reference.Source);
        var breaks = roots.Select(root =>
            Reconciler.Compare(
                root,
                new ReferenceSnapshot(source, reference.AsOf, entries.GetValueOrDefault(root)),
                archive.FamilyOf(root)
            )
        );
        return new BreakNotes(session).AddedTo([.. breaks.OfType<Break>()]);
    }

    /// <summary>The break that a person was looking at. It is an error if either side has changed since.</summary>
    public Break AsSeen(string root, string kind, string? ledger, string? reference) =>
        Find(kind, root, 0, int.MaxValue).Breaks.Find(b => (b.Root, b.Ledger, b.Reference) == (root, ledger, reference))
        ?? throw new UserErrorException($"The break on {root} has changed or gone. Reload the page.");

    /// <summary>Those that are not accepted come first.</summary>
    /// <param name="kind">Null for all.</param>
    public (List<Break> Breaks, long Total) Find(string? kind, string? text, int skip, int take)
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
            $"""
            select root, cast(as_of as text), source, kind, ledger, reference from breaks where {where}
            order by case when accepted_by is null then 0 else 1 end, kind, root, source limit @take offset @skip
            """,
            parameters
        );
        var breaks = rows.ConvertAll(r => new Break(r.Root, Dates.Parse(r.AsOf)!.Value, r.Source, r.Kind, r.Ledger, r.Reference));
        return (
            new BreakNotes(session).AddedTo(breaks),
            session.First<long>($"select count(*) from break_rows where {where}", parameters)
        );
    }
}
