using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Extract.Assembling;

/// <summary>One product, date and deliverable of a block: what becomes an adjustment.</summary>
internal sealed record AdjustmentStep(TermBlock Block, Product Product, Located<DateOnly>? Date, List<SymbolMention> Symbols)
{
    public Segment? DateSegment { get; init; }

    /// <summary>Null where the symbols come from the subject or a table.</summary>
    public Segment? SymbolSegment { get; init; }
    public ParsedBasket? Basket { get; init; }
    public Segment? BasketSegment { get; init; }
    public List<SeriesRow> Series { get; init; } = [];

    /// <summary>An earlier step has already scaled these contracts.</summary>
    public bool Later { get; init; }
}

/// <summary>Works out which adjustments a memo states.</summary>
internal static class StepFinder
{
    private const int MostBlocks = 50;

    public static List<AdjustmentStep> Find(MemoDraft draft, bool fixesCash)
    {
        var blocks = TermBlock.Split([.. draft.Layout.Segments.Take(DocumentLimits.Labels)]);
        if (blocks.Count == 0)
        {
            blocks.Add(new TermBlock(null, null));
        }

        var rows = draft.Layout.Figures.OfType<SeriesRow>().ToList();
        if (rows.Count > 0)
        {
            return
            [
                .. rows.GroupBy(r =>
                        (
                            Old: r.Old.Value,
                            New: r.New.Value,
                            Block: blocks.FindLast(b => b.Segments.Count > 0 && b.Segments[0].Label.Start < r.At.Start)
                                ?? blocks[0]
                        )
                    )
                    .Select(g =>
                        Dated(
                            draft,
                            g.Key.Block,
                            Product.Option,
                            [new SymbolMention(g.First().Old, g.First().New)],
                            fixesCash: false
                        ) with
                        {
                            Series = [.. g],
                        }
                    ),
            ];
        }

        // A block that only repeats a date, as under a second heading, states nothing.
        var stating = blocks.Where(b => b.Segments.Exists(s => s.Field != LabelField.EffectiveDate)).Take(MostBlocks).ToList();
        return [.. (stating.Count > 0 ? stating : [blocks[0]]).SelectMany(block => OfBlock(draft, block, fixesCash))];
    }

    private static IEnumerable<AdjustmentStep> OfBlock(MemoDraft draft, TermBlock block, bool fixesCash)
    {
        var labelled = new[] { (Product.Option, LabelField.OptionSymbols), (Product.Future, LabelField.FuturesSymbols) }
            .SelectMany(p =>
                block
                    .All<SymbolsValue>(p.Item2)
                    .Where(s => s.Value.StatesChanges)
                    .Select(s => (Product: p.Item1, s.Value.Mentions, Segment: (Segment?)s.Segment))
            )
            .ToList();
        var fromSubject = (draft.Header.Subject?.Symbols ?? [])
            .Where(s => s.Product == (block.Product ?? s.Product))
            .GroupBy(s => s.Product)
            .Select(g => (Product: g.Key, Mentions: g.Select(s => s.Mention).ToList(), Segment: (Segment?)null))
            .ToList();
        var groups =
            labelled.Count > 0 ? labelled
            : fromSubject.Count > 0 ? fromSubject
            : [SymbolsInProse(draft, block)];
        return groups
            .GroupBy(g => g.Product)
            .SelectMany(g =>
                Expand(
                    Dated(draft, block, g.Key, [.. g.SelectMany(x => x.Mentions).Take(200)], fixesCash) with
                    {
                        SymbolSegment = g.First().Segment,
                    }
                )
            );
    }

    private static (Product, List<SymbolMention>, Segment?) SymbolsInProse(MemoDraft draft, TermBlock block)
    {
        var listed = block.Segments.Find(s =>
            s.Field != LabelField.Underlying && s.Value is SymbolsValue { Mentions.Count: > 0 }
        );
        var mentions = (listed?.Value as SymbolsValue)?.Mentions ?? RootMentions.First(draft.Text, draft.Layout.Body);
        return (
            block.Product ?? (mentions.Exists(m => OptionRoot.IsFuture(m.Old.Value)) ? Product.Future : Product.Option),
            mentions,
            listed
        );
    }

    private static AdjustmentStep Dated(
        MemoDraft draft,
        TermBlock block,
        Product product,
        List<SymbolMention> symbols,
        bool fixesCash
    )
    {
        var date =
            fixesCash ? draft.Header.Date
            : block.Date?.Value is DateValue stated ? stated.Date
            : draft.Header.Subject?.DateUnknown == true ? null
            : draft.Prose.EffectiveDates.FirstOrDefault() ?? draft.Header.Subject?.Date ?? draft.Prose.ExDates.FirstOrDefault();
        return new AdjustmentStep(block, product, date, symbols) { DateSegment = fixesCash ? null : block.Date };
    }

    /// <summary>One step for each date that the symbols, deliverables or strikes name, and on it, one for each deliverable.</summary>
    private static IEnumerable<AdjustmentStep> Expand(AdjustmentStep whole)
    {
        var baskets = whole
            .Block.All<DeliverableValue>(LabelField.Deliverable)
            .SelectMany(d => d.Value.Baskets.Select(b => (Basket: b, d.Segment)))
            .ToList();
        var dates = whole
            .Symbols.Select(s => s.Date ?? whole.Date)
            .Concat(
                baskets
                    .Select(b => b.Basket.Date)
                    .Concat(
                        whole.Block.All<StrikeRulesValue>(LabelField.StrikePrices).SelectMany(r => r.Value.Rules).Select(r => r.Date)
                    )
                    .Where(d => d is not null)
            )
            .DefaultIfEmpty(whole.Date)
            .DistinctBy(d => d?.Value)
            .OrderBy(d => d?.Value)
            .Take(10)
            .ToList();
        var adjusted = new HashSet<string>();
        foreach (var date in dates)
        {
            var symbols = whole.Symbols.FindAll(s => s.Date?.Value == date?.Value || s.Date is null);

            // On a later date that only the deliverable or strikes name, a root has already taken its new symbol.
            symbols =
            [
                .. symbols.Select(s =>
                    s.Date is null && adjusted.Contains((s.New ?? s.Old).Value) ? new SymbolMention(s.New ?? s.Old, s.New) : s
                ),
            ];
            var later = symbols.Exists(s => adjusted.Contains(s.Old.Value));
            foreach (
                var group in symbols
                    .GroupBy(s => Choose(s, date?.Value))
                    .Select(g => (Pick: g.Key, Symbols: g.ToList()))
                    .DefaultIfEmpty((Choose(null, date?.Value), []))
            )
            {
                yield return whole with
                {
                    Date = date?.Value == whole.Date?.Value ? whole.Date : date,
                    Symbols = group.Symbols,
                    Basket = group.Pick.Basket,
                    BasketSegment = group.Pick.Segment,
                    Later = later,
                };
            }

            adjusted.UnionWith(symbols.Select(s => (s.New ?? s.Old).Value));
        }

        (ParsedBasket? Basket, Segment? Segment) Choose(SymbolMention? symbol, DateOnly? date) =>
            baskets
                .Where(b =>
                    !(b.Basket.Date?.Value > date)
                    && (b.Basket.Roots.Count == 0 || Names(b.Basket, symbol?.New) || Names(b.Basket, symbol?.Old))
                )
                .OrderByDescending(b => b.Basket.Date?.Value)
                .ThenByDescending(b => Names(b.Basket, symbol?.New))
                .ThenByDescending(b => b.Basket.Roots.Count)
                .FirstOrDefault();
    }

    // A FLEX root delivers what its ordinary root does.
    private static bool Names(ParsedBasket basket, Located<string>? root) =>
        root is not null
        && basket.Roots.Exists(r =>
            r.Value == root.Value || (OptionRoot.FlexPrefix(root.Value) is not null && r.Value == root.Value[1..])
        );
}
