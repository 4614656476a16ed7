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

    /// <param name="kind">Null for all.</param>
    public (List<Break> Breaks, long Total) Find(
        string? kind,
        string? text,
        int skip,
        int take
    )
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
}
