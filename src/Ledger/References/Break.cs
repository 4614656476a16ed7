namespace MemoPipeline.Ledger.References;

/// <summary>The values of <c>breaks.kind</c>.</summary>
internal static class BreakKind
{
    public const string Differs = "differs";
    public const string NoMemo = "no_memo";
    public const string NotInReference = "not_in_reference";
}

/// <summary>A person's word that a break may stand.</summary>
internal sealed record BreakAcceptance(string By, string At, string Reason)
{
    public string Describe() => $" Accepted by {By}: {Reason}";
}

/// <summary>A row of the view <c>breaks</c>.</summary>
internal sealed record Break(string Root, DateOnly AsOf, string Source, string Kind, string? Ledger, string? Reference)
{
    public string? Owner { get; init; }
    public string? Note { get; init; }
    public BreakAcceptance? Accepted { get; init; }

    public string Describe() =>
        Kind switch
        {
            BreakKind.Differs => $"{Source} has {Root} delivering {Reference} on {AsOf.Iso()}, but the ledger has {Ledger}.",
            BreakKind.NoMemo =>
                $"{Source} has {Root} delivering {Reference} on {AsOf.Iso()}, but {Ledger ?? "no memo on file says so"}.",
            _ => $"{Source} does not have {Root} on {AsOf.Iso()}, but the ledger has it delivering {Ledger}.",
        };
}
