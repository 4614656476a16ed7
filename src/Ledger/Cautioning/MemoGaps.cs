using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Ledger.Cautioning;

internal static class MemoGaps
{
    /// <summary>A gap over the days on which a memo takes effect. One without a date may take effect for a long while.</summary>
    public static LedgerGap Of(FiledMemo memo, Caution caution)
    {
        var last = memo.Memo.Adjustments.Max(a => a.EffectiveDate);
        var open =
            memo.Published == DateOnly.MinValue ? DateOnly.MaxValue : memo.Published.AddDays(Succession.LongestPostponement);
        return new LedgerGap(caution, memo.Memo.FirstEffectiveDate() ?? memo.Published, last ?? open);
    }
}
