using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Notes;

namespace MemoPipeline.Ledger.Answering;

/// <summary>What a root delivers on a date. The JSON of <c>terms</c>.</summary>
/// <param name="Warnings">Every caution's message, and whatever else a reader should know.</param>
internal sealed record ContractTerms(
    string Root,
    DateOnly AsOf,
    decimal? Multiplier,
    IReadOnlyList<Deliverable> Deliverables,
    Pricing? Pricing,
    List<int> Memos,
    List<string> Warnings
)
{
    public DateOnly ValidFrom { get; init; }
    public DateOnly? ValidTo { get; init; }
    public Settlement? Settlement { get; init; }
    public DateOnly? AcceleratedExpiration { get; init; }

    /// <summary>The roots whose positions became this one.</summary>
    public List<string> FormerRoots { get; init; } = [];

    public List<Caution> Cautions { get; init; } = [];
    public List<RootNotice> Notices { get; init; } = [];
}

/// <summary>No memo on file gives the terms. The message says what is known, and a standard deliverable is never assumed.</summary>
internal sealed class NoTermsException(string message, List<Caution> cautions) : UserErrorException(message)
{
    public List<Caution> Cautions => cautions;
    public List<RootNotice> Notices { get; init; } = [];
}
