using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.References;

/// <summary>Holds the ledger against a reference, as of the reference's day. A reference never changes the ledger.</summary>
internal static class Reconciler
{
    public static Break? Compare(string root, ReferenceSnapshot snapshot, MemoFamily family)
    {
        var (period, entry) = (family.PeriodOf(root, snapshot.AsOf), snapshot.Entry);
        var ledger = period is null ? null : string.Join(" + ", period.Deliverables.Select(Describe));
        if (entry is null)
        {
            var isMissing = !snapshot.Source.IsPartial && period is not null && MustBeListed(period, snapshot.AsOf);
            return isMissing ? Of(BreakKind.NotInReference, ledger) : null;
        }

        if (period is not null)
        {
            return Agree(period.Deliverables, entry) ? null : WithCusips(Of(BreakKind.Differs, ledger), period, entry);
        }

        var waiting = family.CurrentOn(root).LastOrDefault(link => link.IsWaiting);
        return IsPlain(entry) ? null : Of(BreakKind.NoMemo, waiting is null ? null : $"{waiting.Filed.Name} awaits review");

        Break Of(string kind, string? ours) => new(root, snapshot.AsOf, snapshot.Source.Name, kind, ours, entry?.Describe());
    }

    /// <summary>
    /// Securities, quantities, allocations and cash. What only one side states, or has yet to fix, is no difference.
    /// </summary>
    public static bool Agree(IReadOnlyList<Deliverable> ledger, ReferenceEntry entry)
    {
        var (ours, theirs) = (Securities(ledger), Securities(entry.Deliverables));
        var hasTheirs = theirs.TrueForAll(t => ours.Exists(o => Agree(o, t, ledger)) || IsOurFraction(t, ledger));
        var hasOurs = !entry.IsComplete || ours.TrueForAll(o => theirs.Exists(t => Agree(o, t, ledger)));
        return hasTheirs && hasOurs && CashAgrees(ledger, entry);
    }

    public static string Describe(Deliverable item) =>
        item switch
        {
            { Kind: DeliverableKind.Cash, Delayed: true, Amount: null or 0 } => "cash (pending)",
            { Kind: DeliverableKind.Security, Allocation: { } share and not 100 } => $"{item.Describe()} ({share.Plain()}%)",
            _ => item.Describe(),
        };

    /// <summary>A description leaves out the CUSIPs, which may be all that differs.</summary>
    private static Break WithCusips(Break found, TermsPeriod period, ReferenceEntry entry)
    {
        foreach (var ours in Securities(period.Deliverables))
        {
            var theirs = Securities(entry.Deliverables).Find(t => Ticker.Comparer.Equals(t.Symbol, ours.Symbol));
            if (!Agree(ours.Cusip, theirs?.Cusip))
            {
                found = found with
                {
                    Ledger = $"{found.Ledger}, with CUSIP {ours.Cusip}",
                    Reference = $"{found.Reference}, with CUSIP {theirs!.Cusip}",
                };
            }
        }

        return found;
    }

    /// <summary>
    /// References list ordinary option roots with terms of their own; not FLEX roots, futures, or roots long gone.
    /// </summary>
    private static bool MustBeListed(TermsPeriod period, DateOnly day) =>
        period.Product == Product.Option
        && OptionRoot.FlexPrefix(period.Root) is null
        && !period.IsStale(day)
        && !IsPlain(new ReferenceEntry(period.Root, period.Deliverables));

    /// <summary>A standard root on 100 of its own shares needs no memo.</summary>
    private static bool IsPlain(ReferenceEntry entry) =>
        OptionRoot.IsStandard(entry.Root)
        && entry.Deliverables is [{ Kind: DeliverableKind.Security, Quantity: 100 } only]
        && (only.Symbol is null || Ticker.Key(only.Symbol) == OptionRoot.Stem(entry.Root));

    private static List<Deliverable> Securities(IReadOnlyList<Deliverable> items) => [.. items.Securities()];

    private static bool Agree(Deliverable ours, Deliverable theirs, IReadOnlyList<Deliverable> ledger)
    {
        var isSame =
            (theirs.Symbol is null || Ticker.Comparer.Equals(ours.Symbol, theirs.Symbol)) && Agree(ours.Cusip, theirs.Cusip);
        var withFraction = ledger.Shares().GetValueOrDefault(ours.Symbol ?? "");
        var isAsMany = ours.Quantity == theirs.Quantity || Numbers.Agree(withFraction, theirs.Quantity ?? 0, places: 2);
        return isSame
            && isAsMany
            && (ours.Allocation is null || theirs.Allocation is null || ours.Allocation == theirs.Allocation);
    }

    private static bool Agree(string? ours, string? theirs) => ours is null || theirs is null || ours == theirs;

    private static bool IsOurFraction(Deliverable theirs, IReadOnlyList<Deliverable> ledger) =>
        ledger.Any(d =>
            d.Kind == DeliverableKind.CashInLieu
            && Ticker.Comparer.Equals(d.Symbol, theirs.Symbol)
            && Numbers.Agree(d.Quantity ?? 0, theirs.Quantity ?? 0, places: 2)
        );

    /// <summary>A side with cash still pending may yet come to more, but never to less than it has fixed.</summary>
    private static bool CashAgrees(IReadOnlyList<Deliverable> ledger, ReferenceEntry entry)
    {
        var (ours, theirs) = (Numbers.Cents(Fixed(ledger)), Numbers.Cents(Fixed(entry.Deliverables)));
        var theirsMayGrow = !entry.IsComplete || entry.Deliverables.Any(IsPending);
        return ours == theirs || (ours < theirs ? ledger.Any(IsPending) : theirsMayGrow);

        static decimal Fixed(IReadOnlyList<Deliverable> items) => items.Where(d => !IsPending(d)).Cash();
    }

    private static bool IsPending(Deliverable item) =>
        item.Kind is DeliverableKind.CashInLieu or DeliverableKind.Undetermined
        || item is { Kind: DeliverableKind.Cash, Delayed: true };
}
