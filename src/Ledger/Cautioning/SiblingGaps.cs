using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>
/// One event has a memo for each root. Where another root's was since moved, corrected or called off, this root's will have
/// been too.
/// </summary>
internal static class SiblingGaps
{
    public static IEnumerable<LedgerGap> On(string root, MemoFamily family, IMemoArchive archive) =>
        from link in family.CurrentOn(root)
        where link.InForce
        let own = link.Filed
        from change in SecurityEvent.Of(own.Memo)
        from later in Replacing(own, change.Key, archive)
            .Concat(WaitingToReplace(own, change.Key, archive))
            .Concat(WithoutTarget(own, change.Key, family, archive))
            .DistinctBy(memo => memo.Id)
        where Differs(later.Memo, own.Memo) && later.Published >= own.Published
        select GapFrom(later, own, root);

    /// <summary>Another root's memo has the event a few days off. Between the two days, one of them is wrong.</summary>
    public static IEnumerable<LedgerGap> OfOtherDays(string root, MemoFamily family, IMemoArchive archive) =>
        from link in family.CurrentOn(root)
        where link.InForce
        let own = link.Filed
        from change in SecurityEvent.Of(own.Memo)
        from other in archive.MemosOn(change.Key)
        where
            IsOnOtherRoots(other.Memo, own.Memo)
            && !(own.Memo.Update && own.IsLaterThan(other))
            && !ShareADay(other.Memo, own.Memo)
        from theirs in SecurityEvent.Of(other.Memo)
        where (theirs.Key, theirs.Kind) == (change.Key, change.Kind) && theirs.Rivals.Count + change.Rivals.Count == 0
        where Math.Abs(theirs.Date.DaysAfter(change.Date)) <= SecurityGaps.DaysBetweenSiblings
        let message = $"The event of {change.Key} is on {change.Date.Iso()} in {own.Name}, "
            + $"but on {theirs.Date.Iso()} in {other.Name}."
        let end = Dates.Later(change.Date, theirs.Date)
        let caution = new Caution(CautionCode.SecurityDiffers, other.Memo.Number, message) { Until = end }
        select new LedgerGap(caution, Dates.Earlier(change.Date, theirs.Date), end.AddDays(-1));

    private static bool ShareADay(Memo a, Memo b) =>
        a.Adjustments.Select(step => step.EffectiveDate).Intersect(b.Adjustments.Select(step => step.EffectiveDate)).Any();

    private static IEnumerable<FiledMemo> Replacing(FiledMemo own, string security, IMemoArchive archive) =>
        archive.SupersededOn(security).Where(pair => IsSibling(pair.Earlier.Memo, own.Memo)).Select(pair => pair.Later);

    private static IEnumerable<FiledMemo> WaitingToReplace(FiledMemo own, string security, IMemoArchive archive) =>
        from sibling in archive.MemosOn(security)
        where IsSibling(sibling.Memo, own.Memo)
        from link in archive.FamilyOf(FiledMemo.KeysOf(sibling.Memo).First()).Links
        where link.IsWaiting && IsOnOtherRoots(link.Filed.Memo, own.Memo) && link.Threatens.Any(memo => memo.Id == sibling.Id)
        select link.Filed;

    /// <summary>A cancellation or a postponement of such an event on other roots, whose own first memo is not on file.</summary>
    private static IEnumerable<FiledMemo> WithoutTarget(
        FiledMemo own,
        string security,
        MemoFamily family,
        IMemoArchive archive
    ) =>
        from later in archive.MemosOn(security)
        where
            (later.Memo.Cancelled || MovesDay(later.Memo, own.Memo))
            && later.IsLaterThan(own)
            && IsOnOtherRoots(later.Memo, own.Memo)
        where later.Memo.Event == own.Memo.Event || later.Memo is { Cancelled: true, Event: MemoEvent.Other }
        where later.Published.DaysAfter(own.Memo.FirstEffectiveDate()!.Value) <= Succession.Soon
        where !HasTarget(later, security, archive) && !family.Current.Any(other => IsSibling(later.Memo, other.Filed.Memo))
        select later;

    private static bool MovesDay(Memo later, Memo own) => later.Update && later.FirstEffectiveDate() != own.FirstEffectiveDate();

    private static bool HasTarget(FiledMemo memo, string security, IMemoArchive archive) =>
        archive.SupersededOn(security).Any(pair => pair.Later.Id == memo.Id)
        || archive
            .FamilyOf(FiledMemo.KeysOf(memo.Memo).First())
            .Links.Exists(link => link.Filed.Id == memo.Id && link.IsWaiting && link.Threatens.Any());

    private static LedgerGap GapFrom(FiledMemo later, FiledMemo own, string root)
    {
        var isWaiting = later.Standing == Standing.Doubted;
        var (source, verb) = (
            isWaiting ? $"{later.Name}, which awaits review," : later.Name,
            later.Memo.Cancelled ? "calls off" : "revises"
        );
        var message = $"{source} {verb} the event of {own.Name} for other roots, but no memo on file does so for {root}.";
        var caution = new Caution(CautionCode.MemoWanted, null, EventPhrases.Capitalised(message))
        {
            ShowsMissingMemo = !isWaiting,
        };
        var days = MemoGaps.Of(own, caution);
        var revised = later.Memo.Cancelled ? days : MemoGaps.Of(later, caution);
        return new LedgerGap(caution, Dates.Earlier(days.Earliest, revised.Earliest), Dates.Later(days.Latest, revised.Latest));
    }

    private static bool IsSibling(Memo other, Memo own) =>
        other.Event == own.Event && IsOnOtherRoots(other, own) && !Differs(other, own);

    private static bool IsOnOtherRoots(Memo other, Memo own) => !other.OldRoots().Intersect(own.OldRoots()).Any();

    /// <summary>What only one of them states is no difference.</summary>
    private static bool Differs(Memo a, Memo b) =>
        a.Cancelled
        || a.Anticipated
        || a.FirstEffectiveDate() != b.FirstEffectiveDate()
        || a.Ratio - b.Ratio is not (null or 0)
        || a.CashPerShare - b.CashPerShare is not (null or 0);
}
