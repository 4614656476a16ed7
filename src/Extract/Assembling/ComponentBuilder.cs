using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Assembling;

/// <summary>Gives each component its CUSIP, allocation and delay, which memos print elsewhere.</summary>
internal sealed class ComponentBuilder(MemoDraft draft)
{
    private readonly HashSet<object> used = new(ReferenceEqualityComparer.Instance);
    private readonly List<Located<string>> delays = draft.Prose.Delays;

    public List<Deliverable> Build(AdjustmentStep step, FieldPath path)
    {
        if (step.Basket is not { } basket)
        {
            return Cancelled(step, path);
        }

        draft.Place(path, new TextSpan(basket.Components[0].At.Start, basket.Components[^1].At.End), step.BasketSegment);
        return [.. basket.Components.Select((c, i) => Complete(step, c, path[i]))];
    }

    /// <summary>Places components that stand on their own, such as the old deliverable.</summary>
    public static Deliverable Place(MemoDraft draft, ParsedComponent component, FieldPath path, Segment? segment = null)
    {
        draft.Place(path, component.At, segment);
        foreach (var (key, at) in component.Parts)
        {
            draft.Place(path[key], at, segment);
        }

        return component.Item;
    }

    public void FlagUnused(List<AdjustmentStep> steps)
    {
        foreach (var segment in draft.Layout.Segments.Take(DocumentLimits.Labels))
        {
            var unused = segment.Value switch
            {
                KeyedValue<string> cusips => Unused(cusips),
                KeyedValue<decimal> allocations => Unused(allocations),
                DeliverableValue value => value
                    .Baskets.Where(b => !steps.Exists(s => ReferenceEquals(s.Basket, b)))
                    .Select(b => b.Components[0].At),
                _ => [],
            };
            foreach (var at in unused)
            {
                draft.Fail(
                    FieldPath.Memo.Adjustments[Math.Max(
                        0,
                        steps.FindIndex(s => s.Block.Segments.Contains(segment))
                    )].Deliverables,
                    DoubtKind.LeftOver,
                    $"{draft.Quote(at)} belongs to nothing in the deliverable.",
                    at
                );
            }
        }
    }

    private IEnumerable<TextSpan> Unused<T>(KeyedValue<T> list) =>
        list
            .Entries.Where(e => e.Value is not null && !used.Contains(e))
            .Select(e => new TextSpan((e.Symbol?.At ?? e.Value!.At).Start, e.Value!.At.End));

    /// <summary>Options on cancelled shares deliver nothing, and the memo says so in a sentence.</summary>
    private List<Deliverable> Cancelled(AdjustmentStep step, FieldPath path)
    {
        if (step.Series.Count > 0 || draft.Prose.Cancelled is not { } at || draft.Prose.Settlement?.Value != Settlement.Cash)
        {
            return [];
        }

        draft.Place(path, at);
        draft.Checks.Pass(path[0].Amount, DoubtKind.Restated, "The shares are no longer delivered, and settlement is in cash.");
        return
        [
            new Deliverable
            {
                Kind = DeliverableKind.Cash,
                Amount = 0,
                Currency = Currencies.UsDollar,
            },
        ];
    }

    private Deliverable Complete(AdjustmentStep step, ParsedComponent component, FieldPath path)
    {
        var item = Place(draft, component, path, step.BasketSegment);
        item = item with { Delayed = item.Delayed || delays.Exists(d => Covers(d.Value, item)) };

        // A CUSIP is printed even where less than one share is left, and only cash in lieu of it is delivered.
        var (cusip, cusipSegment) =
            item.Symbol is null && item.Kind != DeliverableKind.Security ? default : Entry<string>(step, LabelField.Cusips, item);
        if (item.Kind != DeliverableKind.Security)
        {
            return item;
        }

        var (allocation, allocationSegment) = Entry<decimal>(step, LabelField.Allocation, item);
        return item with
        {
            Cusip = draft.UseText(path.Cusip, cusip, cusipSegment),
            Allocation = draft.Use(path.Allocation, allocation, allocationSegment),
        };
    }

    /// <summary>The entry under the security's symbol; or the only entry, where there is only one security.</summary>
    private (Located<T>?, Segment?) Entry<T>(AdjustmentStep step, LabelField field, Deliverable item)
    {
        var entries = step
            .Block.All<KeyedValue<T>>(field)
            .SelectMany(k => k.Value.Entries.Select(e => (Entry: e, k.Segment)))
            .ToList();
        var found = entries.FindAll(e =>
            e.Entry.Symbol is { } key && CompanyNames.Squeeze(key.Value) == CompanyNames.Squeeze(item.Symbol)
        );
        var securities = step
            .Block.All<DeliverableValue>(LabelField.Deliverable)
            .SelectMany(d => d.Value.Baskets)
            .SelectMany(b => b.Components)
            .Where(c => c.Item.Kind == DeliverableKind.Security)
            .Select(c => c.Item.Symbol)
            .Distinct()
            .Count();
        if (found.Count == 0 && securities == 1 && entries is [{ Entry.Symbol: null }])
        {
            found = entries;
        }

        // A second entry for the same symbol is accounted for only if it says the same.
        used.UnionWith(
            found
                .Select(e => e.Entry)
                .Where(e => e.Value is { } value && found[0].Entry.Value is { } first && Equals(value.Value, first.Value))
        );
        return found.Count > 0 ? (found[0].Entry.Value, found[0].Segment) : (null, null);
    }

    private static bool Covers(string delayed, Deliverable item)
    {
        var words = delayed.Split(' ', '/', ',');
        var part = Array.FindIndex(words, w =>
            w.StartsWith("component", StringComparison.OrdinalIgnoreCase)
            || w.StartsWith("portion", StringComparison.OrdinalIgnoreCase)
        );
        var cash = words.Contains("cash", StringComparer.OrdinalIgnoreCase);
        return part < 0 && !cash ? true
            : item.Kind == DeliverableKind.Security ? part > 0 && words.Take(part).Contains(item.Symbol)
            : cash;
    }
}
