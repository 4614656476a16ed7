using MemoPipeline.Ledger.Linking;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>One event has a memo for each root. Where another root's was since moved, corrected or called off, this root's will have been too.</summary>
internal static class SiblingGaps
{
    public static IEnumerable<LedgerGap> On(string root, MemoFamily family, IMemoArchive archive) =>
        from link in family.CurrentOn(root)
        where link.InForce
        from change in SecurityEvent.Of(link.Filed.Memo)
        from replacement in archive.SupersededOn(change.Key)
        where
            IsSibling(replacement.Earlier.Memo, link.Filed.Memo)
            && Differs(replacement.Later.Memo, link.Filed.Memo)
            && replacement.Later.Published >= link.Filed.Published
        let message = $"{replacement.Later.Name} {(replacement.Later.Memo.Cancelled ? "calls off" : "revises")} the event of {link.Filed.Name} for other roots, but no memo on file does so for {root}."
        let caution = new Caution(CautionCode.MemoWanted, null, Terms.Text.EventPhrases.Capitalised(message))
        {
            ShowsMissingMemo = true,
        }
        let own = MemoGaps.Of(link.Filed, caution)
        let revised = replacement.Later.Memo.Cancelled ? own : MemoGaps.Of(replacement.Later, caution)
        select new LedgerGap(caution, Dates.Earlier(own.Earliest, revised.Earliest), Dates.Later(own.Latest, revised.Latest));

    private static bool IsSibling(Memo other, Memo own) =>
        other.Event == own.Event && !Differs(other, own) && !OldRoots(other).Intersect(OldRoots(own)).Any();

    /// <summary>What only one of them states is no difference.</summary>
    private static bool Differs(Memo a, Memo b) =>
        a.Cancelled
        || a.Anticipated
        || a.FirstEffectiveDate() != b.FirstEffectiveDate()
        || a.Ratio - b.Ratio is not (null or 0)
        || a.CashPerShare - b.CashPerShare is not (null or 0);

    private static IEnumerable<string> OldRoots(Memo memo) => memo.Adjustments.SelectMany(a => a.Symbols).Select(s => s.Old);
}
