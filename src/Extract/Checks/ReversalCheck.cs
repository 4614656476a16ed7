using MemoPipeline.Extract.Assembling;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks;

/// <summary>A memo can print a whole set of terms only to say that they will not apply, or not yet.</summary>
internal static partial class ReversalCheck
{
    public static void Run(Draft draft)
    {
        var subject = draft.Header.Subject is { } s ? s.At with { Start = s.Wording.At.Start } : default;
        var inSubject = Reversal().AllIn(draft.Text, subject).Concat(Provisional().AllIn(draft.Text, subject));

        // A settlement notice is all about what can no longer be done. Sentences among the terms have their own check.
        var story = draft.Layout.Sentences.Where(sentence =>
            !sentence.AmongTerms && draft.Memo.Event != MemoEvent.SettlementNotice
        );
        var inStory = story
            .Where(sentence => !Harmless().In(draft.Text, sentence.At).Success)
            .SelectMany(sentence => Reversal().AllIn(draft.Text, sentence.At));
        foreach (var m in inSubject.Concat(inStory).Where(m => !(m.Groups["cancel"].Success && CancelsShares(draft, m))).Take(3))
        {
            draft.Flag(
                Outcome.Doubt,
                "/event",
                "condition",
                $"The memo says {draft.Quote(m)}, so the event may not take place as the terms state.",
                m
            );
        }
    }

    // Bankruptcies and mergers cancel shares in the ordinary course.
    private static bool CancelsShares(Draft draft, Match word) =>
        draft.Memo.Event is MemoEvent.Bankruptcy or MemoEvent.CashSettlement or MemoEvent.Merger
        && SharesCancelled().In(draft.Text, new Extent(Math.Max(0, word.Index - 60), word.End())).Success;

    [GeneratedRegex(
        @"\b(?:(?<cancel>cancel(?:l?ed|s|lation(?! fee)))|postpone\w{0,4}|terminated|withdr(?:awn|ew)|rescinded|abandoned|revoked|retracted|rejected|deferred"
            + @"|called off|on hold|void|disregard|in error|further notice|indefinitely|voted against|failed to|no longer|(?:will|did|does|has|have|is|was|were) not)\b",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Reversal();

    [GeneratedRegex(@"\b(?:contingent|conditional|tentative|preliminary|proposed|draft)\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Provisional();

    [GeneratedRegex(
        @"\bfraction|terms (?:will not change|are not affected)|no longer (?:call for|include)",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Harmless();

    [GeneratedRegex(@"\b(?:shares?|stock|units?|ADSs?) (?:[a-z]{1,12} ){0,4}cancell?ed$", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex SharesCancelled();
}
