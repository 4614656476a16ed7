using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks.Fields;

/// <summary>Symbols and names that the memo mentions again must be the same.</summary>
internal static partial class IdentifierCheck
{
    /// <summary>A shorter name is often one character from some other word.</summary>
    private const int ShortestMisspeltName = 7;

    private const int FewestWordsInFamilyName = 4;

    public static void Run(MemoDraft draft)
    {
        var words = Capitals()
            .PlacesIn(draft.Text, new TextSpan(0, draft.Text.Length))
            .ToLookup(at => CompanyNames.Squeeze(at.Of(draft.Text)), at => at.Start);
        foreach (var scope in draft.Scopes())
        {
            SecuritiesAreNamedElsewhere(draft, scope, words);
            RootsAreInTheBody(draft, scope, words);
        }

        LabelledSymbolsAreKnown(draft);
        UnderlyingFollowsRoots(draft);
        SeriesGoWhereTheTextSays(draft, words);
    }

    /// <summary>
    /// Names vary too freely for any difference to be a fault. A second identical spelling raises confidence, and one a
    /// single character off is a doubt.
    /// </summary>
    public static void RepeatedNames(MemoDraft draft, IEnumerable<KeyValuePair<FieldPath, string>> fields)
    {
        var squeezed = CompanyNames.Squeeze(draft.Text);
        foreach (var (path, name) in fields.Where(f => f.Key.Kind is "issuer" or "name"))
        {
            var core = CompanyNames.Core(name);
            if (core.Length > 0 && squeezed.AsSpan().Count(core) > 1)
            {
                draft.Checks.Pass(path, DoubtKind.Restated, "Is spelled the same elsewhere in the memo.");
            }
            else if (core.Length >= ShortestMisspeltName && HasNearMiss(squeezed, core))
            {
                draft.Checks.Doubt(
                    path,
                    DoubtKind.Restated,
                    $"\"{name}\" is spelled one character differently elsewhere in the memo."
                );
            }
            else if (path.Kind == "name" && OnlyOddWord(squeezed, name) is { } odd)
            {
                draft.Checks.Doubt(path, DoubtKind.Restated, $"The rest of the memo has this name without \"{odd}\".");
            }
        }
    }

    /// <summary>The one word of a long name that the memo has nowhere else. Funds of a family differ by no more.</summary>
    private static string? OnlyOddWord(string squeezedText, string name)
    {
        var words = name.Split(' ')
            .Where(word => CompanyNames.Squeeze(word) is { Length: > 1 } letters && !CompanyNames.IsLegalForm(letters))
            .ToList();
        var odd = words.FindAll(word => squeezedText.AsSpan().Count(CompanyNames.Squeeze(word)) == 1);
        return words.Count >= FewestWordsInFamilyName && odd is [var only] ? only : null;
    }

    public static bool OneApart(ReadOnlySpan<char> a, ReadOnlySpan<char> b)
    {
        var same = a.CommonPrefixLength(b);
        return a.Length == b.Length && same < a.Length && a[(same + 1)..].SequenceEqual(b[(same + 1)..]);
    }

    private static bool HasNearMiss(string text, string name) =>
        Enumerable.Range(0, Math.Max(0, text.Length - name.Length)).Any(i => OneApart(text.AsSpan(i, name.Length), name));

    private static void SecuritiesAreNamedElsewhere(MemoDraft draft, AdjustmentScope scope, ILookup<string, int> words)
    {
        var deliverables = draft.Layout.Values<DeliverableValue>(LabelField.Deliverable).Select(v => v.At);
        foreach (var (item, path) in scope.Items.Where(d => d.Item.Symbol is not null))
        {
            if (words[CompanyNames.Squeeze(item.Symbol)].Any(at => !deliverables.Any(d => d.Contains(at))))
            {
                draft.Checks.Pass(path.Symbol, DoubtKind.Restated, "Is named elsewhere in the memo.");
            }
        }
    }

    /// <summary>The body may name a FLEX root by its ordinary root.</summary>
    private static void RootsAreInTheBody(MemoDraft draft, AdjustmentScope scope, ILookup<string, int> words)
    {
        foreach (var (i, change) in scope.Adjustment.Symbols.Index())
        {
            var mentions = words[CompanyNames.Squeeze(change.Old)].Concat(
                words[CompanyNames.Squeeze(OptionRoot.WithoutFlex(change.Old))]
            );
            if (!mentions.Any(draft.Layout.Body.Contains))
            {
                var path = scope.Path.Symbols[i].Old;
                draft.Doubt(path, DoubtKind.Uncorroborated, $"{change.Old} is only in the subject.", draft.OriginOf(path)!.At);
            }
        }
    }

    /// <summary>An index has two listed roots. Where the rows send one FLEX root to both, and the text names only one, a row may be wrong.</summary>
    private static void SeriesGoWhereTheTextSays(MemoDraft draft, ILookup<string, int> words)
    {
        var rows = draft.Layout.Figures.OfType<SeriesRow>().ToList();
        var moves = draft
            .Scopes()
            .Where(scope => scope.Adjustment.Series.Count > 0)
            .SelectMany(scope =>
                scope.Adjustment.Symbols.Select((change, i) => (change.Old, change.New, Path: scope.Path.Symbols[i].New))
            )
            .ToList();
        foreach (var (old, now, path) in moves.Where(move => !IsInText(move.New)))
        {
            if (moves.Find(other => other.Old == old && IsInText(other.New)).New is { } stated)
            {
                var message = $"A row moves {old} to {now}, but the text names only {stated}.";
                draft.Doubt(path, DoubtKind.Restated, message, draft.OriginOf(path)!.At);
            }
        }

        bool IsInText(string? root) => words[CompanyNames.Squeeze(root)].Any(at => !rows.Exists(row => row.At.Contains(at)));
    }

    /// <summary>Where the roots go from one ticker to another, the underlying cannot go the other way.</summary>
    private static void UnderlyingFollowsRoots(MemoDraft draft)
    {
        var roots = draft.Memo.Adjustments.SelectMany(a => a.Symbols).ToList();
        foreach (var change in draft.Layout.Values<SymbolsValue>(LabelField.Underlying).SelectMany(value => value.Mentions))
        {
            if (change.New is { } now && Moves(now.Value, change.Old.Value) && !Moves(change.Old.Value, now.Value))
            {
                var message = $"The underlying goes from {change.Old.Value} to {now.Value}, but the roots go the other way.";
                draft.Fail(FieldPath.Memo.Adjustments[0].Symbols, DoubtKind.Restated, message, now.At);
            }
        }

        bool Moves(string from, string to) =>
            roots.Exists(s => s.New is not null && OptionRoot.IsOn(s.Old, from) && OptionRoot.IsOn(s.New, to));
    }

    /// <summary>Symbols under a label that state no change: the underlying's, and roots listed again.</summary>
    private static void LabelledSymbolsAreKnown(MemoDraft draft)
    {
        var roots = draft.Memo.Roots().ToHashSet();
        var delivered = draft.Memo.Adjustments.SelectMany(a => a.Deliverables).Select(d => d.Symbol).ToHashSet();
        foreach (var segment in draft.Layout.Segments)
        {
            var strays = segment.Value switch
            {
                SymbolsValue value when segment.Field == LabelField.Underlying => value
                    .Mentions.SelectMany(m => new[] { m.Old, m.New ?? m.Old })
                    .Where(s => !delivered.Contains(s.Value) && !roots.Any(root => OptionRoot.IsOn(root, s.Value))),
                SymbolsValue value => value.Mentions.Select(m => m.Old).Where(s => !roots.Contains(s.Value)),
                DeliverableValue value => value.Baskets.SelectMany(b => b.Roots).Where(s => !roots.Contains(s.Value)),
                _ => [],
            };
            foreach (var stray in strays.Distinct())
            {
                var message = $"{stray.Value}, under {draft.Quote(segment.Label)}, is none of the roots or securities.";
                draft.Fail(FieldPath.Memo.Adjustments[0].Symbols, DoubtKind.Restated, message, stray.At);
            }
        }
    }

    [GeneratedRegex(
        @"(?<![\w.])[1-9]?[A-Z][A-Z0-9]{0,6}(?:\.[A-Z]{1,2}|" + Ticker.SecondWord + @")?(?!\w)",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex Capitals();
}
