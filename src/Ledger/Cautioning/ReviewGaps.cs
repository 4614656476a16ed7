using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>The memos on a root that wait for an analyst, and those that would take back one of its memos.</summary>
internal static class ReviewGaps
{
    public static IEnumerable<LedgerGap> On(string root, MemoFamily family)
    {
        foreach (var link in family.CurrentOn(root).Where(l => l.Filed.Dispute is not null))
        {
            yield return MemoGaps.Of(link.Filed, OnDispute(link.Filed));
        }

        foreach (var link in family.Links.Where(l => l.IsWaiting))
        {
            var (memo, terms) = (link.Filed, link.Filed.Memo);
            var caution = new Caution(
                CautionCode.AwaitingReview,
                terms.Number,
                $"There is a newer memo on {root}: {memo.Name} awaits review."
            )
            {
                IsAskedFor = link is { Accepted: true, HasOpenQuestion: false },
            };
            foreach (var target in link.Threatens.Where(t => t.Memo.Roots().Contains(root)))
            {
                var message = $"{caution.Message} It may {(terms.Cancelled ? "call off" : "replace")} {target.Name}.";
                yield return MemoGaps.Of(target, caution with { Message = message });
            }

            // Its date may be the very thing in doubt, so it counts from the day that it came out.
            if (terms.Roots().Contains(root))
            {
                var days = MemoGaps.Of(memo, caution);
                yield return days with
                {
                    Earliest = Dates.Earlier(days.Earliest, memo.Published),
                    Latest = Disagreeing(memo, root, days.Latest, family)?.Date ?? days.Latest,
                };
            }
        }
    }

    public static Caution OnDispute(FiledMemo memo) =>
        new(CautionCode.ListingDiffers, memo.Memo.Number, $"An analyst has yet to look at {memo.Name} again. {memo.Dispute}");

    /// <summary>The root's next adjustment, if it does not start from what the memo makes. One of the two is then wrong.</summary>
    private static RootMove? Disagreeing(FiledMemo memo, string root, DateOnly day, MemoFamily family)
    {
        var made = memo.Memo.Adjustments.LastOrDefault(a => a.Deliverables.Count > 0 && a.Symbols.Any(s => s.New == root));
        var next = family.Moves.Find(move => move.Old == root && move.Date > day && move.Source != memo);
        return made is null || next is null || ContinuityCheck.StartsFrom(made.Deliverables, next.Source.Memo, next.Adjustment)
            ? null
            : next;
    }
}
