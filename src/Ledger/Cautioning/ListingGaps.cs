using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>The listed memos, not on file, that adjust a root, or may revise or overtake one of its memos.</summary>
internal static class ListingGaps
{
    public static IEnumerable<LedgerGap> On(string root, MemoFamily family, IMemoArchive archive)
    {
        foreach (var listed in archive.WantedOn(root).Where(l => !IsReplaced(l, family)))
        {
            if ((listed.Effective ?? listed.Posted) is { } day)
            {
                var isOpen = listed.Effective is null && listed.Subject.Event != MemoEvent.CashInLieu;
                yield return new LedgerGap(CautionOn(listed, root), day, isOpen ? day.AddDays(Succession.Soon) : day)
                {
                    IsListedEvent = IsAnotherEvent(listed, root, family),
                };
            }
        }

        // An update or a cancellation may name only the root that the contracts had before.
        foreach (var memo in family.CurrentOn(root).Where(link => link.InForce).Select(link => link.Filed))
        {
            var bearing =
                from old in memo.Memo.OldRoots().Distinct()
                from listed in archive.WantedOn(old)
                where MayRevise(listed, memo, old) || (Overtakes(listed, memo, old, root) && !IsReplaced(listed, family))
                select listed;
            foreach (var listed in bearing)
            {
                yield return MemoGaps.Of(memo, CautionOn(listed, root));
            }
        }
    }

    /// <summary>A later memo on file plainly gives the same event, so the listed one would change nothing.</summary>
    public static bool IsReplaced(ListedMemo listed, MemoFamily family) =>
        family.Links.Exists(link =>
        {
            var (memo, title) = (link.Filed.Memo, listed.Subject);
            var changes = memo.Adjustments.SelectMany(a => a.Symbols).Where(s => listed.OldRoots.Contains(s.Old)).ToList();
            if (!(memo.Number > listed.Number) || changes.Count == 0 || !(memo.Involves(title.Event) || title.Events.Count == 0))
            {
                return false;
            }

            var isSoon =
                link.Filed.Published.DaysAfter(listed.Effective ?? listed.Posted ?? DateOnly.MinValue) <= Succession.Soon;
            var makesSameRoot = changes.Exists(s => s.Old != s.New && title.Symbols.Any(l => l.Mention.New?.Value == s.New));
            return title.Anticipated
                || (isSoon && makesSameRoot)
                || (memo.Update && listed.Effective == memo.FirstEffectiveDate());
        });

    /// <summary>It is a corporate action, and no version of one that is on file.</summary>
    private static bool IsAnotherEvent(ListedMemo listed, string root, MemoFamily family) =>
        listed is { Effective: { } day, Subject: { Anticipated: false } title }
        && (SecurityEvent.Changes(title.Event) || title.Unspecific)
        && !SecurityGaps.MayBeAnswered(root, family, day, title.Event);

    private static bool MayRevise(ListedMemo listed, FiledMemo memo, string oldRoot)
    {
        var (title, effective) = (listed.Subject, memo.Memo.FirstEffectiveDate() ?? memo.Published);
        var isItsKind = title.Events.Count == 0 || title.Events.Any(memo.Memo.Involves);
        var isInTime = listed.Effective == effective || listed.Posted?.DaysAfter(effective) <= Succession.Soon;
        return IsLater(listed, memo) && isItsKind && isInTime && listed.OldRoots.Contains(oldRoot);
    }

    /// <summary>It came out after the memo but takes effect first, so the memo's terms cannot allow for it.</summary>
    private static bool Overtakes(ListedMemo listed, FiledMemo memo, string oldRoot, string root) =>
        IsLater(listed, memo)
        && !listed.Subject.Anticipated
        && (listed.Effective ?? listed.Posted) <= memo.Memo.FirstEffectiveDate()
        && listed.OldRoots.Contains(oldRoot)
        && memo.Memo.Adjustments.Any(a => a.Symbols.Contains(new SymbolChange(oldRoot, root)));

    private static bool IsLater(ListedMemo listed, FiledMemo memo) =>
        memo.Memo.Number is { } number ? listed.Number > number : listed.Posted >= memo.Published;

    private static Caution CautionOn(ListedMemo listed, string root) =>
        new(
            CautionCode.MemoWanted,
            listed.Number,
            $"Memo {listed.Number} is listed and bears on {root}, but is not on file: {listed.Title}"
        );
}
