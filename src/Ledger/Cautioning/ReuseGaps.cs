using MemoPipeline.Ledger.Linking;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>A merger gives its contracts one of the acquirer's roots, which may be one whose earlier series have all expired.</summary>
internal static class ReuseGaps
{
    public static IEnumerable<LedgerGap> On(string root, MemoFamily family, IMemoArchive archive) =>
        OptionRoot.IsAdjusted(root) ? ByAnticipated(root, family).Concat(ByMissingMerger(root, family, archive)) : [];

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
