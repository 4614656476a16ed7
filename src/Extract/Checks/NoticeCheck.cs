using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks;

/// <summary>A notice is filed without review, so it must show no sign of changing a contract.</summary>
internal static partial class NoticeCheck
{
    public static void Run(Draft draft)
    {
        if (draft.Header.Subject is not { } subject || draft.Memo.Event.ChangesTerms())
        {
            return;
        }

        var sign = draft.Memo.Event == MemoEvent.TenderOffer ? Adjusted() : AdjustedOrMoved();
        var parts = draft
            .Layout.Figures.Select(f => f.At)
            .Concat(
                draft
                    .Layout.Segments.Where(s =>
                        s
                            is
                        {
                            Known: true,
                            Field: Field.Deliverable or Field.Allocation or Field.ContractMultiplier or Field.StrikeDivisor
                        }
                    )
                    .Select(s => s.Label)
            );
        if (sign.AllIn(draft.Text, draft.Layout.Body).Select(m => (Extent)m).Concat(parts).FirstOrDefault() is { Length: > 0 } at)
        {
            draft.Flag(
                Outcome.Doubt,
                "/adjustments",
                "left_over",
                $"No terms were found, but the text says {draft.Quote(at)}.",
                at
            );
        }
        else if (
            subject.Unspecific
            || subject.Symbols.Any(s => s.Mention.New is not null)
            || subject.Event is MemoEvent.SettlementNotice or MemoEvent.Acceleration
            || (subject.Events.Count == 0 && !EventRules.IsRoutineNotice(draft, subject))
        )
        {
            draft.Flag(
                Outcome.Doubt,
                "/event",
                "unknown_event",
                "No terms were found, but the memo suggests that contracts are affected.",
                subject.At
            );
        }
    }

    [GeneratedRegex(
        @"\bnew deliverable|\bstrike divisor|\b(?:are|is|have been|were) (?:hereby )?adjusted (?:to|as)\b|will be adjusted as follows",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Adjusted();

    [GeneratedRegex(
        @"\bnew (?:deliverable|multiplier|expiration|symbol)|\bstrike divisor|(?<!\bnot |\bno )\b(?:will|shall|are|is|have|has) (?:be |been )?(?:further )?(?:adjusted|consolidated|advanced|accelerated)\b|\b(?:will change|changes) to (?-i:[A-Z0-9]{1,7})\b|\bstrikes?(?: prices?)? will be (?:reduced|divided)",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex AdjustedOrMoved();
}
