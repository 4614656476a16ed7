using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Notes;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Ledger.Carrying;

/// <summary>
/// Carries positions through each adjustment after one day, up to and including another. If that is the earlier, the
/// adjustments are undone.
/// </summary>
internal sealed class PositionCarrier(IMemoArchive archive, CautionFinder cautionFinder, NoticeFinder noticeFinder)
{
    private const int DecimalsOfFactor = 12;
    private const int MostRoutes = 100_000;

    /// <summary>A result for each root and pair of days, and for each expiration where that has a say.</summary>
    private readonly Dictionary<RouteKey, CarriedPosition> routes = [];

    public IMemoArchive Archive => archive;

    /// <summary>The root of a future, if the text is one.</summary>
    public static string? FutureIn(string text) =>
        text.Trim().ToUpperInvariant() is var root && OptionRoot.IsValid(root) && OptionRoot.IsFuture(root) ? root : null;

    /// <summary>
    /// Most series of a root meet the same moves and cautions, so those are found once, and only the arithmetic is done again.
    /// </summary>
    public CarriedPosition Carry(OptionSymbol contract, decimal quantity, DateOnly from, DateOnly to)
    {
        var start = new OpenPosition(contract.Root, contract, quantity);
        var outlivesBoth = contract.Expiration > Dates.Later(from, to);
        var isKnown =
            (outlivesBoth && routes.TryGetValue(new RouteKey(contract.Root, from, to, null), out var route))
            || routes.TryGetValue(new RouteKey(contract.Root, from, to, contract.Expiration), out route);
        if (isKnown && Along(route!, start, isBackwards: from > to) is { } alike)
        {
            return alike;
        }

        var carried = Carry(start, from, to);
        var roots = carried.Moves.SelectMany(move => new[] { move.Old, move.New }).Append(contract.Root).Distinct().ToList();
        if (carried.Inexact.Count == 0 && routes.Count < MostRoutes && !roots.Exists(DependsOnSeries))
        {
            // Series that a move cut short to one past day are alike from then on.
            var servesAllLater = outlivesBoth && (carried.Contract!.Expiration <= to || !roots.Exists(IsAccelerated));
            routes[new RouteKey(contract.Root, from, to, servesAllLater ? null : contract.Expiration)] = carried;
        }

        return carried;
    }

    public CarriedPosition CarryFuture(string root, DateOnly? maturity, decimal quantity, DateOnly from, DateOnly to) =>
        Carry(new OpenPosition(root, null, quantity) { Maturity = maturity }, from, to);

    /// <summary>Another series on a known route. Null if anything about it cannot be done exactly.</summary>
    private static CarriedPosition? Along(CarriedPosition route, OpenPosition start, bool isBackwards)
    {
        var (held, inexact) = (start, new List<string>());
        foreach (var move in route.Moves)
        {
            held = isBackwards ? held.Before(move, inexact) : held.After(move, inexact);
        }

        return inexact.Count > 0
            ? null
            : route with
            {
                Symbol = SymbolOf(held, start),
                Quantity = held.Quantity,
                Contract = held.Contract,
                Summary = route.Summary,
            };
    }

    private static string SymbolOf(OpenPosition held, OpenPosition start) =>
        held.Contract == start.Contract && held.Contract?.Spelling is { Root.Length: > 0 } unchanged
            ? unchanged.Text
            : held.Contract?.ToString() ?? held.Root;

    private bool DependsOnSeries(string root) =>
        archive.HasSeriesMoves(root)
        || archive.FamilyOf(root).Moves.Exists(move => move.Old == root && move.Adjustment.Series.Count > 0);

    private bool IsAccelerated(string root) =>
        archive.FamilyOf(root) is var family
        && (
            family.Periods.Exists(period => period.Root == root && period.AcceleratedExpiration is not null)
            || family.Moves.Exists(move => move.New == root && move.Adjustment.AcceleratedExpiration is not null)
        );

    private CarriedPosition Carry(OpenPosition start, DateOnly from, DateOnly to)
    {
        var progress = new CarryProgress(start, from, to);
        while (true)
        {
            var families = FamiliesOf(progress.Held, progress.IsBackwards);
            var move = progress.Next(families.SelectMany(family => family.Moves));
            progress.Cautions.AddRange(CautionsUntil(move, progress, families));
            if (move is null)
            {
                return Arrive(progress, start, to);
            }

            progress.Take(move, families[0]);
        }
    }

    /// <summary>
    /// A series that went into an ordinary root cannot be told from one that was always there, so it is not carried back.
    /// </summary>
    private List<MemoFamily> FamiliesOf(OpenPosition held, bool backwards)
    {
        return held.Series is { } series && !backwards && archive.HasSeriesMoves(held.Root)
            ? [archive.FamilyOf(held.Root), archive.FamilyOf(FiledMemo.SeriesKey(held.Root, series))]
            : [archive.FamilyOf(held.Root)];
    }

    /// <summary>The cautions on the days that the position spends under its present root.</summary>
    private IEnumerable<Caution> CautionsUntil(RootMove? next, CarryProgress progress, List<MemoFamily> families)
    {
        var ((first, last), root) = (progress.DaysUntil(next), progress.Held.Root);
        var onSeries = families.Skip(1).SelectMany(family => ReviewGaps.On(root, family));
        var reuses = progress.IsBackwards
            ? []
            : ReuseGaps.OfOpenPositions(root, families[0]).Where(gap => !progress.ChangedRootOn(gap.Earliest));
        var onPosition = onSeries.Concat(reuses).Where(gap => gap.Earliest <= last && gap.Latest >= first);
        return first > last ? [] : cautionFinder.Between(root, first, last).Concat(onPosition.Select(gap => gap.Caution));
    }

    private CarriedPosition Arrive(CarryProgress progress, OpenPosition start, DateOnly day)
    {
        var (held, family) = (progress.Held, archive.FamilyOf(progress.Held.Root));
        var life = ContractLife.Of(held.Root, held.Expiration, day, family);
        var (terms, lastDay) = (life.Period, life.LastDay);

        // Terms that a standard root had long ago are no reason to doubt its present contracts.
        terms = terms?.IsStale(lastDay) == true && OptionRoot.IsStandard(held.Root) && progress.Moves.Count == 0 ? null : terms;
        var onTerms = terms is null
            ? cautionFinder
                .WithoutTerms(held.Root, lastDay)
                .Where(c => !OptionRoot.IsStandard(held.Root) || c.Code == CautionCode.ReferenceDiffers)
            : cautionFinder.On(terms, lastDay);
        if (life.Expiration < progress.HeldOn && !(start.Expiration < progress.HeldOn))
        {
            progress.Notes.Add(
                $"{held.Root} had ended before the day held, so this is an old record or another issuer's contract"
            );
        }

        var notices = progress.IsBackwards ? [] : noticeFinder.On(held.Root, lastDay);
        var cautions = Caution.Merge([.. progress.Cautions, .. onTerms, .. life.Cautions]);
        string?[] notes =
        [
            .. cautions
                .Where(c => c.Code == CautionCode.AwaitingReview)
                .Select(c => $"{(c.Memo is { } n ? $"memo {n}" : "an unnumbered memo")} awaits review"),
            .. progress.Notes,
            progress.Moves.Count > 0 && !progress.IsBackwards && terms is not null
                ? $"delivers {terms.Deliverables.Describe()}"
                : null,
            terms is null && OptionRoot.IsAdjusted(held.Root) ? $"no memo in force says what {held.Root} delivers" : null,
            life.BroughtForward,
            .. held.Contract is null ? progress.Moves.Select(AnswerNotes.PriceReduced) : [],
            progress.IsBackwards ? null : AnswerNotes.Anticipated(held.Root, lastDay, family),
            terms is null ? null : AnswerNotes.FixedLater(terms, family),
            .. notices
                .Where(n => n.Kind != NoticeKind.Acceleration || terms?.AcceleratedExpiration is null)
                .Select(n => n.Message),
            .. cautions.Where(c => c.Code != CautionCode.AwaitingReview).Select(c => c.Message),
        ];
        var memos = progress.Moves.Select(m => m.Source.Memo.Number).OfType<int>().Distinct();
        return new CarriedPosition(SymbolOf(held, start), held.Quantity, [.. memos], [.. notes.OfType<string>().Distinct()])
        {
            Status = StatusOf(progress, cautions),
            PremiumFactor = Math.Round(1 / progress.Growth, DecimalsOfFactor),
            Cautions = cautions,
            Notices = notices,
            Root = held.Root,
            Contract = held.Contract,
            Maturity = held.Maturity,
            Inexact = progress.Notes,
            Terms = terms,
            Moves = progress.Moves,
        };
    }

    private static PositionStatus StatusOf(CarryProgress progress, List<Caution> cautions)
    {
        if (progress.Notes.Count > 0 || cautions.Exists(c => c.Code != CautionCode.Expired && !c.IsAskedFor))
        {
            return PositionStatus.Unsure;
        }

        if (cautions.Exists(c => c.Code == CautionCode.Expired))
        {
            return PositionStatus.Expired;
        }

        return progress.Moves.Count > 0 ? PositionStatus.Adjusted : PositionStatus.Unchanged;
    }

    /// <param name="Expiration">Null for every series that outlives both days.</param>
    private readonly record struct RouteKey(string Root, DateOnly From, DateOnly To, DateOnly? Expiration);
}
