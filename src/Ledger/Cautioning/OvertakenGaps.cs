using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>Adjustments that were overtaken between their announcement and their day.</summary>
internal static class OvertakenGaps
{
    /// <summary>The contracts went to another ticker's root meanwhile.</summary>
    public static IEnumerable<LedgerGap> On(string root, MemoFamily family) =>
        from announced in family.Moves
        where announced.Adjustment.Series.Count == 0 && announced.Source.Published < announced.Date
        let now = RootOnItsDay(announced, family)
        where OptionRoot.Stem(now) != OptionRoot.Stem(announced.Old)
        where
            root == announced.New
            || (root == now && !SecurityGaps.IsAnswered(root, family, announced.Date, announced.Source.Memo.Event))
        let message = $"{announced.Old} had become {now} before {announced.Source.Name} was to adjust it on {announced.Date.Iso()}, and no memo on file replaces that one."
        let caution = new Caution(CautionCode.MemoWanted, null, message) { ShowsMissingMemo = root == now }
        select new LedgerGap(caution, announced.Date, announced.Date);

    /// <summary>Cash in lieu was fixed meanwhile, and the adjustment still has it pending.</summary>
    public static IEnumerable<LedgerGap> OfFixedCash(string root, MemoFamily family) =>
        from fixedCash in family.Periods
        where fixedCash.Memos[^1].Memo.Event == MemoEvent.CashInLieu && !fixedCash.Deliverables.Any(DeliverableKind.CashInLieu)
        let next = family.After(fixedCash)
        where next?.Root == root && next.Deliverables.Any(DeliverableKind.CashInLieu)
        let fixing = fixedCash.Memos[^1]
        where next.Memos[^1].Published <= fixing.Published || next.Deliverables.Cash() < fixedCash.Deliverables.Cash()
        let message = $"The terms of {next.Memos[^1].Name} do not allow for the cash that {fixing.Name} fixed: {fixedCash.Deliverables.Describe()}."
        select new LedgerGap(new Caution(CautionCode.MemoWanted, null, message), next.From, next.From);

    /// <summary>Follows the contracts from the announcement to the eve of the adjustment. If others took the root, it is theirs.</summary>
    private static string RootOnItsDay(RootMove announced, MemoFamily family)
    {
        var (root, since) = (announced.Old, announced.Source.Published.AddDays(-1));
        foreach (var move in family.Moves.Where(m => m.Old != m.New && m.Source != announced.Source && m.Date <= announced.Date))
        {
            if (move.New == announced.Old && move.Date >= since)
            {
                return announced.Old;
            }

            if (move.Old == root && move.Date > since && move.Date < announced.Date && move.Adjustment.Series.Count == 0)
            {
                (root, since) = (move.New, move.Date);
            }
        }

        return root;
    }
}
