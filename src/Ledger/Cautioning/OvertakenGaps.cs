using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>Adjustments that were overtaken between their announcement and their day.</summary>
internal static class OvertakenGaps
{
    /// <summary>One gap for each such adjustment, by the first sign that shows it.</summary>
    /// <param name="events">Those of the securities that the root has delivered.</param>
    /// <param name="unansweredOn">A root's <see cref="SecurityGaps"/>.</param>
    public static IEnumerable<LedgerGap> On(
        string root,
        MemoFamily family,
        List<ReportedEvent> events,
        Func<string, List<LedgerGap>> unansweredOn
    ) =>
        ByOtherRoot(root, family)
            .Concat(ByCash(root, family))
            .Concat(ByFixedCash(root, family))
            .Concat(ByLaterTerms(root, family))
            .Concat(ByUnansweredEvent(root, family, unansweredOn))
            .Concat(ByChangeOfNewComponent(root, family, events))
            .Concat(BySplit(root, family))
            .DistinctBy(gap => gap.Earliest);

    /// <summary>A split came before a dividend's day. The terms hold, but a strike may have been reduced by too much.</summary>
    public static IEnumerable<LedgerGap> OfStrikes(string root, MemoFamily family) =>
        from announced in family.MovesInto(root)
        where announced.Adjustment.StrikeReduction > 0
        from split in family.MovesInto(announced.Old)
        where split.IsSplit && split.Date < announced.Date
        where split.Source.IsLaterThan(announced.Source)
        let message = $"The strikes of {root} were divided by {split.Source.Name} "
            + $"before {announced.Source.Name} was to reduce them on {announced.Date.Iso()}, "
            + "and no memo on file replaces that one."
        select new LedgerGap(new Caution(CautionCode.MemoWanted, null, message), announced.Date, announced.Date);

    /// <summary>The contracts went to another ticker's root meanwhile.</summary>
    private static IEnumerable<LedgerGap> ByOtherRoot(string root, MemoFamily family) =>
        from announced in family.Moves
        where announced.Adjustment.Series.Count == 0 && announced.Source.Published < announced.Date
        let now = RootOnItsDay(announced, family)
        where OptionRoot.Stem(now) != OptionRoot.Stem(announced.Old)
        where
            root == announced.New
            || (root == now && !SecurityGaps.MayBeAnswered(root, family, announced.Date, announced.Source.Memo.Event))
        let message = $"{announced.Old} had become {now} before {announced.Source.Name} was to adjust it on {announced.Date.Iso()}, and no memo on file replaces that one."
        let caution = new Caution(CautionCode.MemoWanted, null, message) { ShowsMissingMemo = root == now }
        select new LedgerGap(caution, announced.Date, announced.Date);

    /// <summary>The contracts were turned into cash meanwhile. They stay so, but no memo calls the adjustment off.</summary>
    private static IEnumerable<LedgerGap> ByCash(string root, MemoFamily family) =>
        from announced in family.VoidMoves
        let cashOut = announced.VoidedBy!
        where root == cashOut.New || root == announced.New
        let message = $"{announced.Old} had been turned into cash by {cashOut.Source.Name} "
            + $"before {announced.Source.Name} was to adjust it on {announced.Date.Iso()}. "
            + "That adjustment is not applied, but no memo on file calls it off."
        let caution = new Caution(CautionCode.MemoWanted, null, message) { ShowsMissingMemo = root == cashOut.New }
        select new LedgerGap(caution, announced.Date, announced.Date);

    /// <summary>Cash in lieu was fixed meanwhile, and the adjustment still has it pending.</summary>
    private static IEnumerable<LedgerGap> ByFixedCash(string root, MemoFamily family) =>
        from fixedCash in family.Periods
        where fixedCash.Memos[^1].Memo.Event == MemoEvent.CashInLieu && !fixedCash.Deliverables.Any(DeliverableKind.CashInLieu)
        let next = family.After(fixedCash)
        where next?.Root == root && next.Deliverables.Any(DeliverableKind.CashInLieu)
        let fixing = fixedCash.Memos[^1]
        where next.Memos[^1].Published <= fixing.Published || next.Deliverables.Cash() < fixedCash.Deliverables.Cash()
        let message = $"The terms of {next.Memos[^1].Name} do not allow for the cash that {fixing.Name} fixed: {fixedCash.Deliverables.Describe()}."
        select new LedgerGap(new Caution(CautionCode.MemoWanted, null, message), next.From, next.From);

    /// <summary>A later memo changed the deliverable meanwhile, and the adjustment does not start from the result.</summary>
    private static IEnumerable<LedgerGap> ByLaterTerms(string root, MemoFamily family) =>
        from announced in family.MovesInto(root)
        where announced.Date == announced.Source.Memo.FirstEffectiveDate()
        let eve = family.PeriodOf(announced.Old, announced.Date.AddDays(-1))
        let later = eve?.Memos.LastOrDefault(memo => memo.IsLaterThan(announced.Source) && SecurityEvent.Changes(memo.Memo.Event))
        where later is not null && !AllowsFor(eve, announced, family)
        let message = $"The terms of {announced.Source.Name} do not allow for {later.Name}, "
            + $"which came out after it and made {announced.Old} deliver {eve.Deliverables.Describe()}."
        let caution = new Caution(CautionCode.MemoWanted, null, message) { ShowsMissingMemo = true }
        select new LedgerGap(caution, announced.Date, announced.Date);

    /// <summary>A whole split leaves 100 shares to a contract, but the adjustment's ratio was for the shares before it.</summary>
    private static IEnumerable<LedgerGap> BySplit(string root, MemoFamily family) =>
        from announced in family.MovesInto(root)
        where announced.DeliversPerShare
        from split in family.MovesInto(announced.Old)
        where split.IsSplit && split.Old == split.New && split.IsBefore(announced)
        where split.Source.Published > announced.Source.Published
        let message = $"The terms of {announced.Source.Name} may not allow for {split.Source.Name}, "
            + $"which came out after it and split {announced.Old} on {split.Date.Iso()}."
        let caution = new Caution(CautionCode.SecurityChanged, split.Source.Memo.Number, message)
        select new LedgerGap(caution, announced.Date, announced.Date);

    /// <summary>
    /// A security that the contracts delivered changed meanwhile, and no memo says what that did to them. The doubt outlasts the
    /// adjustment, whose memo is older than the event. An adjusted root is followed only if its terms are on file.
    /// </summary>
    private static IEnumerable<LedgerGap> ByUnansweredEvent(
        string root,
        MemoFamily family,
        Func<string, List<LedgerGap>> unansweredOn
    ) =>
        from announced in family.MovesInto(root)
        where !OptionRoot.IsAdjusted(announced.Old) || family.Periods.Exists(p => p.Root == announced.Old)
        from gap in unansweredOn(announced.Old)
        where announced.WasPendingOn(gap.Earliest) && (announced.Old != root || gap.Earliest < announced.Date)
        select new LedgerGap(gap.Caution with { ShowsMissingMemo = false }, announced.Date, announced.Date);

    /// <summary>A security that the adjustment puts into a root had an event of its own meanwhile, or on the day.</summary>
    private static IEnumerable<LedgerGap> ByChangeOfNewComponent(string root, MemoFamily family, List<ReportedEvent> events) =>
        from announced in family.MovesInto(root)
        where announced.Source.Memo.Event != MemoEvent.SymbolChange
        from reported in events
        from item in announced.Adjustment.Deliverables.Where(reported.Change.Changes)
        where new IncomingSecurity(item, announced, reported, family).IsOvertaken()
        let message = $"{reported.Describe(item)}, which the terms of {root} in {announced.Source.Name} may not allow for."
        let caution = new Caution(CautionCode.SecurityChanged, reported.Number, message) { ShowsMissingMemo = true }
        select new LedgerGap(caution, announced.Date, announced.Date);

    /// <summary>It starts from these terms, and cannot as well have started from the other ones before them.</summary>
    private static bool AllowsFor(TermsPeriod eve, RootMove move, MemoFamily family) =>
        StartsFrom(eve.Deliverables, move)
        && !(
            family.Before(eve)?.Deliverables is { } earlier
            && !ContinuityCheck.Agree(earlier, eve.Deliverables)
            && StartsFrom(earlier, move)
        );

    /// <summary>An adjusted root that delivers 100 shares is no standard lot, so its arithmetic is still to be done.</summary>
    private static bool StartsFrom(IReadOnlyList<Deliverable> old, RootMove move) =>
        OptionRoot.IsAdjusted(move.Old) && ContinuityCheck.Shown(move.Source.Memo, move.Adjustment).Count == 0
            ? new DeliverableConversion(old, move.Source.Memo, move.Adjustment).Unexplained().Count == 0
            : ContinuityCheck.StartsFrom(old, move.Source.Memo, move.Adjustment);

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
