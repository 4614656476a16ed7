using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Ledger.Carrying;

/// <summary>One position's way from one day to another, move by move.</summary>
internal sealed class CarryProgress(OpenPosition start, DateOnly from, DateOnly to)
{
    private readonly DateOnly first = Dates.Earlier(from, to).AddDays(1);
    private readonly DateOnly last = Dates.Later(from, to);

    public OpenPosition Held { get; private set; } = start;
    public List<RootMove> Moves { get; } = [];
    public List<Caution> Cautions { get; } = [];

    /// <summary>What could not be done exactly.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>By how much contracts × multiplier has grown. A price per share shrinks by as much.</summary>
    public decimal Growth { get; private set; } = 1;

    public DateOnly HeldOn => from;

    public bool IsBackwards => from > to;

    public bool ChangedRootOn(DateOnly day) => Moves.Exists(move => move.Date == day && move.Old != move.New);

    /// <summary>The next of these moves that applies to the position.</summary>
    public RootMove? Next(IEnumerable<RootMove> moves)
    {
        var open = moves
            .Where(m => m.Date >= first && m.Date <= last && !(Held.Expiration < m.Date) && !IsTaken(m))
            .OrderBy(m => m.Date);
        if (!IsBackwards)
        {
            return open.FirstOrDefault(Follows);
        }

        var next = open.LastOrDefault(Precedes);
        if (open.LastOrDefault(move => Vacates(move, next)) is not { } vacating)
        {
            return next;
        }

        Notes.Add(
            $"all {Held.Root} contracts became {vacating.New} on {vacating.Date.Iso()} ({vacating.Source.Name}), so this one was listed later"
        );
        return null;
    }

    /// <param name="family">That of the position's present root.</param>
    public void Take(RootMove move, MemoFamily family)
    {
        if (IsBackwards && SharedRoot.HasOthers(move, family, IsStillToUndo))
        {
            Notes.Add($"{move.New} may have held other contracts than those that came from {move.Old} ({move.Source.Name})");
        }

        if (!IsBackwards && move.NeedsShares && Moves.Find(taken => taken.CashesOut) is { } cashOut && cashOut.Date < move.Date)
        {
            Notes.Add($"{cashOut.Source.Name} had turned the contracts into cash, so {move.Source.Name} may be about others");
        }

        foreach (var other in Moves.Where(taken => taken.Date == move.Date && taken.Source != move.Source))
        {
            if ((LeftToOrder(other, move) ?? LeftToOrder(move, other)) is { } what)
            {
                Notes.Add(
                    $"{other.Source.Name} and {move.Source.Name} take effect on one day, and {what} depends on their order"
                );
            }
        }

        Held = IsBackwards ? Held.Before(move, Notes) : Held.After(move, Notes);
        Growth = IsBackwards ? Growth / GrowthBy(move.Adjustment) : Growth * GrowthBy(move.Adjustment);
        Moves.Add(move);
    }

    /// <summary>The days from the last move to the next, or to the end, on which the contract was alive.</summary>
    public (DateOnly First, DateOnly Last) DaysUntil(RootMove? next)
    {
        var taken = Moves.LastOrDefault()?.Date;
        var (begin, end) = IsBackwards ? (next?.Date ?? first, taken ?? last) : (taken ?? first, next?.Date ?? last);
        return (begin, Dates.Earlier(end, Held.Expiration ?? end));
    }

    private static decimal GrowthBy(Adjustment a) =>
        (a.ContractMultiplier ?? 1)
        * (a.Multiplier ?? MultiplierCheck.Standard)
        / (a.ImpliedOldMultiplier() ?? MultiplierCheck.Standard);

    /// <summary>What is paid for each share is paid before a split or after it, and no memo says which.</summary>
    private static string? LeftToOrder(RootMove split, RootMove other) =>
        other switch
        {
            _ when !split.IsSplit => null,
            { Adjustment.StrikeReduction: > 0 } => "the strike",
            { DeliversPerShare: true } when !Quotes(other, split) && !Quotes(split, other) => "the deliverable",
            _ => null,
        };

    /// <summary>A memo that quotes the other's result gives their order, unless that is a standard lot.</summary>
    private static bool Quotes(RootMove later, RootMove earlier) =>
        later.Source.Memo.PriorDeliverables is { Count: > 0 } quoted and not [{ Quantity: 100 }]
        && ContinuityCheck.Agree(quoted, earlier.Adjustment.Deliverables);

    /// <summary>A root taken on some day is not subject to that day's adjustments of the contracts that had it before.</summary>
    private static bool CanFollow(RootMove earlier, RootMove later) =>
        later.Date > earlier.Date
        || (later.Date == earlier.Date && (earlier.Old == earlier.New || (later.FollowsRename && !earlier.FollowsRename)));

    private bool IsStillToUndo(RootMove move) => Moves is [.., var taken] ? move.IsBefore(taken) : move.Date <= last;

    private bool IsTaken(RootMove move) =>
        Moves.Exists(m => (m.Source.Id, m.Date, m.Old) == (move.Source.Id, move.Date, move.Old));

    private bool Follows(RootMove move) =>
        move.Old == Held.Root
        && (move.Adjustment.Series.Count == 0 || move.Adjustment.Series.Contains(Held.Series))
        && (Moves is not [.., var taken] || CanFollow(taken, move));

    /// <summary>The root was emptied before the position's last move, and after the one that would be undone next.</summary>
    private bool Vacates(RootMove move, RootMove? next) =>
        move.Old == Held.Root
        && move.New != Held.Root
        && move.Adjustment.Series.Count == 0
        && (next is null || next.IsBefore(move))
        && (Moves is not [.., var taken] || move.IsBefore(taken));

    private bool Precedes(RootMove move) =>
        move.New == Held.Root
        && move.Source.Memo.Event != MemoEvent.Consolidation
        && (Moves is not [.., var taken] || CanFollow(move, taken));
}
