namespace MemoPipeline.Ledger;

/// <summary>What a root delivered from <paramref name="From"/> up to, but not including, <see cref="To"/>.</summary>
/// <param name="Memos">The memos that led here, oldest first.</param>
internal sealed record TermsPeriod(
    Product Product,
    string Root,
    DateOnly From,
    IReadOnlyList<Deliverable> Deliverables,
    IReadOnlyList<FiledMemo> Memos
)
{
    /// <summary>Listed options run for at most 39 months.</summary>
    public const int LongestListedLife = 1200;

    public DateOnly? To { get; set; }

    /// <summary>When a memo last stated the deliverable. A notice on settlement starts a period without doing so.</summary>
    public DateOnly StatedOn { get; init; }
    public decimal? Multiplier { get; init; }
    public Pricing? Pricing { get; init; }
    public Settlement? Settlement { get; init; }
    public DateOnly? AcceleratedExpiration { get; init; }

    public bool Holds(DateOnly date) => From <= date && !(date >= To);

    /// <summary>Every listed series of that time has expired, so the root may since have been given to other contracts.</summary>
    public bool IsStale(DateOnly date) => date.DaysAfter(From) > LongestListedLife;
}

/// <summary>Turns the memos in force into periods for each root.</summary>
internal static class Timeline
{
    public static List<TermsPeriod> Build(IEnumerable<FiledMemo> inForce) => Build(RootMove.AllOf(inForce));

    public static List<TermsPeriod> Build(List<RootMove> moves)
    {
        var (periods, open) = (new List<TermsPeriod>(), new Dictionary<string, TermsPeriod>());
        foreach (var together in moves.Where(m => m.Adjustment.Series.Count == 0).GroupBy(m => (m.Date, m.Order)))
        {
            var vacated = together
                .Where(m => m.Old != m.New)
                .Select(m => m.Old)
                .Distinct()
                .ToDictionary(root => root, root => Close(root, together.Key.Date));
            foreach (var move in together)
            {
                var before = move.Old == move.New ? Close(move.Old, move.Date) : vacated[move.Old];
                if (Next(move, Continues(before, move) ? before : null) is { } period)
                {
                    Close(move.New, move.Date);
                    periods.Add(open[move.New] = period);
                }
            }
        }

        return periods.FindAll(p => !(p.To <= p.From));

        TermsPeriod? Close(string root, DateOnly date)
        {
            if (!open.Remove(root, out var period) || period.To <= date)
            {
                return null;
            }

            period.To = date;
            return period;
        }
    }

    /// <summary>Whether a move carries on from the earlier terms, and is not about new contracts under a reused root.</summary>
    private static bool Continues(TermsPeriod? before, RootMove move) =>
        before is not null
        && (
            !before.IsStale(move.Date) || before.Memos.Any(m => m.Memo.Number is { } n && move.Source.Memo.Citations.Contains(n))
        );

    private static TermsPeriod? Next(RootMove move, TermsPeriod? before)
    {
        var a = move.Adjustment;
        var restated = a.Deliverables.Count > 0;
        if (!restated && (before is null || (move.Source.Memo.Event == MemoEvent.Consolidation && move.Old != move.New)))
        {
            return null;
        }

        var accelerated = a.AcceleratedExpiration ?? before?.AcceleratedExpiration;
        return new TermsPeriod(
            a.Product,
            move.New,
            move.Date,
            restated ? a.Deliverables : before!.Deliverables,
            [.. (before?.Memos ?? []).Append(move.Source).DistinctBy(m => m.Id)]
        )
        {
            To = accelerated?.AddDays(1),
            StatedOn = restated ? move.Date : before!.StatedOn,
            Multiplier = a.Multiplier ?? before?.Multiplier,
            Pricing = restated ? a.Pricing : before!.Pricing,
            Settlement = a.Settlement ?? (restated ? null : before!.Settlement),
            AcceleratedExpiration = accelerated,
        };
    }
}
