using MemoPipeline.Extract.Linear;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Labelling;

/// <summary>What the segment classifier sees: the label's wording, the value's shape, and the position.</summary>
internal static class SegmentFeatures
{
    private const int LongestLabel = 120;

    private static readonly WordingCache<Feature[]> OfLabels = new(OfLabel);

    public static List<Feature> Of(LabelQuery query) =>
        [
            .. OfLabels.Of(query.Label),
            new("after:" + query.Previous, 0.5f),
            new(query.AmongTerms ? "in:terms" : "in:prose"),
            .. Shapes(query).DefaultIfEmpty("none").Select(s => new Feature("shape:" + s, 2)),
        ];

    public static IEnumerable<Feature> Trigrams(string text, string prefix, float weight)
    {
        var edged = $"_{text}_";
        return Enumerable
            .Range(0, Math.Min(text.Length, LongestLabel))
            .Select(i => string.Concat(prefix, edged.AsSpan(i, 3)))
            .Distinct()
            .Select(name => new Feature(name, weight));
    }

    private static Feature[] OfLabel(string label)
    {
        var words = label.Split(' ');
        return
        [
            .. words.Distinct().Select(w => new Feature("word:" + w)),
            .. Trigrams(label, "tri:", 0.3f),
            new("last:" + words[^1]),
        ];
    }

    private static IEnumerable<string> Shapes(LabelQuery query)
    {
        var room = query.Value with { End = Math.Min(query.Value.End, query.Value.Start + 400) };
        if (query.Text.AsSpan(room.Start, room.Length).IsWhiteSpace())
        {
            yield return "label";
        }

        foreach (
            var field in new[]
            {
                LabelField.EffectiveDate,
                LabelField.OptionSymbols,
                LabelField.Deliverable,
                LabelField.ContractMultiplier,
                LabelField.StrikePrices,
                LabelField.Allocation,
                LabelField.Cusips,
            }
        )
        {
            var shape = ValueParser.Parse(field, query.Text, room) switch
            {
                null => null,
                SymbolsValue { Mentions: [] } => "unchanged",
                SymbolsValue { Mentions: [var first, ..] } symbols => !symbols.StatesChanges ? "roots"
                : OptionRoot.IsFuture(first.Old.Value) ? "futures"
                : "changes",
                NumberValue { Example: not null } => "example",
                NumberValue number => number.Number.Value switch
                {
                    1 => "one",
                    >= 100 => "hundreds",
                    _ => "factor",
                },
                _ => field.ToString(),
            };
            if (shape is not null)
            {
                yield return shape;
            }
        }
    }
}
