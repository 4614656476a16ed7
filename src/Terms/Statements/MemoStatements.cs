using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms.Statements;

/// <summary>Statements with nothing to compare but whether the memo is of some sort: cash only, anticipated, and so on.</summary>
internal static class MemoStatements
{
    /// <summary>An option that delivers only cash is exercised by exception when it is this far in the money.</summary>
    private const decimal CashThreshold = 0.01m;

    public static IEnumerable<Comparison> Compare(StatementScope scope)
    {
        if (scope.Statement.Kind is StatementKind.Joins or StatementKind.Routine or StatementKind.Fact)
        {
            return [];
        }

        var (memo, delivered) = (scope.Memo, scope.WhatIsDelivered);
        var itsEvent = $"the memo is on {EventPhrases.An(memo.Event)}";
        var series = memo.Adjustments.Sum(a => a.Series.Count);
        var isBrokerToBroker =
            memo.Event == MemoEvent.SettlementNotice && scope.Adjustments.Any(a => a.Settlement == Settlement.BrokerToBroker);
        var isPending = scope.Components.Any(DeliverableKind.CashInLieu);
        return scope.Statement.Kind switch
        {
            StatementKind.CashOnly => [new(memo.DeliversOnlyCash(), "contracts will[ not] deliver only cash", delivered)],
            StatementKind.HasCash =>
            [
                new(scope.Components.Any(d => d.Kind != DeliverableKind.Security), "cash is[ not] delivered", delivered),
            ],
            StatementKind.CashInLieuPending => [new(isPending, "cash in lieu is[ not] pending", delivered)],
            StatementKind.FractionsPaid =>
            [
                new(
                    scope.Statement.IsNegated ? isPending : PaysForFractions(scope),
                    "fractions are[ not] paid in cash",
                    delivered
                ),
            ],
            StatementKind.FractionsRounded => [new(!isPending && HasFractions(memo), "fractions are[ not] rounded", delivered)],
            StatementKind.FixesCash => [new(memo.Event == MemoEvent.CashInLieu, "cash in lieu is[ not] now fixed", itsEvent)],
            StatementKind.BrokerToBroker =>
            [
                new(isBrokerToBroker, "exercises will[ not] settle broker to broker", "the terms say otherwise"),
            ],
            StatementKind.Allocated =>
            [
                new(
                    scope.Components.Any(d => d.Allocation is not null),
                    "the strike amount is[ not] allocated",
                    "no allocation is given"
                ),
            ],
            StatementKind.Priced =>
            [
                new(scope.Adjustments.Any(a => a.Pricing is not null), "there is[ not] a pricing formula", "none is given"),
            ],
            StatementKind.Anticipated =>
            [
                new(
                    memo.Anticipated,
                    "the event is[ not] still in question",
                    $"the memo is {(memo.Anticipated ? "anticipated" : "final")}"
                ),
            ],
            StatementKind.Worthless =>
            [
                new(memo.DeliversOnlyCash() && scope.Components.Cash() == 0, "contracts will[ not] deliver nothing", delivered),
            ],
            StatementKind.AlreadyAdjusted =>
            [
                new(
                    memo.PriorDeliverables.Count > 0
                        || scope.Adjustments.Any(a => a.Symbols.Any(s => OptionRoot.IsAdjusted(s.Old))),
                    "the contracts were[ not] adjusted before",
                    "their root is a standard one"
                ),
            ],
            StatementKind.SomeSeries =>
            [
                new(
                    scope.Adjustments.Any(a => a.Series.Count > 0),
                    "[not ]only some series are adjusted",
                    "the terms are for all"
                ),
            ],
            StatementKind.Charged =>
            [
                new(
                    scope.Components.Any(d => d.Condition is not null),
                    "a fee or tax is[ not] deducted",
                    "see the deliverable's note"
                ),
            ],
            StatementKind.Renamed =>
            [
                new(
                    memo.Involves(MemoEvent.SymbolChange) || memo.Event == MemoEvent.Merger,
                    "the issuer is[ not] renamed",
                    itsEvent
                ),
            ],
            StatementKind.TakenOver =>
            [
                new(memo.Event is MemoEvent.Merger or MemoEvent.CashSettlement, "the issuer is[ not] taken over", itsEvent),
            ],
            StatementKind.Consolidates => [new(memo.Event == MemoEvent.Consolidation, "series are[ not] consolidated", itsEvent)],
            StatementKind.SeriesAre => [new(AreAll(scope), "all the series are[ not] of one right", "the table shows otherwise")],
            StatementKind.Threshold =>
            [
                new(
                    scope.Statement.FigureIn(Slot.Value) == CashThreshold,
                    "the exercise threshold is[ not] that",
                    "it is a cent for cash"
                ),
            ],
            StatementKind.SeriesCount =>
            [
                new(
                    scope.Statement.FigureIn(Slot.Value) == series,
                    "so many series are[ not] affected",
                    $"the table has {series}"
                ),
            ],
            StatementKind.EstimatesPrice =>
            [
                new(memo.Notices.Any(n => n.Kind == NoticeKind.ExpirationPricing), "OCC will[ not] estimate a price", itsEvent),
            ],
            StatementKind.Never => [new(false, "contracts will[ not] work in a way that OCC's rules exclude", itsEvent)],
            var kind => throw new InvalidOperationException($"Nothing compares a statement of the kind {kind}."),
        };
    }

    /// <summary>Shareholders may be paid for fractions although a contract's shares come out whole.</summary>
    public static bool PaysForFractions(StatementScope scope)
    {
        var memo = scope.Memo;
        var comesOutWhole = memo.PriorDeliverables.Count > 0 || Math.Round((memo.Ratio ?? 1) * 100, 3) % 1 == 0;
        return scope.Components.Concat(memo.PriorDeliverables).Any(DeliverableKind.CashInLieu)
            || (HasFractions(memo) && comesOutWhole);
    }

    private static bool HasFractions(Memo memo) => memo.Ratio % 1 > 0;

    private static bool AreAll(StatementScope scope)
    {
        var rights = scope.Memo.Adjustments.SelectMany(a => a.Series).Select(series => series.Right.Name() + "s").Distinct();
        return rights.SequenceEqual([scope.Statement.Slots[Slot.Value].First().Text.ToLowerInvariant()]);
    }
}
