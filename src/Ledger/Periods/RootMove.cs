using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Ledger.Periods;

/// <summary>The order of the moves of one day: those with a lower number happen first.</summary>
internal enum MoveOrder
{
    /// <summary>The contracts keep their root.</summary>
    Stays = 1,

    /// <summary>A root can be vacated by one issuer and taken by another, so all leave before any arrives.</summary>
    Leaves = 2,

    /// <summary>The memo names the contracts by the root that a change of symbol gave them that morning.</summary>
    StaysOnceRenamed = 3,

    LeavesOnceRenamed = 4,

    /// <summary>Cash in lieu is fixed for whoever has the root by then.</summary>
    FixesCash = 5,
}

/// <summary>One root's part in one adjustment that is in force.</summary>
internal sealed record RootMove(FiledMemo Source, Adjustment Adjustment, DateOnly Date, string Old, string New)
{
    public MoveOrder Order { get; private init; }

    /// <summary>The move that turned the contracts into cash after this one was announced, and before its day.</summary>
    public RootMove? VoidedBy { get; private init; }

    public bool MovesWholeRoot => Adjustment.Series.Count == 0;

    public bool FollowsRename => Order is MoveOrder.StaysOnceRenamed or MoveOrder.LeavesOnceRenamed;

    /// <summary>It changes a position's symbol or size, and not only what that delivers.</summary>
    public bool AltersContracts => Old != New || (Adjustment.ContractMultiplier ?? 1) != 1 || Adjustment.AltersStrikes;

    public bool IsSplit => (Adjustment.StrikeDivisor ?? 1) != 1;

    /// <summary>The deliverable gets so much for each share, so it matters whether shares are counted before a split.</summary>
    public bool DeliversPerShare =>
        Source.Memo.Event
            is MemoEvent.Distribution
                or MemoEvent.Rights
                or MemoEvent.CashDistribution
                or MemoEvent.Merger
                or MemoEvent.CashSettlement
        && !(Adjustment.StrikeReduction > 0);

    public bool IsRename => Old != New && Source.Memo.Event == MemoEvent.SymbolChange;

    /// <summary>The contracts go into an ordinary root with holders of its own, so their notices stay behind.</summary>
    public bool JoinsOrdinaryRoot =>
        Old != New
        && (OptionRoot.IsStandard(New) || JoinsOrdinaryFuture)
        && Source.Memo.Event is MemoEvent.Merger or MemoEvent.Consolidation;

    private bool JoinsOrdinaryFuture => OptionRoot.MayBeOrdinaryFuture(New) && OptionRoot.Stem(Old) != OptionRoot.Stem(New);

    /// <summary>It leaves the contracts with no security to deliver.</summary>
    public bool CashesOut =>
        MovesWholeRoot
        && Source.Memo.Event.IsEconomic()
        && Adjustment.Deliverables.Count > 0
        && !Adjustment.Deliverables.Any(DeliverableKind.Security);

    public bool NeedsShares =>
        Adjustment.Deliverables.Count > 0 ? Adjustment.Deliverables.Any(DeliverableKind.Security) : AltersContracts;

    /// <summary>Whether a day fell between the memo's publication and this move, both included.</summary>
    public bool WasPendingOn(DateOnly day) => Source.Published <= day && day <= Date;

    public bool IsBefore(RootMove other) => (Date, Order).CompareTo((other.Date, other.Order)) < 0;

    /// <summary>It fixes cash or gives a notice, and repeats these shares. So it says nothing of any event of theirs.</summary>
    public bool OnlyCarriesOver(IReadOnlyList<Deliverable> before) =>
        (Source.Memo.Event == MemoEvent.CashInLieu || !Source.Memo.Event.ChangesTerms())
        && !Source.Memo.Involves(MemoEvent.CashDistribution)
        && Lots(before).SequenceEqual(Lots(Adjustment.Deliverables));

    /// <summary>The moves of these memos, in the order in which they happen. The void ones are among them.</summary>
    public static List<RootMove> AllOf(IEnumerable<FiledMemo> inForce)
    {
        List<RootMove> moves =
        [
            .. from filed in inForce
            from adjustment in filed.Memo.Adjustments
            where adjustment.EffectiveDate is not null
            from change in adjustment.Symbols
            where change.New is not null
            select new RootMove(filed, adjustment, adjustment.EffectiveDate!.Value, change.Old, change.New!),
        ];
        var (renames, cashOuts) = (moves.FindAll(move => move.IsRename), moves.FindAll(move => move.CashesOut));
        return
        [
            .. moves
                .Select(move => move with { Order = move.OrderAmong(renames), VoidedBy = move.VoiderAmong(cashOuts, renames) })
                .OrderBy(move => (move.Date, move.Order, move.Source.Sequence)),
        ];
    }

    private static IEnumerable<(string, decimal?)> Lots(IEnumerable<Deliverable> items) =>
        items.Securities().Select(d => (Ticker.Key(d.Symbol), d.Quantity)).Order();

    /// <summary>If other contracts took the root in between, the adjustment is theirs.</summary>
    private RootMove? VoiderAmong(List<RootMove> cashOuts, List<RootMove> renames) =>
        cashOuts.Find(cashOut =>
            cashOut.Old == Old
            && cashOut.Date < Date
            && cashOut.Source.IsLaterThan(Source)
            && MovesWholeRoot
            && NeedsShares
            && !renames.Exists(rename => rename.New == Old && rename.Date >= cashOut.Date && rename.Date <= Date)
        );

    private MoveOrder OrderAmong(List<RootMove> renames)
    {
        if (Old == New && Source.Memo.Event == MemoEvent.CashInLieu)
        {
            return MoveOrder.FixesCash;
        }

        if (renames.Exists(IsOnContractsOf))
        {
            return Old == New ? MoveOrder.StaysOnceRenamed : MoveOrder.LeavesOnceRenamed;
        }

        return Old == New ? MoveOrder.Stays : MoveOrder.Leaves;
    }

    /// <summary>Two issuers cannot both trade under one ticker afterwards. One that is taken over or renamed leaves it to the other.</summary>
    private bool IsOnContractsOf(RootMove rename)
    {
        var keepsTicker =
            Old == New
                ? !(CashesOut && OptionRoot.IsStandard(Old))
                : OptionRoot.Stem(Old) == OptionRoot.Stem(New) && !Source.Memo.Involves(MemoEvent.Merger);
        return rename.Date == Date && rename.New == Old && rename.Source != Source && !IsRename && keepsTicker;
    }
}
