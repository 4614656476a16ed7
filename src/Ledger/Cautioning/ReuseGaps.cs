using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>A root is given to other contracts once its earlier series have all expired or left it.</summary>
internal static class ReuseGaps
{
    /// <summary>A merger gives its contracts one of the acquirer's roots, which may be this one.</summary>
    public static IEnumerable<LedgerGap> On(string root, MemoFamily family, IMemoArchive archive) =>
        OptionRoot.IsAdjusted(root) ? ByAnticipated(root, family).Concat(ByMissingMerger(root, family, archive)) : [];

    /// <summary>The days on which a root went to other contracts. A position still open under it then lacks a memo.</summary>
    public static IEnumerable<LedgerGap> OfOpenPositions(string root, MemoFamily family) =>
        from arrival in family.MovesInto(root)
        where arrival.Old != root && arrival.Adjustment.Deliverables.Count > 0
        let earlier = Occupant(arrival, family)?.Adjustment.Deliverables
        where earlier is null ? OptionRoot.IsAdjusted(root) && IsFirstOnFile(arrival, family) : !AreAlike(earlier, arrival)
        let those = earlier is null ? "had it before" : $"delivered {earlier.Describe()}"
        let message = $"{root} was given to other contracts on {arrival.Date.Iso()} ({arrival.Source.Name}), "
            + $"and no memo on file says what became of those that {those}."
        select new LedgerGap(new Caution(CautionCode.MemoWanted, null, message), arrival.Date, arrival.Date);

    private static bool IsFirstOnFile(RootMove arrival, MemoFamily family) =>
        !family
            .MovesInto(arrival.New)
            .Any(move => move.IsBefore(arrival) && arrival.Date.DaysAfter(move.Date) <= OptionRoot.LongestListedLife);

    /// <summary>The move that gave the root its last terms before others took it, unless its contracts had gone.</summary>
    private static RootMove? Occupant(RootMove arrival, MemoFamily family)
    {
        var last = family
            .MovesInto(arrival.New)
            .LastOrDefault(m => m.IsBefore(arrival) && m.Source != arrival.Source && m.Adjustment.Deliverables.Count > 0);
        if (last is null || arrival.Date.DaysAfter(last.Date) > OptionRoot.LongestListedLife)
        {
            return null;
        }

        var hasLeft = family.Moves.Exists(m =>
            m.Old == arrival.New && m.New != m.Old && m.MovesWholeRoot && last.IsBefore(m) && !arrival.IsBefore(m)
        );
        return hasLeft ? null : last;
    }

    /// <summary>Contracts that deliver the same can share a root. After a rename, one ticker may hide two securities.</summary>
    private static bool AreAlike(IReadOnlyList<Deliverable> earlier, RootMove arrival)
    {
        var now = arrival.Adjustment.Deliverables;
        var (had, has) = (earlier.Select(d => d.Cusip).OfType<string>(), now.Select(d => d.Cusip).OfType<string>());
        var isOtherSecurity = arrival.IsRename && had.Any() && has.Any() && !had.Intersect(has).Any();
        return ContinuityCheck.Agree(earlier, now) && !isOtherSecurity;
    }

    private static IEnumerable<LedgerGap> ByAnticipated(string root, MemoFamily family) =>
        from link in family.CurrentOn(root)
        where link.Filed.Memo is { Anticipated: true, Cancelled: false }
        where
            link.Filed.Memo.Adjustments.Any(a =>
                a.Symbols.Any(s => s.New == root && s.Old != root) && a.Symbols.All(s => s.Old != root)
            )
        let day = link.Filed.Published
        where family.PeriodOf(root, day) is not null
        let message = $"An adjustment anticipated in {link.Filed.Name} gives {root} to other contracts, and no final memo is on file."
        select new LedgerGap(new Caution(CautionCode.MemoWanted, null, message), day, day);

    private static IEnumerable<LedgerGap> ByMissingMerger(string root, MemoFamily family, IMemoArchive archive) =>
        from memo in archive.MemosOn(OptionRoot.Stem(root))
        where SecurityEvent.AcquirersIn(memo.Memo).Contains(OptionRoot.Stem(root)) && !memo.Memo.Roots().Contains(root)
        from merger in SecurityEvent.Of(memo.Memo)
        where family.PeriodOf(root, merger.Date) is { } period && period.StatedOn < merger.Date
        where !archive.FamilyOf(merger.Key).CurrentOn(merger.Key).Any(link => IsOn(merger, link.Filed.Memo))
        let message = $"No memo on file says which root {merger.Key} became in the merger of {memo.Name}. It may have been given {root}."
        select new LedgerGap(new Caution(CautionCode.MemoWanted, null, message), merger.Date, merger.Date);

    private static bool IsOn(SecurityEvent merger, Memo memo) =>
        memo.Event == MemoEvent.Merger
        && (memo.Anticipated || Math.Abs(memo.FirstEffectiveDate()?.DaysAfter(merger.Date) ?? 0) <= Succession.Soon);
}
