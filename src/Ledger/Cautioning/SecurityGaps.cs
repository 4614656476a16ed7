using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>What happened to the securities that a root delivers, where no memo says what that did to the root.</summary>
internal static class SecurityGaps
{
    /// <summary>The memos on one event for different roots may be this many days apart in their steps.</summary>
    public const int DaysBetweenSiblings = 4;

    /// <summary>The tickers and CUSIPs that a root has delivered, and the issuers of those that it is not named for.</summary>
    public static IEnumerable<string> SecuritiesOf(string root, MemoFamily family) =>
        family
            .Periods.Where(p => p.Root == root)
            .SelectMany(p => p.Deliverables)
            .Securities()
            .SelectMany(d => new[] { Ticker.Key(d.Symbol), Ticker.RegularKey(d.Symbol), d.Cusip, IssuerKeyOf(d, root) })
            .Append(OptionRoot.IsAdjusted(root) ? null : OptionRoot.Stem(root))
            .Where(key => key is { Length: > 0 })
            .Distinct()!;

    public static string? IssuerKeyOf(Deliverable item, string root) =>
        item.Kind == DeliverableKind.Security && Ticker.Key(item.Symbol) != OptionRoot.Stem(root)
            ? SecurityEvent.IssuerKeyOf(item.Name)
            : null;

    public static IEnumerable<LedgerGap> On(string root, List<ReportedEvent> events, IMemoArchive archive)
    {
        var family = archive.FamilyOf(root);
        var gaps = events
            .Select(reported => Unanswered(root, family, reported))
            .OfType<LedgerGap>()
            .DistinctBy(gap => (gap.Earliest, gap.Caution.Message.Split(' ')[0]));
        return OrdinaryRootOf(root) is { } ordinary
            ? LeftOut(root, family, archive.FamilyOf(ordinary).Moves.Where(move => move.Old == ordinary))
                .Concat(gaps)
                .DistinctBy(gap => gap.Earliest)
            : gaps;
    }

    /// <summary>A FLEX root may have come from another on the day that its ordinary root did.</summary>
    public static IEnumerable<LedgerGap> OfUnnamedArrivals(string root, IMemoArchive archive) =>
        OrdinaryRootOf(root) is { } ordinary
            ? LeftOut(
                root,
                archive.FamilyOf(root),
                archive.FamilyOf(ordinary).Moves.Where(move => move.New == ordinary && move.Old != ordinary)
            )
            : [];

    /// <summary>An adjusted root whose terms are not on file most likely delivers the ticker that it is named for.</summary>
    public static IEnumerable<LedgerGap> OfUnknownTerms(string root, IMemoArchive archive)
    {
        if (!OptionRoot.IsAdjusted(root))
        {
            return [];
        }

        var (family, named) = (archive.FamilyOf(root), new Deliverable { Symbol = OptionRoot.Stem(root) });
        return from reported in ReportedEvent.Beside(root, [named.Symbol], archive)
               let change = reported.Change
               where change.Key == named.Symbol && family.PeriodOf(root, change.Date.AddDays(-1)) is null
               where !MayBeAnswered(root, family, change.Date, change.Kind)
               let message = $"{reported.Describe(named)}, and no memo on file says whether {root} delivered it."
               select new LedgerGap(new Caution(CautionCode.SecurityChanged, reported.Number, message), change.Date, change.Date);
    }

    /// <summary>A memo that only carries the shares over to a new root carries their doubt over too.</summary>
    public static IEnumerable<LedgerGap> CarriedInto(
        string root,
        MemoFamily family,
        Func<string, List<LedgerGap>> unansweredOn
    ) =>
        from move in family.MovesInto(root)
        where move.Old != root
        let eve = family.PeriodOf(move.Old, move.Date.AddDays(-1))
        where eve is not null && move.OnlyCarriesOver(eve.Deliverables)
        from gap in unansweredOn(move.Old)
        where gap.Latest >= eve.SharesStatedOn && gap.Earliest <= move.Date
        select new LedgerGap(gap.Caution with { ShowsMissingMemo = false }, move.Date, move.Date);

    private static string? OrdinaryRootOf(string root) =>
        OptionRoot.FlexPrefix(root) is null ? null : OptionRoot.WithoutFlex(root);

    /// <summary>A FLEX root is adjusted like its ordinary root, but only a memo that names it says so.</summary>
    private static IEnumerable<LedgerGap> LeftOut(string root, MemoFamily family, IEnumerable<RootMove> ofOrdinaryRoot) =>
        from move in ofOrdinaryRoot
        where move.Adjustment.Series.Count == 0 && !move.Source.Memo.Roots().Contains(root)
        where !MayBeAnswered(root, family, move.Date, move.Source.Memo.Event)
        let message = $"{move.Old} was adjusted on {move.Date.Iso()} by {move.Source.Name}, which does not name the FLEX root {root}."
        select new LedgerGap(new Caution(CautionCode.SecurityChanged, move.Source.Memo.Number, message), move.Date, move.Date);

    private static LedgerGap? Unanswered(string root, MemoFamily family, ReportedEvent reported)
    {
        var change = reported.Change;
        var period = family.PeriodOf(root, change.Date.AddDays(-1));
        var standard = new Deliverable { Quantity = 100, Symbol = OptionRoot.Stem(root) };
        var before = period?.Deliverables ?? (OptionRoot.IsAdjusted(root) ? [] : [standard]);
        var changed = before.FirstOrDefault(change.Changes);
        if (changed is null || new EventAnswer(reported, before).IsGivenFor(root, family))
        {
            return null;
        }

        var message = $"{reported.Describe(changed)}, and no memo on file says what that did to {root}.";
        var caution = new Caution(CautionCode.SecurityChanged, reported.Number, message)
        {
            ShowsMissingMemo = period?.IsStale(change.Date) == false,
        };
        return new LedgerGap(caution, change.Date, change.Date);
    }

    /// <summary>Whether a memo on a root may be the one for an event. <see cref="EventAnswer"/> looks closer.</summary>
    public static bool MayBeAnswered(string root, MemoFamily family, DateOnly day, MemoEvent kind) =>
        family.Moves.Exists(move => (move.Old == root || move.New == root) && MayAnswer(move, day, kind));

    public static bool MayAnswer(RootMove move, DateOnly day, MemoEvent kind) =>
        move.MovesWholeRoot
        && Math.Abs(move.Date.DaysAfter(day)) <= (move.Source.Memo.Involves(kind) ? DaysBetweenSiblings : 0)
        && (move.Source.Memo.Involves(kind) || SecurityEvent.Changes(move.Source.Memo.Event));
}
