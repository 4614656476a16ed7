using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Ledger.Linking;

/// <summary>A memo starts from the terms on file: its old deliverable is theirs, and so is its old multiplier.</summary>
internal static class ContinuityCheck
{
    /// <summary>An adjusted root is given out again only when all its series have expired.</summary>
    private const int DaysBeforeReuse = 365;

    public static void Check(LinkedMemo link, List<LinkedMemo> earlier)
    {
        var memo = link.Filed.Memo;
        if (memo.Cancelled || !earlier.Exists(l => l.InForce))
        {
            return;
        }

        var periods = Timeline.Build(earlier.Where(l => l.InForce).Select(l => l.Filed));
        if (RestatedInNotice(link.Filed, periods) is { } mismatch)
        {
            link.Doubts.Add(mismatch);
        }

        foreach (var (i, adjustment) in memo.Adjustments.Index().Where(a => !IsLaterStep(memo, a.Index)))
        {
            // The day itself counts for a memo that fixes cash, and for a second event on one day.
            var day = adjustment.EffectiveDate ?? link.Filed.Published;
            if (TakesRootInUse(memo, i, periods, day) is { } taken)
            {
                link.Doubts.Add(taken);
                return;
            }

            var onFile = periods.FindLast(p => Precedes(p, adjustment, day) && !p.IsStale(day));
            if (
                onFile is not null
                && (OldDeliverable(memo, i, onFile) ?? OldMultiplier(adjustment, i, onFile) ?? OldCusip(memo, i, onFile))
                    is { } doubt
            )
            {
                link.Doubts.Add(doubt);
                return;
            }
        }
    }

    public static bool IsLaterStep(Memo memo, int index) => new AdjustmentScope(memo, memo.Adjustments[index], index).IsLaterStep;

    /// <summary>Whether these are the terms that an adjustment on that day starts from.</summary>
    public static bool Precedes(TermsPeriod period, Adjustment adjustment, DateOnly day) =>
        period.From <= day
        && !(period.To < day)
        && adjustment.Symbols.Any(s => s.Old == period.Root && (period.From < day || s.Old == s.New));

    /// <summary>What a memo shows of the old deliverable: what it quotes, or what it restates where nothing is to change.</summary>
    public static IReadOnlyList<Deliverable> Shown(Memo memo, Adjustment adjustment) =>
        memo.Event == MemoEvent.SymbolChange
        || (memo.Event == MemoEvent.SettlementNotice && adjustment.Settlement != Settlement.Cash)
            ? adjustment.Deliverables
            : memo.PriorDeliverables;

    public static bool Contradicts(Memo memo, Adjustment adjustment, TermsPeriod onFile) =>
        Shown(memo, adjustment).Count > 0 && !StartsFrom(onFile.Deliverables, memo, adjustment);

    /// <summary>Whether an adjustment can have started from a deliverable: by what its memo shows, or else by its arithmetic.</summary>
    public static bool StartsFrom(IReadOnlyList<Deliverable> old, Memo memo, Adjustment adjustment)
    {
        if (Shown(memo, adjustment) is { Count: > 0 } shown)
        {
            return Agree(old, shown, bySymbol: memo.Event != MemoEvent.SymbolChange);
        }

        // The memo's own checks start from a standard lot, so they have done this one.
        var isStandardLot = old is [{ Kind: DeliverableKind.Security, Quantity: 100 }] && memo.Event != MemoEvent.CashInLieu;
        return isStandardLot || new DeliverableConversion(old, memo, adjustment).Unexplained().Count == 0;
    }

    /// <summary>A memo may quote cash in lieu as first announced, although its amount has since been fixed.</summary>
    public static bool Agree(IReadOnlyList<Deliverable> a, IReadOnlyList<Deliverable> b, bool bySymbol = true)
    {
        var isFixedInOne = a.Any(DeliverableKind.CashInLieu) != b.Any(DeliverableKind.CashInLieu);
        return Same(DeliverableKind.Security) && (isFixedInOne || (a.Cash() == b.Cash() && Same(DeliverableKind.CashInLieu)));

        bool Same(DeliverableKind kind) => Of(a, kind).SequenceEqual(Of(b, kind));

        IEnumerable<(string, decimal)> Of(IReadOnlyList<Deliverable> items, DeliverableKind kind) =>
            items
                .Where(d => d.Kind == kind)
                .Select(d => (bySymbol ? Ticker.Key(d.Symbol) : "", Math.Round(d.Quantity ?? 0, 4)))
                .Order();
    }

    private static CheckResult? RestatedInNotice(FiledMemo filed, List<TermsPeriod> periods)
    {
        if (filed.Memo is not { Adjustments: [], PriorDeliverables: [_, ..] shown, Notices: [{ Roots: [var root] }, ..] })
        {
            return null;
        }

        var onFile = periods.Find(p => p.Root == root && p.Holds(filed.Published) && !p.IsStale(filed.Published));
        return onFile is null || Agree(onFile.Deliverables, shown)
            ? null
            : new CheckResult(
                FieldPath.Memo.PriorDeliverables,
                DoubtKind.ChainMismatch,
                CheckOutcome.Doubt,
                $"The memo takes {root} to deliver {shown.Describe()}, but {onFile.Memos[^1].Name} has {onFile.Deliverables.Describe()}. A memo in between may be missing."
            );
    }

    private static CheckResult? OldDeliverable(Memo memo, int index, TermsPeriod onFile)
    {
        var adjustment = memo.Adjustments[index];
        if (StartsFrom(onFile.Deliverables, memo, adjustment))
        {
            return null;
        }

        var shown = Shown(memo, adjustment);
        var claim =
            shown.Count > 0
                ? $"The memo takes {onFile.Root} to deliver {shown.Describe()}, but"
                : $"The new deliverable does not follow from that of {onFile.Root}:";
        return new CheckResult(
            shown == memo.PriorDeliverables && shown.Count > 0
                ? FieldPath.Memo.PriorDeliverables
                : FieldPath.Memo.Adjustments[index].Deliverables,
            DoubtKind.ChainMismatch,
            CheckOutcome.Doubt,
            $"{claim} {onFile.Memos[^1].Name} has {onFile.Deliverables.Describe()}. A memo in between may be missing."
        );
    }

    private static CheckResult? OldMultiplier(Adjustment adjustment, int index, TermsPeriod onFile)
    {
        if (adjustment.Multiplier is not { } stated || onFile.Multiplier is not { } old || adjustment.KeepsStrikeAmount(old))
        {
            return null;
        }

        var due = Math.Round(old * (adjustment.StrikeDivisor ?? 1) / (adjustment.ContractMultiplier ?? 1), 2);
        return new CheckResult(
            FieldPath.Memo.Adjustments[index].Multiplier,
            DoubtKind.ChainMismatch,
            CheckOutcome.Failed,
            $"{onFile.Root} has the multiplier {old.Plain()} in {onFile.Memos[^1].Name}, so the new one should be {due.Plain()}, not {stated.Plain()}.",
            due.Plain()
        );
    }

    /// <summary>Shares that stay in an adjusted root keep their CUSIP, unless such an event gives out new ones.</summary>
    private static CheckResult? OldCusip(Memo memo, int index, TermsPeriod onFile)
    {
        MemoEvent[] renumbering = [MemoEvent.SymbolChange, MemoEvent.ReverseSplit, MemoEvent.Merger, MemoEvent.Bankruptcy];
        if (OptionRoot.IsStandard(onFile.Root) || Array.Exists(renumbering, memo.Involves))
        {
            return null;
        }

        var changes =
            from now in memo.Adjustments[index].Deliverables.Index()
            from old in onFile.Deliverables.Securities()
            where (now.Item.Kind, now.Item.Symbol, now.Item.Quantity) == (old.Kind, old.Symbol, old.Quantity)
            where now.Item.Cusip is not null && old.Cusip is not null && now.Item.Cusip != old.Cusip
            select new CheckResult(
                FieldPath.Memo.Adjustments[index].Deliverables[now.Index].Cusip,
                DoubtKind.ChainMismatch,
                CheckOutcome.Doubt,
                $"{old.Symbol} has the CUSIP {old.Cusip} in {onFile.Memos[^1].Name}. A memo in between may be missing.",
                old.Cusip
            );
        return changes.FirstOrDefault();
    }

    /// <summary>Other contracts are to get a root that was given out lately, and that delivers something else.</summary>
    private static CheckResult? TakesRootInUse(Memo memo, int index, List<TermsPeriod> periods, DateOnly day)
    {
        var step = memo.Adjustments[index];
        var left = memo.Adjustments.SelectMany(a => a.Symbols).Select(s => s.Old).ToHashSet();
        var inUse = periods.Find(period =>
            step is { Series: [], Deliverables: [_, ..] }
            && step.Symbols.Any(s => s.New == period.Root)
            && OptionRoot.IsAdjusted(period.Root)
            && !left.Contains(period.Root)
            && !(period.To <= day)
            && Math.Abs(day.DaysAfter(period.From)) < DaysBeforeReuse
            && !period.Memos.Any(other => left.Overlaps(other.Memo.Roots()))
            && !Agree(period.Deliverables, step.Deliverables)
        );
        return inUse is null
            ? null
            : new CheckResult(
                FieldPath.Memo.Adjustments[index].Symbols,
                DoubtKind.ChainMismatch,
                CheckOutcome.Doubt,
                $"{inUse.Root} is the root of other contracts: {inUse.Memos[^1].Name} has it delivering {inUse.Deliverables.Describe()}."
            );
    }
}
