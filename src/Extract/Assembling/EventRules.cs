using MemoPipeline.Extract.Labelling;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Extract.Assembling;

internal enum EventBasis
{
    Subject,
    Body,
    Model,
    None,
}

/// <param name="Score">The classifier's probability for <paramref name="Event"/>.</param>
internal sealed record EventChoice(MemoEvent Event, EventBasis Basis, double Score);

/// <summary>Names the event from the body, for subjects that do not.</summary>
internal static partial class EventRules
{
    /// <summary>The event is named early. One that is only named later is doubted as a second event.</summary>
    private const int SentencesOfAStory = 60;

    public static IEnumerable<MemoEvent> MentionedIn(string text) =>
        Cause().Matches(text).SelectMany(m => m.GroupsAs<MemoEvent>());

    public static List<MemoEvent> FromBody(MemoDraft draft)
    {
        var items = draft.Memo.Adjustments.SelectMany(a => a.Deliverables).ToList();
        var cashOnly = items.Count > 0 && items.TrueForAll(d => d.Kind == DeliverableKind.Cash);

        // The old deliverable is history, and may name rights or shares from earlier events.
        var history = draft.Prose.Prior.LastOrDefault()?.At.End ?? 0;
        var story = string.Join(
            ' ',
            draft
                .Layout.Sentences.Where(s => s.At.End > history && s.Place != MemoSection.Closing)
                .Take(SentencesOfAStory)
                .Select(s => draft.Text[Math.Max(history, s.At.Start)..s.At.End])
        );
        var events = MentionedIn(story).ToHashSet();
        if (draft.Memo.Adjustments.Any(a => a.Series.Count > 0))
        {
            events.Add(MemoEvent.Consolidation);
        }

        if (cashOnly && (events.Remove(MemoEvent.Merger) || events.Count == 0))
        {
            events.Add(MemoEvent.CashSettlement);
        }

        if (events.Contains(MemoEvent.Rights) || events.Contains(MemoEvent.CashDistribution))
        {
            // "Distribution ratio" and "a distribution of" are said of rights and cash too.
            events.Remove(MemoEvent.Distribution);
        }

        return events.Ranked();
    }

    /// <summary>Whether a memo whose subject names no event is a routine notice, or at least names no root and tells of no event.</summary>
    public static bool IsRoutineNotice(MemoDraft draft, Subject subject) =>
        Routine().IsMatch(subject.At.Of(draft.Text)) || (subject.Symbols.Count == 0 && FromBody(draft).Count == 0);

    /// <example>will consolidate</example>
    [GeneratedRegex(
        """
            \b(?:(?<CashInLieu>per\ whole\ [A-Z.]{1,7}\ .{0,60}cash\ in\ lieu)
            |(?<Consolidation>will\ consolidate)
            |(?<Bankruptcy>bankruptcy|chapter\ 11)
            |(?<CashSettlement>liquidat(?:ed?|ion)\b)
            |(?<Merger>merger|(?:scheme|plan)\ of\ arrangement|business\ combination)
            |(?<Rights>rights\ (?:distribution|offering)|distribution\ of\ .{0,60}\brights\b)
            |(?<CashDistribution>special\ (?:cash\ )?dividend|cash\ (?:dividend|distribution))
            |(?<Distribution>distribution\ (?:of|ratio)|spin-?\ ?off)
            |(?<ReverseSplit>reverse\ (?:(?:stock|share|unit|ADS)\ )?split|share\ consolidation)
            |(?<Split>(?:stock|share|unit|forward)\ split)
            |(?<StockDividend>stock\ dividend)
            |(?<SymbolChange>will\ change\ its\ (?:name|trading\ symbol|symbol)|symbol/CUSIP\ change))
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Cause();

    [GeneratedRegex(
        "pricing consideration|expiration summary|trading halt|ex.by.ex|exercise consideration|position limit|new listing|no (?:contract )?adjustment",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Routine();
}
