using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Notes;

/// <summary>What a reader of an answer should know, although it puts nothing in doubt.</summary>
internal static class AnswerNotes
{
    public static IEnumerable<string> On(TermsPeriod period, MemoFamily family)
    {
        foreach (var item in period.Deliverables.Where(d => d.Delayed))
        {
            yield return item.Kind switch
            {
                DeliverableKind.CashInLieu =>
                    $"Cash in lieu of {item.Quantity.Plain()} {item.Symbol} is pending: its amount is not yet fixed.",
                DeliverableKind.Undetermined => "Part of the deliverable is pending: it is not yet determined.",
                _ => $"Settlement of {item.Describe()} is delayed, and pending.",
            };
        }

        if (FixedLater(period, family) is { } fixedLater)
        {
            yield return fixedLater;
        }

        if (family.Before(period) is { } before && before.Deliverables.Any(DeliverableKind.CashInLieu) && FixesCash(period))
        {
            yield return $"The cash for exercises since {before.From.Iso()} was delayed, and settles under {period.Memos[^1].Name}.";
        }

        if (OverriddenOnTheDay(period) is { } overridden)
        {
            yield return $"{period.Root} was also adjusted on {period.From.Iso()} by {overridden.Name}, which {period.Memos[^1].Name} may not allow for.";
        }

        foreach (var link in family.CurrentOn(period.Root).Where(l => l is { Accepted: true, Filed.Memo.Anticipated: true }))
        {
            if (link.Filed.Published >= period.From)
            {
                yield return $"A further adjustment is anticipated in {link.Filed.Name}.";
            }
        }
    }

    /// <summary>Exercises while cash was pending settle for the amount that a later memo fixed.</summary>
    public static string? FixedLater(TermsPeriod period, MemoFamily family)
    {
        for (var next = period; next?.Deliverables.Any(DeliverableKind.CashInLieu) == true;)
        {
            next = family.After(next);
            if (next is not null && FixesCash(next))
            {
                return CashFixedIn(next);
            }
        }

        return null;
    }

    public static string CashFixedIn(TermsPeriod period) =>
        $"The pending cash was fixed on {period.From.Iso()} by {period.Memos[^1].Name}: {period.Deliverables.Describe()}.";

    /// <summary>A future has no strike in its symbol that would show a dividend.</summary>
    public static string? PriceReduced(RootMove move) =>
        move.Adjustment.StrikeReduction is > 0 and var amount
            ? $"{move.Source.Name} reduced settlement prices by {amount.Dollars()} on {move.Date.Iso()}"
            : null;

    public static string? Anticipated(string root, DateOnly day, MemoFamily family)
    {
        var open = family.Current.LastOrDefault(link =>
            link is { Accepted: true, Filed.Memo: { Anticipated: true, Cancelled: false } }
            && day.DaysAfter(link.Filed.Published) is >= 0 and <= OptionRoot.LongestListedLife
            && link.Filed.Memo.Adjustments.Any(a => a.Symbols.Any(s => s.Old == root))
        );
        return open is null ? null : $"an adjustment is anticipated in {open.Filed.Name}, and no final memo is on file";
    }

    /// <summary>What is known of a root on a day for which it has no terms.</summary>
    public static IEnumerable<string> WithoutTerms(string root, DateOnly day, MemoFamily family)
    {
        if (
            family.Moves.FindLast(m => m.Old == root && m.New != root && m.Date <= day && m.Adjustment.Series.Count == 0) is
            { } left
        )
        {
            yield return $"Positions in {root} became {left.New} on {left.Date.Iso()} ({left.Source.Name}).";
        }

        if (family.Periods.FindLast(p => p.Root == root && p.AcceleratedExpiration < day) is { } ended)
        {
            yield return $"Its series expired on {ended.AcceleratedExpiration?.Iso()}.";
        }

        if (family.Periods.Find(p => p.Root == root && p.From > day) is { } later)
        {
            yield return $"Terms are on file from {later.From.Iso()}.";
        }

        foreach (var link in family.CurrentOn(root))
        {
            if (link.IsWaiting && !link.Accepted)
            {
                yield return $"There is {link.Filed.Name}, which awaits review.";
            }

            if (link.Filed.Memo.Anticipated)
            {
                yield return $"An adjustment is only anticipated, in {link.Filed.Name}.";
            }
        }
    }

    /// <summary>Of two memos that give different deliverables for one day the last stands, but only a quotation shows that it knew of the other.</summary>
    private static FiledMemo? OverriddenOnTheDay(TermsPeriod period)
    {
        if (period.Memos is not [.., var other, { Memo.PriorDeliverables: [] } last] || FixesCash(period))
        {
            return null;
        }

        var altersToo = other.Memo.Adjustments.Any(a =>
            a.EffectiveDate == period.From
            && a.Deliverables is not ([] or [{ Kind: DeliverableKind.Security, Quantity: 100 }])
            && !ContinuityCheck.Agree(a.Deliverables, period.Deliverables, bySymbol: false)
        );
        return altersToo && other.Memo.Event != MemoEvent.SymbolChange && last.Memo.Event.ChangesTerms() ? other : null;
    }

    private static bool FixesCash(TermsPeriod period) => period.Memos[^1].Memo.Event == MemoEvent.CashInLieu;
}
