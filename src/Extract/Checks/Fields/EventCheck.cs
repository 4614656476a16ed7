using MemoPipeline.Extract.Assembling;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Statements;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Extract.Checks.Fields;

/// <summary>The event explains the terms, the way of settlement and the headings.</summary>
internal static class EventCheck
{
    public static void Run(MemoDraft draft)
    {
        if (WhyUnclear(draft) is { } reason)
        {
            draft.Doubt(FieldPath.Memo.Event, DoubtKind.UnknownEvent, reason, draft.Header.Subject?.Wording.At ?? default);
        }

        if (!draft.Memo.Anticipated && draft.Prose.Pending is { } pending)
        {
            var message = $"The memo is not marked as anticipated, but says {draft.Quote(pending)}.";
            draft.Doubt(FieldPath.Memo.Anticipated, DoubtKind.Condition, message, pending);
        }

        foreach (var heading in draft.Layout.Headings.Where(h => !Fits(h.Of(draft.Text).ToLowerInvariant(), draft.Memo)))
        {
            draft.Doubt(
                FieldPath.Memo,
                DoubtKind.Condition,
                $"Nothing in the terms explains the heading {draft.Quote(heading)}.",
                heading
            );
        }
    }

    private static string? WhyUnclear(MemoDraft draft)
    {
        var memo = draft.Memo;
        if (!memo.Event.ChangesTerms() && !IsSettlementNotice(memo))
        {
            return "The memo states terms, but its event does not explain them.";
        }

        var isTitledBrokerToBroker = NoticeTitle.NamesBrokerToBroker(memo.Subject);
        if (isTitledBrokerToBroker && memo.Event == MemoEvent.SettlementNotice
            && memo.Adjustments.Any(a => a.Settlement == Settlement.Nscc))
        {
            return "The subject is on broker-to-broker settlement, but the text was read as ending it.";
        }

        var namesSeveral = memo.OtherEvents.Any(MemoEvents.IsEconomic) && memo.Event != MemoEvent.Bankruptcy;
        if (draft.EventChoice.Basis == EventBasis.Body && namesSeveral)
        {
            return $"The subject names no event, and the text mentions several; {memo.Event.Name()} was taken.";
        }

        return draft.Header.Subject is { Issuer: null } && memo.Event != MemoEvent.Consolidation
            ? "The subject names no issuer."
            : null;
    }

    private static bool IsSettlementNotice(Memo memo) =>
        memo.Event == MemoEvent.SettlementNotice
        && memo.Adjustments.All(a => a is { Deliverables: [], Settlement: Settlement.BrokerToBroker or Settlement.Nscc });

    private static bool Fits(string heading, Memo memo) =>
        heading.Split(' ')[0] switch
        {
            "anticipated" => memo.Anticipated,
            "delayed" => memo.ConcernsDelay(),
            "acceleration" => memo.DeliversOnlyCash(),
            _ => true,
        };
}
