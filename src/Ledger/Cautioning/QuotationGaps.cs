using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>A later memo that starts from other terms than those on file shows that one in between is missing.</summary>
internal static class QuotationGaps
{
    public static IEnumerable<LedgerGap> On(string root, MemoFamily family) =>
        from link in family.CurrentOn(root)
        where !link.Filed.Memo.Cancelled && !link.HasOpenQuestion
        from step in link.Filed.Memo.Adjustments.Index()
        where
            step.Item.Symbols.Any(s => s.Old == root)
            && step.Item.Series.Count == 0
            && !ContinuityCheck.IsLaterStep(link.Filed.Memo, step.Index)
        let gap = Before(link, step.Item, root, family)
        where gap is not null
        select gap;

    /// <summary>The gaps of adjusted roots that come from nowhere. The contracts of the standard root may be the ones that went there.</summary>
    public static IEnumerable<LedgerGap> OfOffshoots(string root, IMemoArchive archive)
    {
        if (!OptionRoot.IsStandard(root))
        {
            return [];
        }

        var stem = OptionRoot.Stem(root);
        var offshoots = archive.MemosOn(stem).SelectMany(m => m.Memo.Adjustments).SelectMany(a => a.Symbols).Select(s => s.Old);
        return offshoots
            .Distinct()
            .Where(offshoot =>
                OptionRoot.IsAdjusted(offshoot) && OptionRoot.Stem(offshoot) == stem && !OptionRoot.MayBeMini(offshoot)
            )
            .SelectMany(offshoot => OfOrigin(offshoot, archive.FamilyOf(offshoot)));
    }

    /// <summary>The root that an anticipated adjustment would make has come to exist, so the final memo is missing.</summary>
    public static IEnumerable<LedgerGap> OfAnticipated(string root, MemoFamily family) =>
        from link in family.Current
        where link.Filed.Memo is { Anticipated: true, Cancelled: false }
        from change in link.Filed.Memo.Adjustments.SelectMany(a => a.Symbols)
        where change.Old == root && change.New is not null && change.New != root
        from gap in OfOrigin(change.New!, family)
        where gap.Latest >= link.Filed.Published
        let message = $"{link.Filed.Name} anticipates that {root} becomes {change.New}, which has since come to exist. The final memo is not on file."
        select new LedgerGap(
            gap.Caution with
            {
                Message = Terms.Text.EventPhrases.Capitalised(message),
                ShowsMissingMemo = false,
            },
            link.Filed.Published,
            gap.Latest
        );

    /// <summary>The gaps that show a root to exist, although no memo on file made it.</summary>
    private static IEnumerable<LedgerGap> OfOrigin(string root, MemoFamily family) =>
        On(root, family).Where(gap => family.PeriodOf(root, gap.Latest) is not { } period || period.IsStale(gap.Latest));

    private static LedgerGap? Before(LinkedMemo link, Adjustment adjustment, string root, MemoFamily family)
    {
        var (memo, day) = (link.Filed, adjustment.EffectiveDate ?? link.Filed.Published);
        if (day == DateOnly.MinValue || family.CurrentOn(root).Any(other => other != link && ExplainsAway(other, memo, day)))
        {
            return null;
        }

        var onFile = family.Periods.FindLast(p =>
            p.Root == root && !p.Memos.Contains(memo) && ContinuityCheck.Precedes(p, adjustment, day)
        );
        if (onFile is null)
        {
            var mayReplaceOrigin = link.Threatens.Any(earlier =>
                earlier.Memo.Adjustments.Any(a => a.Symbols.Any(s => s.New == root && s.Old != root))
            );
            var isOrphan = OptionRoot.IsAdjusted(root) && !OptionRoot.MayBeMini(root) && !mayReplaceOrigin;
            var message = $"The memo that made {root} is not on file, although {memo.Name} adjusts it further.";
            return isOrphan
                ? new LedgerGap(Missing(memo, family, message), day.AddDays(-OptionRoot.LongestListedLife), day.AddDays(-1))
                : null;
        }

        var shown = ContinuityCheck.Shown(memo.Memo, adjustment);
        var wasFixedUnseen =
            onFile.Deliverables.Any(DeliverableKind.CashInLieu) && shown.Count > 0 && !shown.Any(DeliverableKind.CashInLieu);
        if (
            link.Threatens.Any(onFile.Memos.Contains)
            || WasRightWhenWritten(memo, adjustment, onFile, family)
            || !(wasFixedUnseen || ContinuityCheck.Contradicts(memo.Memo, adjustment, onFile))
        )
        {
            return null;
        }

        var differs =
            $"By {day.Iso()} {root} delivered {shown.Describe()}, says {memo.Name}. The memo that made it so is not on file.";
        return new LedgerGap(Missing(memo, family, differs), onFile.From, day.AddDays(-1));
    }

    /// <summary>It quotes the terms from before a later memo. So it was overtaken, and shows no earlier gap.</summary>
    private static bool WasRightWhenWritten(FiledMemo memo, Adjustment adjustment, TermsPeriod onFile, MemoFamily family) =>
        onFile.From < adjustment.EffectiveDate
        && onFile.Memos[^1].IsLaterThan(memo)
        && SecurityEvent.Changes(onFile.Memos[^1].Memo.Event)
        && family.Before(onFile) is { } earlier
        && ContinuityCheck.StartsFrom(earlier.Deliverables, memo.Memo, adjustment);

    /// <summary>An earlier memo that waits has its own caution, and terms made on the same day have no period to be held against.</summary>
    private static bool ExplainsAway(LinkedMemo other, FiledMemo memo, DateOnly day) =>
        other.Filed.Sequence.CompareTo(memo.Sequence) < 0
        && (!other.Accepted || other.Filed.Memo.Adjustments.Any(a => a.EffectiveDate == day));

    private static Caution Missing(FiledMemo memo, MemoFamily family, string message)
    {
        var cited = memo
            .Memo.Citations.Where(number => !family.Current.Any(l => l.Filed.Memo.Number == number))
            .Cast<int?>()
            .Max();
        return new Caution(CautionCode.MemoWanted, cited, message + (cited is null ? "" : $" It may be memo {cited}."))
        {
            ShowsMissingMemo = true,
        };
    }
}
