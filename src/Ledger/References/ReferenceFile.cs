namespace MemoPipeline.Ledger.References;

/// <summary>The latest reference file of each kind is the one that the ledger is held against.</summary>
internal static class ReferenceKind
{
    public const string OccReport = "report";
    public const string SecurityMaster = "master";
}

/// <summary>A second witness: what each root delivered on a day, by someone else's records.</summary>
/// <param name="Source">The file's name.</param>
internal sealed record ReferenceFile(string Kind, string Source, DateOnly AsOf, List<ReferenceEntry> Entries);

/// <param name="IsComplete">False where the file itself shows that some of the root's components are left out.</param>
internal sealed record ReferenceEntry(string Root, IReadOnlyList<Deliverable> Deliverables, bool IsComplete = true)
{
    public string Describe() =>
        string.Join(
            " + ",
            Deliverables.Select(Reconciler.Describe).Concat(IsComplete ? [] : ["others that the file leaves out"])
        );
}

/// <summary>What one reference file says of one root. Without an entry, it does not have the root.</summary>
internal sealed record ReferenceSnapshot(string Source, DateOnly AsOf, ReferenceEntry? Entry);
