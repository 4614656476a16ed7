using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>Whether a root's own memo says what an event did to it. To take effect on the same day is not enough.</summary>
/// <param name="before">What the root delivered on the eve of the event.</param>
internal sealed class EventAnswer(ReportedEvent reported, IReadOnlyList<Deliverable> before)
{
    private readonly SecurityEvent change = reported.Change;

    public bool IsGivenFor(string root, MemoFamily family)
    {
        // On the day of a rename, a memo may name the contracts by either root.
        var renamed = family.Moves.Find(move => move.IsRename && move.Old == root && move.Date == change.Date)?.New;
        return family.Moves.Exists(move =>
            SecurityGaps.MayAnswer(move, change.Date, change.Kind)
            && !move.OnlyCarriesOver(before)
            && (move.Old == root || (move.Old == renamed && move.FollowsRename) ? IsGivenBy(move) : move.New == root)
        );
    }

    private static bool IsKept(Deliverable old, Adjustment adjustment) =>
        adjustment.Deliverables.Any(item =>
            (item.Kind, item.Quantity, Ticker.Key(item.Symbol)) == (old.Kind, old.Quantity, Ticker.Key(old.Symbol))
        );

    private static bool Differ(decimal? a, decimal? b) => a is { } one && b is { } other && !Numbers.Agree(one, other);

    private bool IsGivenBy(RootMove move) =>
        move.Source.Memo.Involves(change.Kind)
            ? !HasOtherFigures(move) && !IsOnAnotherSecurity(move.Adjustment)
            : HasItsEffect(move.Adjustment);

    /// <summary>Two memos give one event different figures, and the root's own is not the later update.</summary>
    private bool HasOtherFigures(RootMove move)
    {
        var own = move.Source.Memo;
        return reported.Filed?.Memo is { OtherEvents: [] } other
            && own.OtherEvents.Count == 0
            && change.Rivals.Count == 0
            && before.Any(item => Ticker.Key(item.Symbol) == change.Key)
            && (Differ(own.Ratio, other.Ratio) || Differ(own.CashPerShare, other.CashPerShare))
            && !(own.Update && !reported.IsLaterThan(move.Source));
    }

    /// <summary>The memo changes another component, and leaves this one as it was.</summary>
    private bool IsOnAnotherSecurity(Adjustment adjustment) =>
        change is { ReplacesShares: true, Rivals: [] }
        && before.Where(change.Changes).All(old => IsKept(old, adjustment))
        && !before.Securities().TrueForAll(old => IsKept(old, adjustment));

    /// <summary>A memo that is titled for another kind of event may still do to the contracts what this kind does.</summary>
    private bool HasItsEffect(Adjustment adjustment)
    {
        var after = adjustment.Deliverables.Count > 0 ? adjustment.Deliverables : before;
        var (had, has) = (before.Securities(), after.Securities());
        var isCountChanged = !had.Select(item => item.Quantity).Order().SequenceEqual(has.Select(item => item.Quantity).Order());
        var isChanged = !had.Where(change.Changes).All(old => IsKept(old, adjustment));
        var isUndetermined = after.Any(DeliverableKind.Undetermined);
        var isPaid = after.Cash() > before.Cash() || adjustment.StrikeReduction > 0;
        return change.Kind switch
        {
            MemoEvent.Split or MemoEvent.ReverseSplit or MemoEvent.StockDividend => (isChanged && isCountChanged)
                || (adjustment.ContractMultiplier ?? 1) != 1,
            MemoEvent.Merger or MemoEvent.CashSettlement or MemoEvent.Bankruptcy => !has.Exists(item =>
                change.Changes(item) && !change.Leaves(item)
            ) && (isChanged || isPaid),
            MemoEvent.SymbolChange => !has.Exists(change.Changes),
            MemoEvent.CashDistribution => isPaid || isUndetermined,
            MemoEvent.Distribution or MemoEvent.Rights => IsDistributed(after, isPaid) || isUndetermined,
            _ => true,
        };
    }

    /// <summary>The root gets more of a security that the other memo adds. If that one adds none, it is paid in cash.</summary>
    private bool IsDistributed(IReadOnlyList<Deliverable> after, bool isPaid)
    {
        var old = before.Shares();
        var grown = after.Shares().Where(s => Ticker.Key(s.Key) != change.Key && s.Value > old.GetValueOrDefault(s.Key));
        var addsShares = reported.Filed?.Memo.Adjustments[^1].Deliverables.Shares().Keys.Any(s => Ticker.Key(s) != change.Key);
        return grown.Any() || (isPaid && addsShares != true);
    }
}
