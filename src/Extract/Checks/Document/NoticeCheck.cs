using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Extract.Checks.Document;

/// <summary>A notice is filed without review, so it must show no sign of changing a contract.</summary>
internal static partial class NoticeCheck
{
    public static void Run(MemoDraft draft)
    {
        if (draft.Header.Subject is not { } subject || draft.Memo.Event.ChangesTerms())
        {
            return;
        }

        if (SignOfTerms(draft) is { } sign)
        {
            draft.Doubt(
                FieldPath.Memo.Adjustments,
                DoubtKind.LeftOver,
                $"No terms were found, but the text says {draft.Quote(sign)}.",
                sign
            );
        }
        else if (SuggestsAdjustment(draft, subject))
        {
            const string Message = "No terms were found, but the memo suggests that contracts are affected.";
            draft.Doubt(FieldPath.Memo.Event, DoubtKind.UnknownEvent, Message, subject.At);
        }
    }

    private static TextSpan? SignOfTerms(MemoDraft draft)
    {
        if (draft.IsPricingNotice && draft.Memo.PriorDeliverables.Count > 0)
        {
            return SignInPricingNotice(draft);
        }

        // A tender offer's notice says what would be adjusted if a merger followed.
        var phrases = draft.Memo.Event == MemoEvent.TenderOffer ? Adjusted() : AdjustedOrMoved();
        if (phrases.In(draft.Text, draft.Layout.Body) is { Success: true } phrase)
        {
            return phrase;
        }

        return draft.Layout.Figures.FirstOrDefault()?.At ?? draft.Layout.Segments.Find(IsTerm)?.Label;
    }

    /// <summary>Its deliverable is held against the ledger, and its formula is only an estimate. Any other term is a sign.</summary>
    private static TextSpan? SignInPricingNotice(MemoDraft draft)
    {
        var phrases = AdjustedOrMoved().AllIn(draft.Text, draft.Layout.Body);
        if (phrases.FirstOrDefault(m => !m.Value.EndsWith("deliverable", StringComparison.OrdinalIgnoreCase)) is { } phrase)
        {
            return phrase;
        }

        return draft.Layout.Figures.Find(figure => figure is SeriesRow or StrikeTable)?.At
            ?? draft.Layout.Segments.Find(segment => IsTerm(segment) && segment.Field != LabelField.Deliverable)?.Label;
    }

    private static bool IsTerm(Segment segment) =>
        segment
            is
        {
            Known: true,
            Field: LabelField.Deliverable
                    or LabelField.Allocation
                    or LabelField.ContractMultiplier
                    or LabelField.StrikeDivisor
        };

    private static bool SuggestsAdjustment(MemoDraft draft, Subject subject) =>
        subject.Unspecific
        || subject.Symbols.Any(s => s.Mention.New is not null)
        || subject.Event is MemoEvent.SettlementNotice or MemoEvent.Acceleration
        || (subject.Events.Count == 0 && !EventRules.IsRoutineNotice(draft, subject));

    [GeneratedRegex(
        @"\bnew deliverable|\bstrike divisor|\b(?:are|is|have been|were) (?:hereby )?adjusted (?:to|as)\b|will be adjusted as follows",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Adjusted();

    /// <example>the options will be further adjusted</example>
    [GeneratedRegex(
        """
            \bnew\ (?:deliverable|multiplier|expiration|symbol)
            |\bstrike\ divisor
            |(?<!\bnot\ |\bno\ )\b(?:will|shall|are|is|have|has)\ (?:be\ |been\ )?(?:further\ )?
              (?:adjusted|consolidated|advanced|accelerated)\b
            |\b(?:will\ change|changes)\ to\ (?-i:[A-Z0-9]{1,7})\b
            |\bstrikes?(?:\ prices?)?\ will\ be\ (?:reduced|divided)
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex AdjustedOrMoved();
}
