using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks.Fields;

/// <summary>A deliverable's components carry no condition, are of known kinds, and are numbered without a gap.</summary>
internal static partial class ComponentCheck
{
    public static void Run(MemoDraft draft)
    {
        foreach (var (item, path) in draft.Scopes().SelectMany(scope => scope.Items))
        {
            HasNoCondition(draft, item, path);
            IsOfKnownKind(draft, item, path);
        }

        foreach (var (i, item) in draft.Memo.PriorDeliverables.Index())
        {
            IsOfKnownKind(draft, item, FieldPath.Memo.PriorDeliverables[i]);
        }

        foreach (var basket in draft.Layout.Values<DeliverableValue>(LabelField.Deliverable).SelectMany(v => v.Baskets))
        {
            IsNumberedInOrder(draft, basket.Components);
            basket.Components.ForEach(component => IsDescribedAsInTheStory(draft, component));
        }

        NamesNoOtherCurrency(draft);
    }

    private static void HasNoCondition(MemoDraft draft, Deliverable item, FieldPath path)
    {
        if (item.Note is not { } note)
        {
            return;
        }

        if (item.Delayed && (Deliverable.IsOnDelay(note) || LessFees().IsMatch(note)))
        {
            draft.Checks.Pass(path.Note, DoubtKind.Condition, "Is a routine note on delayed settlement.");
        }
        else
        {
            draft.Checks.Doubt(path.Note, DoubtKind.Condition, $"A component has a condition: \"{note}\".");
        }
    }

    private static void IsOfKnownKind(MemoDraft draft, Deliverable item, FieldPath path)
    {
        if (item.SecurityType == SecurityType.Other)
        {
            draft.Checks.Doubt(path.SecurityType, DoubtKind.UnusualTerms, "The kind of security could not be told.");
        }
    }

    /// <summary>A class or restriction makes another security, so a story that describes this one must have it too.</summary>
    private static void IsDescribedAsInTheStory(MemoDraft draft, ParsedComponent component)
    {
        var story = draft.Layout.Sentences.Select(sentence => sentence.At.Of(draft.Text)).ToList();

        // Options are not listed on preferred shares, so the story must say how they came in.
        var isPreferred = component.Item.SecurityType == SecurityType.Preferred;
        if (!component.Parts.TryGetValue("securityType", out var descriptor) || !(isPreferred || story.Exists(DescribesIt)))
        {
            return;
        }

        var qualifiers = Qualifier().AllIn(draft.Text, descriptor);
        if (
            qualifiers.FirstOrDefault(q => !story.Exists(s => s.Contains(q.Value, StringComparison.OrdinalIgnoreCase))) is
            { } stray
        )
        {
            var message = $"The terms call {component.Item.Symbol} {draft.Quote(stray)}, and the story does not.";
            draft.Doubt(draft.PathNear(stray.Index), DoubtKind.Restated, message, stray);
        }

        bool DescribesIt(string sentence) =>
            sentence.Contains($"({component.Item.Symbol}) Common", StringComparison.OrdinalIgnoreCase)
            || sentence.Contains($"({component.Item.Symbol}) Ordinary", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A list of one has no number; a longer one has none, or counts from one.</summary>
    private static void IsNumberedInOrder(MemoDraft draft, List<ParsedComponent> components)
    {
        var numbers = components.ConvertAll(c => c.Ordinal);
        if (numbers.TrueForAll(n => n is null) || (numbers.Count > 1 && numbers.Index().All(n => n.Item == n.Index + 1)))
        {
            return;
        }

        var at = new TextSpan(components[0].At.Start, components[^1].At.End);
        var message = $"The components are numbered {string.Join(", ", numbers)}, so one may be missing.";
        draft.Doubt(draft.PathNear(at.Start), DoubtKind.ListNumbering, message, at);
    }

    /// <summary>Cash that took the currency is doubted with the terms. This is for a currency that no component took.</summary>
    private static void NamesNoOtherCurrency(MemoDraft draft)
    {
        var isTaken = draft.Memo.Adjustments.Any(a => a.Deliverables.Any(d => d.IsForeignCash));
        if (!isTaken && draft.Currencies.Find(c => c.Value != Currencies.UsDollar) is { } foreign)
        {
            var message = $"The memo speaks of another currency than US dollars: {draft.Quote(foreign.At)}.";
            draft.Doubt(FieldPath.Memo, DoubtKind.Currency, message, foreign.At);
        }
    }

    [GeneratedRegex(
        @"\b(?:(?:class|series) [A-Z0-9]{1,4}|subordinated?|(?:non-? ?)?(?:voting|transferable)|prefer(?:red|ence)|convertible|redeemable|tracking)\b",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Qualifier();

    [GeneratedRegex(
        @"^less (?:any )?(?:applicable )?(?:fees|withholdings?)(?: (?:and|or) (?:fees|withholdings?))?(?:, if any)?\.?$",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex LessFees();
}
