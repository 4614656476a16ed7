using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Ledger.Periods;

/// <summary>Turns the memos in force into periods for each root.</summary>
internal static class Timeline
{
    public static List<TermsPeriod> Build(IEnumerable<FiledMemo> inForce) =>
        Build(RootMove.AllOf(inForce).FindAll(move => move.VoidedBy is null));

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

    /// <summary>Where the memo on a cash-only root gives no new expiration, the first monthly list that names the root does.</summary>
    public static List<TermsPeriod> WithAccelerations(List<TermsPeriod> periods, IEnumerable<FiledMemo> inForce)
    {
        var lists = inForce.SelectMany(filed => filed.Memo.Notices).Where(notice =>
            notice.Kind == NoticeKind.Acceleration
        ).ToList();
        return periods.ConvertAll(period =>
            period.AcceleratedExpiration is null
            && period.Deliverables.All(item => item.Kind == DeliverableKind.Cash)
            && lists.Where(list =>
                list.Roots.Contains(period.Root) && list.Until is { } day && period.Holds(day)
            ).Min(list => list.Until) is { } last
                ? period with { AcceleratedExpiration = last, To = last.AddDays(1) }
                : period
        );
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
        var keepsSettlement = !restated || (before?.Settlement == Settlement.BrokerToBroker && !move.JoinsOrdinaryRoot);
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
            SharesStatedOn = before is not null && (!restated || move.OnlyCarriesOver(before.Deliverables))
                ? before.SharesStatedOn
                : move.Date,
            Multiplier = a.Multiplier ?? before?.Multiplier,
            Pricing = restated ? a.Pricing : before!.Pricing,
            Settlement = a.Settlement ?? (keepsSettlement ? before!.Settlement : null),
            AcceleratedExpiration = accelerated,
        };
    }
}
