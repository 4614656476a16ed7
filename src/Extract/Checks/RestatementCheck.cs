using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks;

/// <summary>Dates, ratios, symbols, names and CUSIPs that the prose states again must be the same.</summary>
internal static partial class RestatementCheck
{
    public const string Code = "restated";

    public static void Run(Draft draft, KnownValues known)
    {
        EffectiveDates(draft, known);
        Expirations(draft);
        Ratios(draft);
        Symbols(draft, known);
        LabelledSymbols(draft);
        Cusips(draft);
    }

    /// <summary>Names vary too freely for any difference to be a fault. A second identical spelling raises confidence, and one a single character off is a doubt.</summary>
    public static void RepeatedNames(Draft draft, IEnumerable<KeyValuePair<string, string>> fields)
    {
        var squeezed = Names.Squeeze(draft.Text[..Math.Min(draft.Text.Length, 50_000)]);
        foreach (
            var (path, name) in fields
                .Where(f => f.Key == "/issuer" || f.Key.EndsWith("/name", StringComparison.Ordinal))
                .Take(100)
        )
        {
            var core = Names.Core(name);
            if (core.Length > 0 && squeezed.AsSpan().Count(core) > 1)
            {
                draft.Findings.Pass(path, Code, "Is spelled the same elsewhere in the memo.");
            }
            else if (
                core.Length > 6
                && Enumerable
                    .Range(0, Math.Max(0, squeezed.Length - core.Length))
                    .Any(i => OneApart(squeezed.AsSpan(i, core.Length), core))
            )
            {
                draft.Findings.Doubt(path, Code, $"\"{name}\" is spelled one character differently elsewhere in the memo.");
            }
        }
    }

    private static void EffectiveDates(Draft draft, KnownValues known)
    {
        var memo = draft.Memo;
        var labelled = draft
            .Layout.Values<DateValue>(Field.EffectiveDate)
            .Select(v => v.Date)
            .Concat(draft.Layout.Values<DeliverableValue>(Field.Deliverable).SelectMany(v => v.Baskets).Select(b => b.Date))
            .Concat(draft.Layout.Values<StrikeRulesValue>(Field.StrikePrices).SelectMany(v => v.Rules).Select(r => r.Date))
            .OfType<Located<DateOnly>>()
            .Take(40);
        var stated = draft.Prose.EffectiveDates.Concat(draft.Prose.ExDates).Concat(labelled).ToList();
        foreach (var (i, adjustment) in memo.Adjustments.Index())
        {
            var path = $"/adjustments/{i}/effectiveDate";
            var own = draft.OriginOf(path)?.At;
            if (memo.Event == MemoEvent.CashInLieu || stated.Exists(d => d.Value == adjustment.EffectiveDate && d.At != own))
            {
                draft.Findings.Pass(
                    path,
                    Code,
                    memo.Event == MemoEvent.CashInLieu ? "Is the memo's date, as it fixes cash in lieu." : "Is stated twice."
                );
            }
            else if (own is { } at && draft.Header.Subject?.At.Contains(at.Start) == true && adjustment.EffectiveDate is not null)
            {
                draft.Flag(Outcome.Doubt, path, CorroborationCheck.Code, "The effective date is only in the subject.", at);
            }
        }

        // With dated steps, the ex-date is the first, and so is the date under the label.
        var misfits = draft
            .Prose.ExDates.Concat(
                draft.Layout.Values<DateValue>(Field.EffectiveDate).Take(1).Select(v => v.Date).OfType<Located<DateOnly>>()
            )
            .Where(d => d.Value != (memo.ExDate ?? d.Value));
        foreach (
            var date in stated
                .Where(d => !known.EffectiveDates.Contains(d.Value))
                .Union(misfits)
                .Where(_ => memo.Event != MemoEvent.CashInLieu && memo.FirstEffectiveDate() is not null)
        )
        {
            draft.Flag(
                Outcome.Failed,
                "/adjustments/0/effectiveDate",
                Code,
                $"The text gives {date.Value.Iso()} as an effective date, but the terms say {memo.FirstEffectiveDate()?.Iso()}.",
                date.At,
                date.Value.Iso()
            );
        }
    }

    private static void Expirations(Draft draft)
    {
        var stated = draft
            .Layout.Values<DateValue>(Field.NewExpiration)
            .Select(v => v.Date)
            .OfType<Located<DateOnly>>()
            .Take(40)
            .Concat(draft.Prose.AcceleratedDates)
            .ToList();
        foreach (var (i, adjustment) in draft.Memo.Adjustments.Index().Where(a => a.Item.AcceleratedExpiration is not null))
        {
            var (path, date) = ($"/adjustments/{i}/acceleratedExpiration", adjustment.AcceleratedExpiration);
            if (stated.Find(d => d.Value != date) is { } other)
            {
                draft.Flag(
                    Outcome.Failed,
                    path,
                    Code,
                    $"The new expiration is also given as {other.Value.Iso()}.",
                    other.At,
                    other.Value.Iso()
                );
            }
            else if (
                date == adjustment.EffectiveDate
                || Dates.Anywhere().AllIn(draft.Text, draft.Layout.Body).Where(m => Dates.Parse(m.Value) == date).Skip(1).Any()
            )
            {
                draft.Findings.Pass(path, Code, "Is stated twice.");
            }
        }
    }

    private static void Ratios(Draft draft)
    {
        // Where a reverse split comes with another event, the memo's ratio is that event's, and the split shows only in the shares.
        if (
            draft.Memo is { Event: < MemoEvent.ReverseSplit, PriorDeliverables: [] } combined
            && combined.Involves(MemoEvent.ReverseSplit)
            && draft.Prose.SplitRatios is [var split, ..]
            && !combined.Adjustments[0].Deliverables.Shares().Values.Any(shares => Numbers.Agree(100 * split.Value, shares))
        )
        {
            draft.Flag(
                Outcome.Doubt,
                "/adjustments/0/deliverables",
                Code,
                $"No quantity in the deliverable follows from the {draft.Quote(split.At)} split.",
                split.At
            );
        }

        if (draft.Memo is not { Ratio: { } ratio, Event: MemoEvent.Split or MemoEvent.ReverseSplit or MemoEvent.StockDividend })
        {
            return;
        }

        var inSubject = draft.Header.Subject is { } subject ? Prose.SplitsIn(draft.Text, subject.At) : [];
        foreach (var other in draft.Prose.SplitRatios.Concat(inSubject).Where(r => !Numbers.Agree(r.Value, ratio)))
        {
            draft.Flag(Outcome.Failed, "/ratio", Code, $"{draft.Quote(other.At)} is not a ratio of {ratio.Plain()}.", other.At);
        }
    }

    private static void Symbols(Draft draft, KnownValues known)
    {
        var (text, memo) = (draft.Text, draft.Memo);
        var words = Capitals().Matches(text).ToLookup(m => Names.Squeeze(m.Value), m => (Extent)m);
        var baskets = draft.Layout.Values<DeliverableValue>(Field.Deliverable).Select(v => v.At).Take(100).ToList();
        foreach (var (i, adjustment) in memo.Adjustments.Index())
        {
            foreach (var (j, item) in adjustment.Deliverables.Index().Where(d => d.Item.Symbol is not null))
            {
                if (words[Names.Squeeze(item.Symbol)].Any(at => !baskets.Exists(b => b.Contains(at.Start))))
                {
                    draft.Findings.Pass($"/adjustments/{i}/deliverables/{j}/symbol", Code, "Is named elsewhere in the memo.");
                }
            }

            foreach (var (j, change) in adjustment.Symbols.Index())
            {
                var path = $"/adjustments/{i}/symbols/{j}/old";
                var inBody = new[] { change.Old, change.Old.TrimStart("1234".ToCharArray()) }.Any(root =>
                    words[Names.Squeeze(root)].Any(at => at.Start >= draft.Layout.Body.Start)
                );
                if (!inBody)
                {
                    draft.Flag(
                        Outcome.Doubt,
                        path,
                        CorroborationCheck.Code,
                        $"{change.Old} is only in the subject.",
                        draft.OriginOf(path)!.At
                    );
                }
            }
        }

        var stories = draft
            .Layout.Sentences.Where(s => !s.AmongTerms || memo.Event == MemoEvent.SettlementNotice)
            .Take(200)
            .SelectMany(s => Capitals().AllIn(text, s.At));
        foreach (var word in stories.Where(m => m.Length > 1 && known.IsStraySymbol(m.Value)).DistinctBy(m => m.Value).Take(50))
        {
            if (known.Symbols.FirstOrDefault(s => OneApart(s, word.Value)) is { } near)
            {
                draft.Flag(
                    Outcome.Doubt,
                    "/adjustments/0/symbols",
                    Code,
                    $"The prose has {word.Value}, one character from {near}.",
                    word
                );
            }
        }
    }

    /// <summary>Symbols under a label that state no change: the underlying's, and roots listed again.</summary>
    private static void LabelledSymbols(Draft draft)
    {
        var roots = draft.Memo.Roots().ToHashSet();
        var delivered = draft.Memo.Adjustments.SelectMany(a => a.Deliverables).Select(d => d.Symbol).OfType<string>().ToHashSet();
        foreach (var segment in draft.Layout.Segments.Take(1000))
        {
            var strays = segment.Value switch
            {
                SymbolsValue value when segment.Field == Field.Underlying => value
                    .Mentions.SelectMany(m => new[] { m.Old, m.New })
                    .OfType<Located<string>>()
                    .Where(s => !delivered.Contains(s.Value) && !roots.Any(root => IsRootOf(s.Value, root))),
                SymbolsValue value => value.Mentions.Select(m => m.Old).Where(s => !roots.Contains(s.Value)),
                DeliverableValue value => value.Baskets.SelectMany(b => b.Roots).Where(s => !roots.Contains(s.Value)),
                _ => [],
            };
            foreach (var stray in strays)
            {
                draft.Flag(
                    Outcome.Failed,
                    "/adjustments/0/symbols",
                    Code,
                    $"{stray.Value}, under {draft.Quote(segment.Label)}, is none of the roots or securities.",
                    stray.At
                );
            }
        }
    }

    private static bool OneApart(ReadOnlySpan<char> a, ReadOnlySpan<char> b) =>
        a.Length == b.Length
        && a.CommonPrefixLength(b) is var same
        && same < a.Length
        && a[(same + 1)..].SequenceEqual(b[(same + 1)..]);

    // An adjusted root has room for only four letters of the ticker.
    private static bool IsRootOf(string ticker, string root) =>
        OptionRoot.Stem(root) is var stem
        && (
            OptionRoot.Stem(ticker) == stem
            || (stem.Length >= 4 && stem != root && ticker.StartsWith(stem, StringComparison.Ordinal))
        );

    private static void Cusips(Draft draft)
    {
        var cusips = draft.Memo.Adjustments.SelectMany(a => a.Deliverables).Select(d => d.Cusip).ToHashSet();
        foreach (
            var m in draft
                .Layout.Sentences.Where(s => !s.AmongTerms)
                .Take(200)
                .SelectMany(s => CusipShape().AllIn(draft.Text, s.At))
                .Where(m => !cusips.Contains(m.Value))
        )
        {
            draft.Flag(
                Outcome.Doubt,
                "/adjustments/0/deliverables",
                Code,
                $"The prose gives CUSIP {m.Value}, which is not in the terms.",
                m
            );
        }
    }

    [GeneratedRegex(@"(?<![\w.])[1-9]?[A-Z][A-Z0-9]{0,6}(?:\.[A-Z]{1,2})?(?!\w)", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Capitals();

    [GeneratedRegex(@"(?<![\w.,$])[0-9A-Z][0-9]{2}[0-9A-Z]{5}[0-9]\b", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex CusipShape();
}
