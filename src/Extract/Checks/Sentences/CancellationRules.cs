using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>Reads a memo that calls its event off, or postpones it without a date, as cancelled.</summary>
internal static class CancellationRules
{
    /// <summary>A sentence that is less surely a cancellation still goes to review, where an analyst can mark the memo.</summary>
    private const double LeastProbability = 0.75;

    private const double LeastWithNewWords = 0.95;

    /// <summary>Marks the memo, gives it the roots concerned, and raises its one doubt.</summary>
    public static void Apply(MemoDraft draft, List<Passage> passages, KnownValues known, SentenceModel model)
    {
        var judged = passages
            .Where(p => p.Place != MemoSection.Name)
            .Select(p => (Passage: p, Verdict: model.Judge(p.Wording)))
            .ToList();
        var (passage, score) = judged.Find(j => CallsOff(j.Verdict) && !IsAboutSomeContracts(draft, j.Passage));
        if (passage is null || DeclinesToAdjustAtAll(draft, judged.Count(j => CallsOff(j.Verdict)), passage))
        {
            return;
        }

        var isPostponed = score.Role == SentenceRole.Postpones;
        if (isPostponed && passages.Exists(p => GivesNewDate(draft, p, known)))
        {
            return;
        }

        var adjustments =
            draft.Memo.Adjustments.Count > 0
                ? draft.Memo.Adjustments
                : AdjustmentBuilder.Build(draft, StepFinder.Find(draft, fixesCash: false));
        draft.Memo = draft.Memo with { Cancelled = true, Adjustments = adjustments };
        draft.Place(FieldPath.Memo.Cancelled, passage.At);
        var message =
            $"The memo {(isPostponed ? "postpones its event without a date" : "calls its event off")}: {draft.Quote(passage.At)}";
        draft.Add(
            new CheckResult(FieldPath.Memo.Cancelled, DoubtKind.Cancelled, CheckOutcome.Doubt, message)
            {
                Passage = passage.At.Of(draft.Text),
            },
            passage.At
        );
    }

    private static bool CallsOff(SentenceScore score) =>
        score.Of(SentenceRole.Cancels, SentenceRole.Postpones)
            >= (score.NewWords.Count == 0 ? LeastProbability : LeastWithNewWords)
        && score.Harmless < 1 - LeastProbability;

    /// <summary>A sentence that names a root that the terms do not adjust exempts that root, and the event stands.</summary>
    private static bool IsAboutSomeContracts(MemoDraft draft, Passage passage)
    {
        var adjusted = draft.Memo.Adjustments.SelectMany(a => a.Symbols).SelectMany(s => new[] { s.Old, s.New }).ToHashSet();
        var roots = passage.Tokens.Where(t => t.Kind == TokenKind.Symbol).Select(t => t.At.Of(draft.Text));
        return adjusted.Count > 0 && roots.Any(root => char.IsAsciiDigit(root[^1]) && !adjusted.Contains(root));
    }

    /// <summary>"Options will not be adjusted", with no earlier memo in sight, reports a decision and takes nothing back.</summary>
    private static bool DeclinesToAdjustAtAll(MemoDraft draft, int callsOff, Passage passage) =>
        callsOff == 1
        && draft.Memo is { Adjustments: [], Citations: [], Update: false }
        && passage.Wording.Contains("adjust", StringComparison.Ordinal);

    private static bool GivesNewDate(MemoDraft draft, Passage passage, KnownValues known) =>
        passage
            .Tokens.Where(token => token.Kind == TokenKind.Date)
            .Select(token => Dates.Parse(Dates.Anywhere().In(draft.Text, token.At).Value))
            .Any(date => date > draft.Memo.Date && !known.Dates.Contains(date!.Value));
}
