using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Ledger.Periods;

/// <summary>What a root delivered from <paramref name="From"/> up to, but not including, <see cref="To"/>.</summary>
/// <param name="Memos">The memos that led here, oldest first.</param>
internal sealed record TermsPeriod(
    Product Product,
    string Root,
    DateOnly From,
    IReadOnlyList<Deliverable> Deliverables,
    IReadOnlyList<FiledMemo> Memos
)
{
    public DateOnly? To { get; set; }

    /// <summary>When a memo last stated the deliverable. A notice on settlement starts a period without doing so.</summary>
    public DateOnly StatedOn { get; init; }

    /// <summary>The same, leaving out the memos that only carried the shares over, such as one that fixes cash in lieu.</summary>
    public DateOnly SharesStatedOn { get; init; }
    public decimal? Multiplier { get; init; }
    public Pricing? Pricing { get; init; }
    public Settlement? Settlement { get; init; }
    public DateOnly? AcceleratedExpiration { get; init; }

    public bool Holds(DateOnly date) => From <= date && !(date >= To);

    /// <summary>Every listed series of that time has expired, so the root may since have been given to other contracts.</summary>
    public bool IsStale(DateOnly date) => date.DaysAfter(From) > OptionRoot.LongestListedLife;
}
