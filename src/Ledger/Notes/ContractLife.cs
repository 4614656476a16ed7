using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Ledger.Notes;

/// <summary>How long a contract lived, as seen from some day, and the terms that it had last.</summary>
/// <param name="LastDay">The day asked, or the contract's expiration if that is earlier.</param>
/// <param name="Expiration">Its own, or the one that a memo brought it forward to.</param>
internal sealed record ContractLife(DateOnly LastDay, DateOnly Expiration, TermsPeriod? Period)
{
    /// <summary>Says that the expiration was brought forward, if it was.</summary>
    public string? BroughtForward { get; private init; }

    /// <summary>That it has expired, if it has.</summary>
    public List<Caution> Cautions { get; private init; } = [];

    /// <param name="own">The contract's own expiration. A future's may be unknown.</param>
    public static ContractLife Of(string root, DateOnly? own, DateOnly day, MemoFamily family)
    {
        var last = Dates.Earlier(day, own ?? day);
        var period = family.PeriodOf(root, last) ?? EndedEarly(root, own ?? day, last, family);
        var expiration = Dates.Earlier(own ?? DateOnly.MaxValue, period?.AcceleratedExpiration ?? DateOnly.MaxValue);
        var source = period?.Memos.LastOrDefault(m => m.Memo.Adjustments.Any(a => a.AcceleratedExpiration == expiration));
        var expired = new Caution(
            CautionCode.Expired,
            null,
            $"The contract expired on {expiration.Iso()}, so this is as of that day."
        );
        return new ContractLife(Dates.Earlier(day, expiration), expiration, period)
        {
            BroughtForward = source is null
                ? null
                : $"Later expirations were brought forward to {expiration.Iso()} by {source.Name}.",
            Cautions = day > expiration ? [expired with { Since = expiration.AddDays(1) }] : [],
        };
    }

    /// <summary>The terms under which all series of the root expired early, if this contract can have been one of them.</summary>
    private static TermsPeriod? EndedEarly(string root, DateOnly expiration, DateOnly day, MemoFamily family) =>
        family.Periods.FindLast(p => p.Root == root && p.From <= day) is { } period
        && period.AcceleratedExpiration < day
        && period.To > period.AcceleratedExpiration
        && !period.IsStale(expiration)
            ? period
            : null;
}
