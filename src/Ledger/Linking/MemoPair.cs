using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Linking;

/// <summary>The facts about two memos from which <see cref="Succession"/> tells whether they are about one event.</summary>
internal sealed class MemoPair(FiledMemo older, FiledMemo newer)
{
    public Memo Older => older.Memo;
    public Memo Newer => newer.Memo;

    /// <summary>A memo between the two adjusts the root that the older one made, so the older one's event did happen.</summary>
    public bool IsOlderBorneOut { get; init; }

    /// <summary>The newer memo revises some memo on its own kind of event, which explains its mark as an update.</summary>
    public bool UpdatesItsOwnKind { get; init; }

    /// <summary>The changes of symbol that were published before the newer memo.</summary>
    public IReadOnlyList<RootMove> Renames { get; init; } = [];

    public int DaysApart => newer.Published.DaysAfter(older.Published);

    /// <summary>How long the older adjustment had been in force when the newer memo came out. One can come out on the day.</summary>
    public int DaysInForce => Older.Anticipated ? 0 : Math.Max(0, newer.Published.DaysAfter(OlderDay));

    public bool OlderTookEffect => DaysInForce > 0;

    /// <summary>How far the day would have moved, if both are about one event.</summary>
    public int DaysMoved => Math.Abs((Newer.FirstEffectiveDate() ?? newer.Published).DaysAfter(OlderDay));

    public bool IsUpdate => Newer.Update;
    public bool Cites => Older.Number is { } number && Newer.Citations.Contains(number);
    public bool SameEvent => Older.Event == Newer.Event;

    public bool BothAreCorporateActions => IsCorporateAction(Older.Event) && IsCorporateAction(Newer.Event);

    /// <summary>A takeover announced for shares may close for cash, and a memo on two events may be updated for one.</summary>
    public bool AlikeEvents =>
        Kind(Older.Event) == Kind(Newer.Event) || Older.Involves(Newer.Event) || Newer.Involves(Older.Event);

    public bool SameDay => Older.FirstEffectiveDate() is { } day && day == Newer.FirstEffectiveDate();
    public bool SameRecordDate => Older.RecordDate is not null && Older.RecordDate == Newer.RecordDate;
    public bool SameIssuer =>
        Cites || Older.Issuer is null || Newer.Issuer is null || CompanyNames.SameIssuer(Older.Issuer, Newer.Issuer);

    public bool SameTerms =>
        (Older.Ratio, Older.CashPerShare) == (Newer.Ratio, Newer.CashPerShare) && Effects(Older).SetEquals(Effects(Newer));

    public bool SharesOldRoot =>
        Changes(Older).Any(a => Changes(Newer).Any(b => a.Old == b.Old || WasRenamedMeanwhile(a.Old, b.Old)));
    public bool SharesAnyRoot => Older.Roots().Intersect(Newer.Roots()).Any();
    public bool SameNewRoot =>
        Changes(Older).Any(a => a.Old != a.New && a.New is not null && Changes(Newer).Any(b => b.New == a.New && b.Old != b.New));

    /// <summary>Both take the contracts off a root, or turn them into cash. That cannot happen to the same contracts twice.</summary>
    public bool BothEndTheRoot =>
        Changes(Older).Any(a => Ends(Older, a) && Changes(Newer).Any(b => b.Old == a.Old && Ends(Newer, b)));

    /// <summary>Replacing a memo takes all of its roots and series out of force, so the newer one must have them too.</summary>
    public bool Covers => Subjects(Older).All(Subjects(Newer).Contains);

    public bool MovesOnlySomeSeries => Older.Adjustments.Concat(Newer.Adjustments).Any(a => a.Series.Count > 0);
    public bool SharesSeries => Subjects(Older).Overlaps(Subjects(Newer));

    /// <summary>The newer memo quotes, as the old deliverable, the very one that the older memo made.</summary>
    public bool NewerBuildsOnOlder =>
        Newer.PriorDeliverables.Count > 0
        && !StartFromSameDeliverable
        && Older.Adjustments.Any(a => ContinuityCheck.Agree(a.Deliverables, Newer.PriorDeliverables));

    /// <summary>Apart from the cash that is fixed, they deliver the same, with the same still pending.</summary>
    public bool SameButForCash => AllButCash(Older).SetEquals(AllButCash(Newer));

    public bool CiteTheSame => Older.Citations.ToHashSet().SetEquals(Newer.Citations);

    public bool StartFromSameDeliverable =>
        Older.PriorDeliverables.Count > 0 && Older.PriorDeliverables.Describe() == Newer.PriorDeliverables.Describe();

    private DateOnly OlderDay => Older.FirstEffectiveDate() ?? older.Published;

    /// <summary>The symbol changed while the older adjustment was still to come.</summary>
    private bool WasRenamedMeanwhile(string root, string renamed) =>
        Renames.Any(m =>
            (m.Old, m.New) == (root, renamed)
            && m.Source != older
            && m.Date >= older.Published
            && (Older.Anticipated || m.Date <= OlderDay)
        );

    private static HashSet<string> AllButCash(Memo memo) =>
        [
            .. memo
                .Adjustments.SelectMany(a => a.Deliverables)
                .Where(d => d.Kind != DeliverableKind.Cash)
                .Select(d => d.Describe()),
        ];

    /// <summary>Whether an event of this kind is an issuer's, and not only one of its contracts.</summary>
    public static bool IsCorporateAction(MemoEvent kind) =>
        kind.ChangesTerms() && kind is not (MemoEvent.CashInLieu or MemoEvent.Consolidation);

    private static MemoEvent Kind(MemoEvent kind) => kind == MemoEvent.CashSettlement ? MemoEvent.Merger : kind;

    private static IEnumerable<SymbolChange> Changes(Memo memo) => memo.Adjustments.SelectMany(a => a.Symbols);

    private static bool Ends(Memo memo, SymbolChange change) =>
        change.Old != change.New || memo.Event is MemoEvent.CashSettlement or MemoEvent.Bankruptcy;

    private static HashSet<string> Subjects(Memo memo) =>
        [
            .. from adjustment in memo.Adjustments
            from change in adjustment.Symbols
            from subject in adjustment.Series.Select(series => FiledMemo.SeriesKey(change.Old, series)).DefaultIfEmpty(change.Old)
            select subject,
        ];

    private static HashSet<(decimal, decimal, decimal, string)> Effects(Memo memo) =>
        [
            .. memo.Adjustments.Select(a =>
                (a.ContractMultiplier ?? 1, a.StrikeDivisor ?? 1, a.StrikeReduction ?? 0, a.Deliverables.Describe())
            ),
        ];
}
