using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Carrying;

/// <summary>Contracts that share a root cannot be told apart, so a move into it cannot be undone with certainty.</summary>
internal static class SharedRoot
{
    /// <summary>Whether a position under the root that a move led to may not have come by that move.</summary>
    /// <param name="isInTime">Whether a move came while the position could still have been under another root.</param>
    public static bool HasOthers(RootMove arrival, MemoFamily family, Func<RootMove, bool> isInTime) =>
        arrival.Old != arrival.New
        && (
            HasHoldersOfItsOwn(arrival, family)
            || family
                .MovesInto(arrival.New)
                .Where(other => (other.Old, other.Date) != (arrival.Old, arrival.Date))
                .Any(other =>
                    arrival.IsBefore(other) ? other.Old != other.New && isInTime(other) : MayRemain(other, arrival, family)
                )
        );

    /// <summary>An ordinary root needs no memo to have holders. A new ticker has none, nor has one left that day.</summary>
    private static bool HasHoldersOfItsOwn(RootMove arrival, MemoFamily family) =>
        (arrival.JoinsOrdinaryRoot || (OptionRoot.IsAdjusted(arrival.Old) && OptionRoot.IsStandard(arrival.New)))
        && !Departures(arrival, family).Any(departure => departure.Date == arrival.Date);

    /// <summary>The contracts of an earlier move have neither left the root nor all expired.</summary>
    private static bool MayRemain(RootMove earlier, RootMove arrival, MemoFamily family)
    {
        var lastTerms = family.Periods.FindLast(period => period.Root == arrival.New && period.From < arrival.Date);
        var wereCutShort = lastTerms?.AcceleratedExpiration is { } end && earlier.Date <= end && end < arrival.Date;
        return !wereCutShort
            && arrival.Date.DaysAfter(earlier.Date) <= OptionRoot.LongestListedLife
            && !Departures(arrival, family).Any(earlier.IsBefore);
    }

    /// <summary>The moves that emptied the root before the arrival.</summary>
    private static IEnumerable<RootMove> Departures(RootMove arrival, MemoFamily family) =>
        family.Moves.Where(m => m.Old == arrival.New && m.New != m.Old && m.MovesWholeRoot && !arrival.IsBefore(m));
}
