using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks;

/// <summary>Symbols, names and CUSIPs that the memo mentions again must be the same.</summary>
internal static partial class IdentifierCheck
{
    private const string Code = RestatementCheck.Code;

    public static void Run(Draft draft, KnownValues known)
    {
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
