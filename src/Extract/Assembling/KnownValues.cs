using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Assembling;

/// <summary>The symbols, dates and numbers that went into fields, and so may be mentioned again.</summary>
internal sealed class KnownValues
{
    private const decimal StandardLot = 100;

    private readonly Memo memo;

    public KnownValues(MemoDraft draft)
    {
        memo = draft.Memo;
        var underlying = draft.Layout.Values<SymbolsValue>(LabelField.Underlying).SelectMany(v => v.Mentions);
        var mentions = underlying.Concat(draft.Header.Subject?.Symbols.Select(s => s.Mention) ?? []).ToList();
        var baskets = draft.Layout.Values<DeliverableValue>(LabelField.Deliverable).SelectMany(v => v.Baskets);
        Components = [.. baskets.SelectMany(b => b.Components), .. draft.Prose.Prior];
        Symbols =
        [
            .. memo.Symbols(),
            .. memo.Roots().SelectMany(root => new[] { OptionRoot.Stem(root), OptionRoot.WithoutFlex(root) }),
            .. mentions.SelectMany(m => new[] { m.Old.Value, (m.New ?? m.Old).Value }),
        ];
        EffectiveDates =
        [
            .. memo.Adjustments.Select(a => a.EffectiveDate).Concat(mentions.Select(m => m.Date?.Value)).OfType<DateOnly>(),
        ];
        DateOnly?[] calendar = [memo.Date, memo.RecordDate, memo.PayableDate, memo.ExDate];
        Dates =
        [
            .. EffectiveDates,
            .. calendar.Concat(memo.Adjustments.Select(a => a.AcceleratedExpiration)).OfType<DateOnly>(),
            .. memo.Adjustments.SelectMany(a => a.Series).Select(s => s.Expiration),
        ];
        Amounts = [.. AmountsOf(draft).OfType<decimal>()];
        Quantities = [.. QuantitiesOf(draft).OfType<decimal>()];
    }

    /// <summary>The new and the old deliverable, as printed.</summary>
    public List<ParsedComponent> Components { get; }
    public HashSet<string> Symbols { get; }

    /// <summary>The dates on which a root or its underlying changes.</summary>
    public HashSet<DateOnly> EffectiveDates { get; }
    public HashSet<DateOnly> Dates { get; }
    public HashSet<decimal> Amounts { get; }
    public HashSet<decimal> Quantities { get; }

    /// <summary>What a share may be said to receive: in all, or on top of itself.</summary>
    public IEnumerable<decimal> Ratios()
    {
        if (memo.Ratio is { } ratio)
        {
            yield return ratio;
            if (memo.Event is MemoEvent.Split or MemoEvent.StockDividend)
            {
                yield return ratio - 1;
            }
        }

        // Where one memo has two events, the ratio of the other shows only in the shares.
        if (memo.Ratio is null || memo.OtherEvents.Any(MemoEvents.IsEconomic))
        {
            foreach (var shares in memo.Adjustments.SelectMany(a => a.Deliverables.Shares().Values))
            {
                yield return shares / StandardLot;
            }
        }
    }

    private IEnumerable<decimal?> AmountsOf(MemoDraft draft)
    {
        var notes = Components
            .Where(c => c.Parts.ContainsKey("note"))
            .SelectMany(c => Tokenizer.Read(draft.Text, c.Parts["note"]));
        return
        [
            memo.CashPerShare,
            .. Components.Select(c => c.Item.Amount),
            .. memo.Adjustments.Select(a => a.StrikeReduction),
            .. memo.Adjustments.Select(a => a.Multiplier),
            .. notes.Select(token => token.Value),
            .. draft.Sums.Where(sum => sum.Holds).SelectMany(sum => sum.Operands.Concat(sum.Sides)).Cast<decimal?>(),
        ];
    }

    private IEnumerable<decimal?> QuantitiesOf(MemoDraft draft) =>
        [
            1,
            StandardLot,
            .. Ratios().SelectMany(ratio => new decimal?[] { ratio, ratio is > 0 and < 1 ? Math.Round(1 / ratio, 2) : null }),
            .. Components.Select(c => c.Item.Quantity),
            .. memo.Adjustments.SelectMany(a => new[] { a.Multiplier, a.ContractMultiplier, a.StrikeDivisor, a.StrikeReduction }),
            .. draft.Layout.Figures.OfType<WorkedFormula>().SelectMany(w => w.Numbers).Cast<decimal?>(),
        ];
}
