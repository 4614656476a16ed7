using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;

namespace MemoPipeline.Extract.Checks;

/// <summary>The symbols, names, dates and numbers that went into fields, and so may be mentioned again.</summary>
internal sealed partial class KnownValues
{
    private static readonly HashSet<string> Acronyms =
    [
        .. "OCC NSCC DTC DTCC ADS ADR ADSS ETF ETN OTC NYSE NASDAQ CBOE BATS ARCA AMEX TSX CUSIP FLEX SEC USD CVR REIT LP LLC PLC NV SA AG SE US USA UK II III IV VI XII AM PM ET CT WI A B C D I".Split(
            ' '
        ),
    ];

    private static readonly HashSet<string> Vocabulary = new(StockRemarks.AllWords, StringComparer.OrdinalIgnoreCase);

    public KnownValues(Draft draft)
    {
        var memo = draft.Memo;
        var underlying = draft.Layout.Values<SymbolsValue>(Field.Underlying).SelectMany(v => v.Mentions).ToList();
        var steps = underlying.Concat(draft.Header.Subject?.Symbols.Select(s => s.Mention) ?? []).ToList();
        var items = memo.Adjustments.SelectMany(a => a.Deliverables).Concat(memo.PriorDeliverables).ToList();
        Symbols =
        [
            .. memo.Symbols(),
            .. memo.Roots().Select(OptionRoot.Stem),
            .. underlying.SelectMany(m => new[] { m.Old.Value, (m.New ?? m.Old).Value }),
        ];
        NameWords = new(
            items
                .Select(d => d.Name)
                .Append(memo.Issuer)
                .OfType<string>()
                .SelectMany(n => Word().Matches(n))
                .Select(m => m.Value),
            StringComparer.OrdinalIgnoreCase
        );
        EffectiveDates =
        [
            .. memo.Adjustments.Select(a => a.EffectiveDate).Concat(steps.Select(m => m.Date?.Value)).OfType<DateOnly>(),
        ];
        Dates =
        [
            .. EffectiveDates,
            .. memo
                .Adjustments.Select(a => a.AcceleratedExpiration)
                .Concat([memo.Date, memo.RecordDate, memo.PayableDate])
                .OfType<DateOnly>(),
        ];
        Numbers =
        [
            .. items
                .SelectMany(d => new[] { d.Quantity, d.Amount })
                .Concat(memo.Adjustments.SelectMany(a => new[] { a.Multiplier, a.StrikeDivisor, a.StrikeReduction }))
                .Concat([memo.Ratio, memo.CashPerShare, 100])
                .OfType<decimal>(),
        ];
    }

    public HashSet<string> Symbols { get; }
    public HashSet<string> NameWords { get; }

    /// <summary>The dates on which a root or its underlying changes.</summary>
    public HashSet<DateOnly> EffectiveDates { get; }
    public HashSet<DateOnly> Dates { get; }
    public HashSet<decimal> Numbers { get; }

    /// <summary>A word in capitals that is no known symbol, name, acronym or ordinary word.</summary>
    public bool IsStraySymbol(string word) =>
        !word.AsSpan().ContainsAnyInRange('a', 'z')
        && !Symbols.Contains(word)
        && !Acronyms.Contains(word)
        && !NameWords.Contains(word)
        && !Vocabulary.Contains(word);

    [GeneratedRegex(@"[0-9]{0,4}\p{L}[\p{L}0-9]{0,40}(?:\.[A-Z]{1,2}\b(?!\.))?|[0-9]{1,9}", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Word();
}
