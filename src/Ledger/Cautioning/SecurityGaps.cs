using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Terms.Subjects;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>What happened to the securities that a root delivers, where no memo says what that did to the root.</summary>
internal static class SecurityGaps
{
    /// <summary>The memos on one event for different roots may be this many days apart in their steps.</summary>
    private const int DaysBetweenSiblings = 4;

    /// <summary>The tickers and CUSIPs that a root has delivered, and the issuers of those that it is not named for.</summary>
    public static IEnumerable<string> SecuritiesOf(string root, MemoFamily family) =>
        family
            .Periods.Where(p => p.Root == root)
            .SelectMany(p => p.Deliverables)
            .Where(d => d.Kind == DeliverableKind.Security)
            .SelectMany(d => new[] { Ticker.Key(d.Symbol), Ticker.RegularKey(d.Symbol), d.Cusip, IssuerKeyOf(d, root) })
            .Append(OptionRoot.IsAdjusted(root) ? null : OptionRoot.Stem(root))
            .Where(key => key is { Length: > 0 })
            .Distinct()!;

    public static string? IssuerKeyOf(Deliverable item, string root) =>
        item.Kind == DeliverableKind.Security && Ticker.Key(item.Symbol) != OptionRoot.Stem(root)
            ? SecurityEvent.IssuerKeyOf(item.Name)
            : null;

    public static IEnumerable<LedgerGap> On(string root, MemoFamily family, IMemoArchive archive)
    {
        var securities = SecuritiesOf(root, family).ToList();
        var onFile =
            from memo in securities.SelectMany(archive.MemosOn).DistinctBy(m => m.Id)
            where !memo.Memo.Roots().Contains(root)
            from change in SecurityEvent.Of(memo.Memo)
            where !IsAnothers(change, archive)
            let source = memo.Standing == Standing.Doubted ? $"{memo.Name}, which awaits review" : memo.Name
            select Unanswered(root, family, change, memo.Memo.Number, source);
        var listed =
            from security in securities.Where(OptionRoot.IsValid)
            from memo in archive.WantedOn(security)
            where
                memo is { Effective: not null, Subject.Anticipated: false }
                && memo.OldRoots.Contains(security)
                && !memo.OldRoots.Contains(root)
            where
                (SecurityEvent.Changes(memo.Subject.Event) || memo.Subject.Unspecific)
                && !ListingGaps.IsReplaced(memo, archive.FamilyOf(security))
            let change = new SecurityEvent(security, memo.Effective!.Value, memo.Subject.Event, null)
            select Unanswered(root, family, change, memo.Number, $"memo {memo.Number}, which is listed");
        var gaps = onFile.Concat(listed).OfType<LedgerGap>().DistinctBy(gap => (gap.Earliest, gap.Caution.Message.Split(' ')[0]));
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

    /// <summary>Another memo leaves no doubt that the event was a rival's.</summary>
    private static bool IsAnothers(SecurityEvent change, IMemoArchive archive) =>
        change.Rivals.Exists(rival =>
            archive
                .MemosOn(rival)
                .SelectMany(memo => SecurityEvent.Of(memo.Memo))
                .Any(e => (e.Key, e.Date, e.Kind, e.Rivals.Count) == (rival, change.Date, change.Kind, 0))
        );

    private static string? OrdinaryRootOf(string root) =>
        OptionRoot.FlexPrefix(root) is null ? null : OptionRoot.WithoutFlex(root);

    /// <summary>A FLEX root is adjusted like its ordinary root, but only a memo that names it says so.</summary>
    private static IEnumerable<LedgerGap> LeftOut(string root, MemoFamily family, IEnumerable<RootMove> ofOrdinaryRoot) =>
        from move in ofOrdinaryRoot
        where move.Adjustment.Series.Count == 0 && !move.Source.Memo.Roots().Contains(root)
        where !IsAnswered(root, family, move.Date, move.Source.Memo.Event)
        let message = $"{move.Old} was adjusted on {move.Date.Iso()} by {move.Source.Name}, which does not name the FLEX root {root}."
        select new LedgerGap(new Caution(CautionCode.SecurityChanged, move.Source.Memo.Number, message), move.Date, move.Date);

    private static LedgerGap? Unanswered(string root, MemoFamily family, SecurityEvent change, int? number, string source)
    {
        var period = family.PeriodOf(root, change.Date.AddDays(-1));
        IReadOnlyList<Deliverable> standard = OptionRoot.IsAdjusted(root) ? [] : [new() { Symbol = OptionRoot.Stem(root) }];
        var changed = (period?.Deliverables ?? standard).FirstOrDefault(change.Changes);
        if (changed is null || IsAnswered(root, family, change.Date, change.Kind))
        {
            return null;
        }

        var message =
            $"{changed.Symbol} had {EventPhrases.An(change.Kind)} on {change.Date.Iso()} ({source}), and no memo on file says what that did to {root}.";
        var caution = new Caution(CautionCode.SecurityChanged, number, message)
        {
            ShowsMissingMemo = period?.IsStale(change.Date) == false,
        };
        return new LedgerGap(caution, change.Date, change.Date);
    }

    public static bool IsAnswered(string root, MemoFamily family, DateOnly day, MemoEvent kind) =>
        family.Moves.Exists(move =>
            (move.Old == root || move.New == root)
            && move.Adjustment.Series.Count == 0
            && Math.Abs(move.Date.DaysAfter(day)) <= (move.Source.Memo.Involves(kind) ? DaysBetweenSiblings : 0)
            && (move.Source.Memo.Involves(kind) || SecurityEvent.Changes(move.Source.Memo.Event))
        );
}
