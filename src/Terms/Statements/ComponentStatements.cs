using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms.Statements;

/// <summary>Statements on what a contract delivers or a share receives, and on how each component settles.</summary>
internal static class ComponentStatements
{
    private const decimal StandardLot = 100;

    /// <summary>Null for another kind of statement.</summary>
    public static IEnumerable<Comparison>? Compare(StatementScope scope)
    {
        var items = scope.Statement.Slots[Slot.Item].ToList();
        return scope.Statement.Kind switch
        {
            StatementKind.Delivers => [Delivers(items, scope)],
            StatementKind.Includes => items.Select(item => Includes(item, scope)),
            StatementKind.Converts => [Converts(items, scope), .. items.Select(item => Receives(item, scope))],
            StatementKind.Distributes => [Distributes(scope), .. items.Select(item => Receives(item, scope))],
            StatementKind.Receives => items.Select(item => Receives(item, scope)),
            StatementKind.Pays => [Pays(items, scope)],
            StatementKind.ThroughNscc => Settles(items, scope, "[not ]through NSCC", d => SettlesAtOnce(d, scope.Memo)),
            StatementKind.Delayed => Settles(items, scope, "[not ]late", d => IsDelayed(d, scope.Memo)),
            StatementKind.Identifies => items.Zip(scope.Statement.Slots[Slot.Value], (item, value) =>
                Identifies(item, value, scope)
            ),
            StatementKind.TradesAs => [TradesAs(items, scope)],
            StatementKind.Expires => items.Select(item => Expires(item, scope)),
            _ => null,
        };
    }

    /// <summary>The items are the whole deliverable.</summary>
    private static Comparison Delivers(List<Mention> items, StatementScope scope)
    {
        var agrees = scope.Adjustments.Any(a =>
            a.Deliverables.Count == 0
                ? items is [{ Figure: StandardLot or null, MayBeUnderlying: true, Kind: DeliverableKind.Security }]
                : items.TrueForAll(item => a.Deliverables.Any(d => Fits(item, d)))
                    && a.Deliverables.All(d => items.Exists(item => Fits(item, d)))
        );
        return new Comparison(agrees, $"a contract will[ not] deliver {List(items)}", scope.WhatIsDelivered);
    }

    private static Comparison Includes(Mention item, StatementScope scope)
    {
        var sought = scope.Statement.IsNegated ? item with { Figure = null } : item;
        var (found, path) = scope.Steps.SelectMany(step => step.Items).FirstOrDefault(d => Fits(sought, d.Item));
        FieldPath? field =
            found is null || item.Figure is null ? null
            : found.Amount is null ? path.Quantity
            : path.Amount;
        var staysAsItWas = scope.Components.Count == 0 && item is { MayBeUnderlying: true, Kind: DeliverableKind.Security };
        return new Comparison(
            found is not null || (staysAsItWas && sought.Figure is null),
            $"the deliverable will[ not] include {item.Text}",
            scope.WhatIsDelivered,
            field
        );
    }

    /// <summary>A bare "cash" may be cash in lieu.</summary>
    private static bool Fits(Mention item, Deliverable component) =>
        item.Kind switch
        {
            DeliverableKind.Cash when item.Figure is null => component.Kind != DeliverableKind.Security,
            DeliverableKind.Cash => component.Kind == item.Kind && component.Amount == item.Figure,
            _ => component.Kind == item.Kind
                && (item.Delivered.Contains(component.Symbol!) || (item.Kind == DeliverableKind.CashInLieu && item.Symbols is []))
                && (item.Figure is not { } quantity || Numbers.Agree(quantity, component.Quantity ?? 0)),
        };

    /// <summary>The old shares are given up, and the items are all that they become.</summary>
    private static Comparison Converts(List<Mention> items, StatementScope scope)
    {
        var memo = scope.Memo;
        var lacksCash = memo.CashPerShare > 0 && !items.Exists(item => item.Kind == DeliverableKind.Cash);
        var lacksShares = memo.Ratio > 0 && !items.Exists(item => item.Kind == DeliverableKind.Security);
        var isWhole = items.Count == 0 || memo.OtherEvents.Any(MemoEvents.IsEconomic) || !(lacksCash || lacksShares);
        var says = $"each share is[ not] converted{(items.Count > 0 ? $" into {List(items)}" : "")}";
        return new Comparison((!OnlyAdds(memo) || memo.Involves(MemoEvent.ReverseSplit)) && isWhole, says, WhatShareGets(scope));
    }

    /// <summary>The old shares are kept, and the items come on top of them.</summary>
    private static Comparison Distributes(StatementScope scope)
    {
        var memo = scope.Memo;
        var adds =
            OnlyAdds(memo)
            || memo.Event is MemoEvent.Split or MemoEvent.StockDividend
            || memo.Involves(MemoEvent.CashDistribution);
        return new Comparison(
            adds,
            "holders [do not ]keep their shares and get more",
            $"the memo is on {EventPhrases.An(memo.Event)}"
        );
    }

    private static bool OnlyAdds(Memo memo) =>
        memo.Event is MemoEvent.Distribution or MemoEvent.Rights or MemoEvent.CashDistribution;

    private static Comparison Receives(Mention item, StatementScope scope)
    {
        var (memo, per) = (scope.Memo, scope.Statement.FigureIn(Slot.Per) ?? 1);
        var each = scope.Statement.IsNegated || per == 0 ? null : item.Figure / per;
        var agrees = item.Kind switch
        {
            DeliverableKind.Cash => each is null ? memo.CashPerShare > 0 : each == memo.CashPerShare,
            DeliverableKind.CashInLieu => MemoStatements.PaysForFractions(scope),
            _ => item
                .Delivered.SelectMany(ticker => RatiosOf(ticker, item, scope))
                .Any(ratio => each is not { } stated || Numbers.Agree(per == 1 ? stated : Math.Round(stated, 6), ratio)),
        };
        var who = per == 1 ? "each share" : $"every {per.Plain()} shares";
        return new Comparison(agrees, $"{who} will[ not] receive {item.Text}", WhatShareGets(scope));
    }

    /// <summary>How many of a security one old share may be said to receive. None, if it is only kept.</summary>
    private static IEnumerable<decimal> RatiosOf(string ticker, Mention item, StatementScope scope)
    {
        var (memo, step) = (scope.Memo, scope.Steps[0].Adjustment);
        var (shares, before) = (step.Deliverables.Shares(), memo.PriorDeliverables.Shares());
        var isKept =
            before.Count > 0
                ? before.GetValueOrDefault(ticker) == shares.GetValueOrDefault(ticker)
                : step.Deliverables.Count > 0 && step.Deliverables[0].Symbol == ticker;
        if (OnlyAdds(memo) && isKept && !memo.Involves(MemoEvent.ReverseSplit))
        {
            return [];
        }

        // The shares in the deliverable give the ratio, but not for an adjusted root, or where a fraction is rounded.
        var byShares = shares.GetValueOrDefault(ticker) * (step.ContractMultiplier ?? 1) / StandardLot;
        var isAdjusted = step.Symbols.Any(s => OptionRoot.IsAdjusted(s.Old));
        var isOnlyOneReceived = shares.Count - (OnlyAdds(memo) ? 1 : 0) <= 1;
        decimal?[] ratios = [isAdjusted ? null : byShares, isAdjusted || isOnlyOneReceived ? memo.Ratio : null];
        var isOnTop =
            memo.Event is MemoEvent.Split or MemoEvent.StockDividend
            && (
                scope.Statement.Kind == StatementKind.Distributes
                || item.Text.Contains("additional", StringComparison.OrdinalIgnoreCase)
            );
        return ratios.OfType<decimal>().Select(ratio => isOnTop ? ratio - 1 : ratio);
    }

    /// <summary>The items are the parts of the cash that each share receives.</summary>
    private static Comparison Pays(List<Mention> items, StatementScope scope)
    {
        var (sum, total) = (items.Sum(item => item.Figure ?? 0), scope.Statement.FigureIn(Slot.Total));
        var agrees = (items.Count == 0 || sum == scope.Memo.CashPerShare) && (total ?? sum) == scope.Memo.CashPerShare;
        var says = $"each share will[ not] receive {List([.. items, .. scope.Statement.Slots[Slot.Total]])}";
        return new Comparison(agrees, says, WhatShareGets(scope));
    }

    /// <summary>Without items, the statement is about any part of the deliverable.</summary>
    private static IEnumerable<Comparison> Settles(
        List<Mention> items,
        StatementScope scope,
        string how,
        Func<Deliverable, bool> does
    )
    {
        var actual = $"{Term.Settlement.BehaviourIn(scope.Memo)}, and {scope.WhatIsDelivered}";
        if (items.Count == 0)
        {
            var isNotice = scope.Adjustments.Any(a => a.Settlement == Settlement.BrokerToBroker);
            var agrees =
                scope.Components.Count > 0
                    ? scope.Components.Any(does)
                    : isNotice != (scope.Statement.Kind == StatementKind.ThroughNscc);
            return [new(agrees, $"exercises settle {how}", actual)];
        }

        return items.Select(item =>
        {
            var components = scope.Components.Where(d => Fits(item, d)).ToList();
            var agrees = components.Count == 0 ? scope.Statement.IsNegated : components.Any(does);
            return new Comparison(agrees, $"{item.Text} settles {how}", actual);
        });
    }

    private static bool SettlesAtOnce(Deliverable item, Memo memo) =>
        item.Kind == DeliverableKind.Security && !IsDelayed(item, memo);

    /// <summary>The shares that a distribution leaves as they were have nothing to wait for.</summary>
    private static bool IsDelayed(Deliverable item, Memo memo) =>
        (
            item.Delayed
            && !(
                IsParent(item.Symbol, memo)
                && item.Kind == DeliverableKind.Security
                && !memo.Adjustments[0].Deliverables.All(d => d.Delayed)
            )
        ) || (memo.Event == MemoEvent.CashInLieu && item.Kind == DeliverableKind.Cash);

    private static bool IsParent(string? ticker, Memo memo) =>
        OnlyAdds(memo)
        && !memo.Involves(MemoEvent.ReverseSplit)
        && memo.Adjustments[0].Deliverables is [var first, ..]
        && first.Symbol == ticker;

    /// <summary>A security that is named trades under a ticker. One that trades when issued is new.</summary>
    private static Comparison TradesAs(List<Mention> items, StatementScope scope)
    {
        var ticker = scope.Statement.Slots[Slot.Value].First();
        var fitting = ticker.Delivered.Where(t => items.TrueForAll(item => item.Delivered.Contains(t) || IsFormerly(item)));
        var agrees = fitting.Any(t => !(scope.Statement.Has(Slot.Issued) && IsParent(t, scope.Memo)));
        return new Comparison(
            agrees,
            $"{items.FirstOrDefault()?.Text ?? "the new security"} will[ not] trade as {ticker.Text}",
            scope.WhatIsDelivered
        );

        bool IsFormerly(Mention item) => item.MayBeUnderlying && scope.Memo.Involves(MemoEvent.SymbolChange);
    }

    /// <summary>A security's CUSIP, or its allocation.</summary>
    private static Comparison Identifies(Mention item, Mention value, StatementScope scope)
    {
        var securities = scope.Steps.SelectMany(step => step.Items).Where(d => Fits(item, d.Item)).ToList();
        var (found, path) = securities.Find(d =>
            value.Figure is null ? d.Item.Cusip == value.Text : d.Item.Allocation == value.Figure
        );
        var actual = securities.Select(d => value.Figure is null ? d.Item.Cusip : d.Item.Allocation.Plain()).FirstOrDefault();
        FieldPath? field =
            found is null ? null
            : value.Figure is null ? path.Cusip
            : path.Allocation;
        return new Comparison(
            found is not null,
            $"{item.Text} does[ not] have {value.Text}",
            $"the terms have {actual ?? "none"}",
            field
        );
    }

    private static Comparison Expires(Mention item, StatementScope scope)
    {
        var day = scope.Statement.Slots[Slot.Value].First().Date;
        var expires = scope.Components.Where(d => Fits(item, d)).Max(d => d.Expires);
        if (scope.Statement.IsNegated)
        {
            return new Comparison(true, $"{item.Text} will[ not] expire on {day?.Iso()}", "it gives no other day");
        }

        var agrees = day is not null && expires == day && !(day < scope.Memo.FirstEffectiveDate());
        var actual =
            expires == day ? "that is before the adjustment" : $"the terms have {expires?.Iso() ?? "nothing that expires"}";
        return new Comparison(agrees, $"{item.Text} will[ not] expire on {day?.Iso()}", actual);
    }

    private static string WhatShareGets(StatementScope scope)
    {
        string?[] parts =
        [
            scope.Memo.Ratio is { } ratio ? $"the ratio {ratio.Plain()}" : null,
            scope.Memo.CashPerShare?.Dollars(),
        ];
        var figures = string.Concat(parts.OfType<string>().Select(part => $", with {part}"));
        return $"the memo is on {EventPhrases.An(scope.Memo.Event)}{figures}, and {scope.WhatIsDelivered}";
    }

    private static string List(List<Mention> items) => string.Join(" and ", items.Select(item => item.Text));
}
