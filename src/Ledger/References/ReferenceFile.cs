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

/// <summary>The values of <c>breaks.kind</c>.</summary>
internal static class BreakKind
{
    public const string Differs = "differs";
    public const string NoMemo = "no_memo";
    public const string NotInReference = "not_in_reference";
}

/// <summary>A row of the view <c>breaks</c>.</summary>
internal sealed record Break(string Root, DateOnly AsOf, string Source, string Kind, string? Ledger, string? Reference)
{
    public Caution ToCaution() =>
        new(CautionCode.ReferenceDiffers, null, Describe()) { ShowsMissingMemo = Kind == BreakKind.NoMemo && Ledger is null };

    public string Describe() =>
        Kind switch
        {
            BreakKind.Differs => $"{Source} has {Root} delivering {Reference} on {AsOf.Iso()}, but the ledger has {Ledger}.",
            BreakKind.NoMemo =>
                $"{Source} has {Root} delivering {Reference} on {AsOf.Iso()}, but {Ledger ?? "no memo on file says so"}.",
            _ => $"{Source} does not have {Root} on {AsOf.Iso()}, but the ledger has it delivering {Ledger}.",
        };
}
