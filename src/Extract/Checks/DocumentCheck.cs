using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks;

/// <summary>The document is one whole OCC memo, of a kind and in a layout that can be read with confidence.</summary>
internal static partial class DocumentCheck
{
    public static void Run(Draft draft)
    {
        var (text, header, layout, memo) = (draft.Text, draft.Header, draft.Layout, draft.Memo);
        var top = new Extent(0, Math.Min(text.Length, 80));
        if (!header.Labelled || (layout.Closed && !Occ().IsMatch(text)))
        {
            draft.Flag(
                Outcome.Doubt,
                "/subject",
                "not_occ",
                "The text lacks the header of an OCC information memo, or never mentions OCC.",
                top
            );
        }
        else if (Terms().In(text, new Extent(0, header.Subject!.At.Start)) is { Success: true } early)
        {
            draft.Flag(Outcome.Doubt, "/subject", "left_over", $"Terms stand above the header: {draft.Quote(early)}.", early);
        }

        if (!layout.Closed)
        {
            draft.Flag(
                Outcome.Doubt,
                "",
                "cut_short",
                "The text ends before the memo's closing matter, so terms may be missing.",
                new Extent(Math.Max(0, text.Length - 60), text.Length)
            );
        }
        else if (Terms().In(text, new Extent(layout.Body.End, text.Length)) is { Success: true } late)
        {
            draft.Flag(
                Outcome.Doubt,
                "",
                "left_over",
                $"More terms, or another memo, follow the disclaimer: {draft.Quote(late)}.",
                late
            );
        }

        if (header.Subject is { At.End: var end } && end < text.Length && text[end] is not (' ' or '.'))
        {
            draft.Flag(
                Outcome.Doubt,
                "/subject",
                "left_over",
                "The subject runs on into text that could not be read.",
                new Extent(end, Math.Min(text.Length, end + 10))
            );
        }

        if (draft.Source.SpacesLost)
        {
            draft.Flag(Outcome.Doubt, "", "spaces_lost", "The text had lost its spaces; they were put back by guessing.", top);
        }

        // OCR can be sure of a wrong digit, and nothing in a memo checks its number or date.
        if (draft.Source.IsScanned)
        {
            draft.Flag(
                Outcome.Doubt,
                "/number",
                "scanned",
                "The memo is a scan. Check the values that nothing corroborates against the image.",
                header.Number?.At ?? top
            );
        }

        if (memo.Adjustments.Count == 0)
        {
            NoticeCheck.Run(draft);
        }
        else
        {
            Labels(draft);
            Event(draft);
        }
    }

    private static void Labels(Draft draft)
    {
        var segments = draft.Layout.Segments;
        foreach (var segment in segments.Where(s => !s.Known || s.Value is null || s.Placement == Placement.Displaced).Take(30))
        {
            var (path, label) = (draft.PathNear(segment.Value?.At.End - 1 ?? segment.Label.Start), draft.Quote(segment.Label));
            var (code, message) =
                segment.Value is null ? ("unread_value", $"No value could be read for {label}")
                : !segment.Known ? ("unknown_label", $"The label {label} is unknown; it was read as {segment.Field.Name()}.")
                : ("displaced_value", $"The value of {label} was found elsewhere in the text.");
            draft.Flag(
                Outcome.Doubt,
                path,
                code,
                message,
                segment.Placement == Placement.Displaced ? segment.Value?.At ?? segment.Label : segment.Label
            );
        }

        // Pairing by order is safe only when a subject bears out the symbols and the date.
        if (draft.Layout.LabelsApart && draft.Header.Subject is null)
        {
            draft.Flag(
                Outcome.Doubt,
                "/adjustments/0",
                "labels_apart",
                "The labels stand apart from their values, and were paired by order.",
                segments[0].Label
            );
        }
    }

    private static void Event(Draft draft)
    {
        var (memo, subject) = (draft.Memo, draft.Header.Subject);
        var at = subject?.Wording.At ?? default;
        var unclear =
            !memo.Event.ChangesTerms()
            && (
                memo.Event != MemoEvent.SettlementNotice
                || memo.Adjustments.Any(a => a.Deliverables.Count > 0 || a.Settlement != Settlement.BrokerToBroker)
            )
                ? "The memo states terms, but its event does not explain them."
            : draft.Verdict.Basis == EventBasis.Body
            && memo.OtherEvents.Any(e => e < MemoEvent.SymbolChange)
            && memo.Event != MemoEvent.Bankruptcy
                ? $"The subject names no event, and the text mentions several; {memo.Event.Name()} was taken."
            : subject is { Issuer: null } && memo.Event != MemoEvent.Consolidation ? "The subject names no issuer."
            : null;
        if (unclear is not null)
        {
            draft.Flag(Outcome.Doubt, "/event", "unknown_event", unclear, at);
        }

        if (!memo.Anticipated && draft.Prose.Pending is { } pending)
        {
            draft.Flag(
                Outcome.Doubt,
                "/anticipated",
                "condition",
                $"The memo is not marked as anticipated, but says {draft.Quote(pending)}.",
                pending
            );
        }

        foreach (var block in TermBlock.Split([.. draft.Layout.Segments.Take(1000)]))
        {
            foreach (
                var repeated in block
                    .Segments.Where(s => s.Value is NumberValue or DateValue or StrikeRulesValue)
                    .GroupBy(s => s.Field)
            )
            {
                if (
                    repeated.FirstOrDefault(s => s.Value!.At.Of(draft.Text) != repeated.First().Value!.At.Of(draft.Text)) is
                    { } second
                )
                {
                    draft.Flag(
                        Outcome.Failed,
                        draft.PathNear(second.Label.Start),
                        "restated",
                        $"{draft.Quote(second.Label)} is given twice, with different values.",
                        second.Value!.At
                    );
                }
            }
        }
    }

    [GeneratedRegex(@"\bOCC\b|Options Clearing|theocc\.com|information memo", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Occ();

    [GeneratedRegex(
        @"deliverable per contract|multiplier ?:|strike divisor ?:|cusips? ?:|#(?<!^.{0,300})[0-9]{5} date:|(?:changes to|becomes) (?-i:[A-Z0-9]{1,7})\b|old strike|\$[0-9.,]{1,15} cash|note:",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Terms();
}
