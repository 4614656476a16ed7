using MemoPipeline.Terms.Subjects;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms.Statements;

/// <summary>What a slot says by itself: that a root is an old one, or that a day is the record date. No negation changes it.</summary>
internal static class SlotStatements
{
    /// <summary>An event that is completed before a long weekend is adjusted for after it.</summary>
    private const int LongestWaitForAdjustment = 5;
    private const int LongestRunUp = 90;

    public static IEnumerable<Comparison> Compare(StatementScope scope) =>
        scope.Statement.Slots.SelectMany(slot => slot.SelectMany(mention => Compare(slot.Key, mention, scope)));

    /// <summary>Whether a memo may tell of an event, as its own or as a part of its own.</summary>
    public static bool Explains(this Memo memo, MemoEvent told) =>
        memo.Involves(told)
        || told switch
        {
            MemoEvent.CashInLieu or MemoEvent.SymbolChange => true,
            MemoEvent.Merger => memo.Event is MemoEvent.CashSettlement or MemoEvent.SymbolChange,
            MemoEvent.CashSettlement => memo.Event == MemoEvent.Bankruptcy,
            MemoEvent.Distribution => memo.Event
                is MemoEvent.Rights
                    or MemoEvent.CashDistribution
                    or MemoEvent.StockDividend
                    or MemoEvent.Split,
            MemoEvent.Split => memo.Involves(MemoEvent.ReverseSplit),
            MemoEvent.StockDividend => memo.Event == MemoEvent.Split,
            _ => false,
        };

    private static IEnumerable<Comparison> Compare(Slot slot, Mention mention, StatementScope scope)
    {
        var memo = scope.Memo;
        return slot switch
        {
            Slot.Root => Roots(mention, "a root", [.. OldRoots(), .. Changes().Select(s => s.New ?? s.Old)], orTicker: true),
            Slot.OldRoot => Roots(mention, "an old root", OldRoots(), orTicker: true),
            Slot.NewRoot => Roots(mention, "a new root", NewRootsIn(scope), orTicker: false),
            Slot.Options => [IsAdjusted(Product.Option, scope)],
            Slot.Futures => [IsAdjusted(Product.Future, scope)],
            Slot.Fractional => [HasFraction(mention, scope)],
            Slot.Underlying =>
            [
                new(mention.MayBeUnderlying, $"the contracts were on {mention.Text}", $"their roots were {List(OldRoots())}"),
            ],
            Slot.Delivered => [new(mention.Delivered.Count > 0, $"{mention.Text} is delivered", scope.WhatIsDelivered)],
            Slot.Other => [new(!mention.MayBeUnderlying, $"{mention.Text} is another party", "the contracts were on it")],
            Slot.Event => Events(mention, memo),
            _ => mention.Date is { } date ? Day(slot, date, scope) : [],
        };

        IEnumerable<SymbolChange> Changes() => memo.Adjustments.SelectMany(a => a.Symbols);

        List<string> OldRoots() => [.. Changes().Select(s => s.Old)];
    }

    /// <summary>Those of the statement's day, and those that its FLEX roots lead to, where it names any.</summary>
    private static List<string> NewRootsIn(StatementScope scope)
    {
        var days = scope.Statement.Slots[Slot.Effective].Select(day => day.Date).ToList();
        var steps = scope.Memo.Adjustments.Where(a => days.Contains(a.EffectiveDate)).ToList();
        var changes = (steps.Count > 0 ? steps : scope.Memo.Adjustments).SelectMany(a => a.Symbols).ToList();
        var roots = scope.Statement.SymbolsIn(Slot.Root);
        var named = roots.TrueForAll(root => OptionRoot.FlexPrefix(root) is not null)
            ? changes.FindAll(s => roots.Contains(s.Old))
            : [];
        return (named.Count > 0 ? named : changes).ConvertAll(s => s.New ?? s.Old);
    }

    private static Comparison IsAdjusted(Product product, StatementScope scope)
    {
        var roots = scope
            .Statement.SymbolsIn(Slot.Root)
            .Union(scope.Statement.SymbolsIn(Slot.NewRoot))
            .ToList()
            .FindAll(root => root.Any(char.IsAsciiDigit));
        var other = roots.Find(root => OptionRoot.IsFuture(root) != (product == Product.Future));
        return other is not null && !(scope.Statement.Has(Slot.Options) && scope.Statement.Has(Slot.Futures))
            ? new(false, $"{other} is a root of {product.Name()}s", "it is not")
            : new(
                scope.Memo.Adjustments.Any(a => a.Product == product),
                $"{product.Name()}s are adjusted",
                "the terms have none"
            );
    }

    private static Comparison HasFraction(Mention mention, StatementScope scope)
    {
        var fractions = scope
            .Components.Concat(scope.Memo.PriorDeliverables)
            .Where(d => d.Kind == DeliverableKind.CashInLieu)
            .ToList();
        var isPlain = mention.Symbols.Count == 0 && mention.MayBeUnderlying;
        var agrees =
            fractions.Count == 0
                ? isPlain || mention.Delivered.Count > 0
                : fractions.Exists(d => mention.Delivered.Contains(d.Symbol!) || mention.Symbols.Contains(d.Symbol!));
        return new Comparison(agrees, $"there is a fraction of {mention.Text}", scope.WhatIsDelivered);
    }

    /// <param name="orTicker">Contracts are also called by their ticker: "ABC options", for ABC1 or for the future ABC1D.</param>
    private static IEnumerable<Comparison> Roots(Mention mention, string what, List<string> roots, bool orTicker) =>
        from symbol in mention.Symbols
        let isRoot = roots.Any(root => root == symbol || (orTicker && OptionRoot.WithoutFlex(root) == symbol))
        let isTicker = orTicker && !symbol.Any(char.IsAsciiDigit) && roots.Any(root => OptionRoot.IsOn(root, symbol))
        select new Comparison(isRoot || isTicker, $"{symbol} is {what}", $"the terms have {List(roots)}");

    private static IEnumerable<Comparison> Events(Mention mention, Memo memo) =>
        from told in EventWording.Events(mention.Text)
        let isForward = told == MemoEvent.Split && mention.Text.Contains("forward", StringComparison.OrdinalIgnoreCase)
        let isTold = isForward ? memo.Involves(told) : memo.Explains(told)
        select new Comparison(isTold, $"there is {EventPhrases.An(told)}", $"the memo is on {EventPhrases.An(memo.Event)}");

    private static Comparison[] Day(Slot slot, DateOnly day, StatementScope scope)
    {
        var memo = scope.Memo;
        var (first, step) = (memo.FirstEffectiveDate(), scope.Steps.Find(s => s.Adjustment.EffectiveDate == day));
        var wait = first?.DaysAfter(day);
        return slot switch
        {
            Slot.Ex when !memo.HasExDate() =>
            [
                new(false, "there is an ex-date", $"the memo is on {EventPhrases.An(memo.Event)}"),
            ],
            Slot.Near => Near(Math.Abs(wait ?? 0) <= LongestRunUp, "trading begins on"),
            Slot.Record => Is("the record date", memo.RecordDate, FieldPath.Memo.RecordDate),
            Slot.Payable => Is("the payable date", memo.PayableDate, FieldPath.Memo.PayableDate),
            Slot.Ex => Is("the ex-date", memo.ExDate ?? first, FieldPath.Memo.ExDate),
            Slot.Effective => Is("the effective date", step is null ? first : day, step?.Path.EffectiveDate),
            Slot.NewExpiration => Is("the new expiration", scope.Adjustments.Max(a => a.AcceleratedExpiration), null),
            Slot.Eve => Near(wait is > 0 and <= LongestWaitForAdjustment, "the event happens after the close on"),
            Slot.Completed => Near(wait is >= 0 and <= LongestWaitForAdjustment, "the event is completed on"),
            Slot.Past => [new(!(day > memo.Date), $"{day.Iso()} is past", $"the memo is dated {memo.Date?.Iso()}")],
            _ => [],
        };

        // The timetable of an event that is only anticipated is no term.
        Comparison[] Is(string name, DateOnly? actual, FieldPath? field) =>
            actual is null && memo.Anticipated
                ? []
                : [new(day == actual, $"{name} is {day.Iso()}", $"the terms have {actual?.Iso() ?? "none"}", field)];

        Comparison[] Near(bool agrees, string says) =>
            first is null ? [] : [new(agrees, $"{says} {day.Iso()}", $"the terms take effect at the opening on {first?.Iso()}")];
    }

    private static bool HasExDate(this Memo memo) =>
        memo.Event is not (MemoEvent.CashSettlement or MemoEvent.Consolidation) || memo.OtherEvents.Any(MemoEvents.IsEconomic);

    private static string List(List<string> roots) => string.Join(", ", roots.Distinct().Take(6));
}
