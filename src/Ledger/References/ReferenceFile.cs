namespace MemoPipeline.Ledger.References;

/// <summary>The latest reference file of each kind is the one that the ledger is held against.</summary>
internal static class ReferenceKind
{
    public const string OccReport = "report";
    public const string SecurityMaster = "master";

    /// <summary>
    /// Begins the kind of a file that covers only the roots it names. Of those, the latest for each root counts.
    /// </summary>
    public const string Partial = "partial ";
}

/// <summary>A reference file by its name.</summary>
/// <param name="IsPartial">It covers only the roots that it names, so its silence on a root says nothing.</param>
internal sealed record ReferenceSource(string Name, bool IsPartial)
{
    public static ReferenceSource Of(string kind, string name) =>
        new(name, kind.StartsWith(ReferenceKind.Partial, StringComparison.Ordinal));

    public override string ToString() => Name;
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
internal sealed record ReferenceSnapshot(ReferenceSource Source, DateOnly AsOf, ReferenceEntry? Entry);
