using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Linear;

namespace MemoPipeline.Extract.Assembling;

/// <summary>What the event classifier sees: the subject's wording, the story's words, and the shape of the terms.</summary>
internal static partial class EventFeatures
{
    public static List<Feature> Of(MemoDraft draft)
    {
        var wording = draft.Header.Subject?.Wording.Value.ToLowerInvariant() ?? "";
        var story = draft
            .Layout.Sentences.Where(s => s.Place == MemoSection.Story)
            .Take(12)
            .SelectMany(s => LowerCaseWord().PlacesIn(draft.Text, s.At).ConvertAll(at => at.Of(draft.Text)));
        return
        [
            .. LowerCaseWord().Matches(wording).Select(m => m.Value).Distinct().Select(w => new Feature("subject:" + w)),
            .. SegmentFeatures.Trigrams(wording, "tri:", 0.15f),
            .. story.Select(word => word[..Math.Min(word.Length, 7)]).Distinct().Select(w => new Feature("story:" + w, 0.25f)),
            .. Shape(draft.Memo).Distinct().Select(s => new Feature("shape:" + s, 1.5f)),
        ];
    }

    private static IEnumerable<string> Shape(Memo memo)
    {
        if (memo.Adjustments is not [var a, ..])
        {
            return ["no terms"];
        }

        var securities = a.Deliverables.Securities();
        var stems = a.Symbols.Select(s => OptionRoot.Stem(s.Old)).ToList();
        var own = securities.Find(d => stems.Exists(stem => d.Symbol?.StartsWith(stem, StringComparison.Ordinal) == true));
        var last = memo.Adjustments[^1].Symbols is [var change, ..] ? change : null;
        (bool Holds, string Name)[] traits =
        [
            (true, $"securities {Math.Min(securities.Count, 2)}"),
            (
                true,
                own is not null ? $"own shares {Math.Sign((own.Quantity ?? 100) - 100)}"
                : securities.Count > 0 ? "others' shares"
                : "no shares"
            ),
            (own is null && securities is [{ Quantity: 100 }] && a.Deliverables.Count == 1, "one for one"),
            (securities.Count > 0 && !securities.Exists(d => CompanyNames.SameIssuer(d.Name, memo.Issuer)), "another issuer"),
            (a.Deliverables.Any(DeliverableKind.Cash), a.Deliverables.Cash() == 0 ? "zero cash" : "cash"),
            (a.Deliverables.Any(DeliverableKind.CashInLieu), "cash in lieu"),
            (securities.Exists(d => d.SecurityType == SecurityType.Right), "rights"),
            (a.StrikeDivisor > 1, a.StrikeDivisor < 1.2m ? "small divisor" : "divisor"),
            (memo.Adjustments.Any(x => x.StrikeReduction > 0), "reduction"),
            (a.Series.Count > 0, "series"),
            (
                memo.PriorDeliverables.Count > 0,
                memo.PriorDeliverables.Any(DeliverableKind.CashInLieu) ? "prior cash in lieu" : "prior"
            ),
            (
                last is not null,
                last?.New == last?.Old ? "root stays"
                : OptionRoot.IsAdjusted(last?.New ?? "1") ? "adjusted root"
                : "renamed root"
            ),
            (a.Settlement is not null, $"settlement {a.Settlement}"),
        ];
        return traits.Where(t => t.Holds).Select(t => t.Name);
    }

    [GeneratedRegex(@"\b[a-z]{4,20}\b", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex LowerCaseWord();
}
