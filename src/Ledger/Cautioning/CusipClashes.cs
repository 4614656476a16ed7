using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>One CUSIP names one security. Where two memos give it to different ones, one of them is wrong.</summary>
internal static class CusipClashes
{
    public static IEnumerable<Caution> On(TermsPeriod period, IMemoArchive archive)
    {
        foreach (var item in period.Deliverables.Where(item => item.Cusip is not null))
        {
            var uses = archive
                .MemosOn(item.Cusip!)
                .Where(filed => !filed.Memo.Cancelled)
                .SelectMany(
                    filed => filed.Memo.Adjustments.SelectMany(a => a.Deliverables),
                    (filed, other) => (Memo: filed, Item: other)
                )
                .Where(use => use.Item.Cusip == item.Cusip)
                .ToList();

            // A security keeps its CUSIP through some changes of ticker and name.
            var renamed = uses.Where(use => use.Memo.Memo.Involves(MemoEvent.SymbolChange))
                .Select(use => use.Item.Symbol)
                .ToHashSet();
            var (memo, clash) = uses.Find(use => Differ(item, use.Item) && !renamed.Overlaps([item.Symbol, use.Item.Symbol]));
            if (clash is not null)
            {
                var message =
                    $"{item.Symbol} has the CUSIP {item.Cusip} in {period.Memos[^1].Name}, but {memo.Name} gives it to {clash.Symbol}.";
                yield return new Caution(CautionCode.SecurityDiffers, memo.Memo.Number, message);
            }
        }
    }

    /// <summary>Other roots' memos on the event must give the same CUSIPs, unless this root's is a later update.</summary>
    public static IEnumerable<Caution> WithSiblings(TermsPeriod period, IMemoArchive archive) =>
        from own in period.Memos.TakeLast(1)
        from change in SecurityEvent.Of(own.Memo)
        from other in archive.MemosOn(change.Key)
        where other.Key != own.Key && !(own.Memo.Update && own.IsLaterThan(other))
        where SecurityEvent.Of(other.Memo).Any(theirs => (theirs.Date, theirs.Kind) == (change.Date, change.Kind))
        from item in period.Deliverables
        from theirs in other.Memo.Adjustments[^1].Deliverables
        where item.Cusip is not null && theirs.Cusip is not null && theirs.Symbol == item.Symbol && theirs.Cusip != item.Cusip
        let message = $"{item.Symbol} has the CUSIP {item.Cusip} in {own.Name}, but {theirs.Cusip} in {other.Name}."
        select new Caution(CautionCode.SecurityDiffers, other.Memo.Number, message);

    private static bool Differ(Deliverable a, Deliverable b)
    {
        var isOneKind = (a.SecurityType ?? b.SecurityType) == (b.SecurityType ?? a.SecurityType);
        return Ticker.RegularKey(a.Symbol) != Ticker.RegularKey(b.Symbol)
            && !(isOneKind && CompanyNames.SameIssuer(a.Name, b.Name));
    }
}
