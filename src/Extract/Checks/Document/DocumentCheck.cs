using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks.Document;

/// <summary>The document is one whole OCC memo, and all of it could be read.</summary>
internal static partial class DocumentCheck
{
    /// <summary>How much of the start or end of the text is shown for a doubt about the whole.</summary>
    private const int Glimpse = 80;

    private const int MostNotesShown = 3;

    public static void Run(MemoDraft draft)
    {
        IsOccs(draft);
        IsWhole(draft);
        SubjectEndsCleanly(draft);
        WasLegible(draft);
        HasNoUnreadInk(draft);
    }

    /// <summary>Past these limits the other checks would take too long, so none runs.</summary>
    public static bool IsWithinLimits(MemoDraft draft)
    {
        var layout = draft.Layout;
        var formulas = layout.Figures.Count(f => f is not (SeriesRow or StrikeTable));
        if (
            layout.Segments.Count <= DocumentLimits.Labels
            && formulas <= DocumentLimits.Labels
            && layout.Sentences.Count <= DocumentLimits.Sentences
        )
        {
            return true;
        }

        var message =
            $"The memo is too long to check: the limits are {DocumentLimits.Labels} labels and {DocumentLimits.Sentences} sentences.";
        draft.Doubt(FieldPath.Memo, DoubtKind.LeftOver, message, Top(draft));
        return false;
    }

    private static void IsOccs(MemoDraft draft)
    {
        if (!draft.Header.Labelled || (draft.Layout.Closed && !Occ().IsMatch(draft.Text)))
        {
            const string Message = "The text lacks the header of an OCC information memo, or never mentions OCC.";
            draft.Doubt(FieldPath.Memo.Subject, DoubtKind.NotOcc, Message, Top(draft));
        }
    }

    private static void IsWhole(MemoDraft draft)
    {
        var layout = draft.Layout;
        var end = new TextSpan(Math.Max(0, draft.Text.Length - Glimpse), draft.Text.Length);
        if (layout.ClosingAt is not { } closing)
        {
            draft.Doubt(
                FieldPath.Memo,
                DoubtKind.CutShort,
                "The text ends before the memo's closing matter, so terms may be missing.",
                end
            );
            return;
        }

        // A PDF shows where it ends. A strike that a table lacks follows from the divisor, but a lost row of series is lost.
        var endsInTerms =
            layout.Segments.Exists(s => s.Label.Start > closing)
            || layout.Figures.Exists(f => f is SeriesRow && f.At.Start > closing);
        if (endsInTerms && !draft.Source.HasPages)
        {
            draft.Doubt(
                FieldPath.Memo,
                DoubtKind.CutShort,
                "Terms follow the closing matter, and nothing shows that they are all here.",
                end
            );
        }
    }

    private static void SubjectEndsCleanly(MemoDraft draft)
    {
        if (draft.Header.Subject is { At.End: var end } && end < draft.Text.Length && draft.Text[end] is not (' ' or '.'))
        {
            var at = new TextSpan(end, Math.Min(draft.Text.Length, end + Glimpse));
            draft.Doubt(FieldPath.Memo.Subject, DoubtKind.LeftOver, "The subject runs on into text that could not be read.", at);
        }
    }

    private static void WasLegible(MemoDraft draft)
    {
        if (draft.Source.SpacesLost)
        {
            draft.Doubt(
                FieldPath.Memo,
                DoubtKind.SpacesLost,
                "The text had lost its spaces; they were put back by guessing.",
                Top(draft)
            );
        }

        // OCR can be sure of a wrong digit, and nothing in a memo checks its number or date.
        if (draft.Source.IsScanned)
        {
            const string Message = "The memo is a scan, or has text that cannot be seen. Check the values against the picture.";
            draft.Doubt(FieldPath.Memo.Number, DoubtKind.Scanned, Message, draft.Header.Number?.At ?? Top(draft));
        }
    }

    private static void HasNoUnreadInk(MemoDraft draft)
    {
        var notes = draft.Source.UnreadInk.Select(ink => ink.Value).Append(PlainCharacters.Doubt(draft.Source));
        if (notes.OfType<string>().Distinct().ToList() is { Count: > 0 } all)
        {
            var others = all.Count - MostNotesShown;
            var more = others > 0 ? $" There is more that was not read, in {others} other place{(others > 1 ? "s" : "")}." : "";
            var message = $"{string.Join(' ', all.Take(MostNotesShown))} Look at the original.{more}";
            draft.Checks.Doubt(FieldPath.Memo, DoubtKind.UnreadInk, message);
        }
    }

    private static TextSpan Top(MemoDraft draft) => new(0, Math.Min(draft.Text.Length, Glimpse));

    [GeneratedRegex(@"\bOCC\b|Options Clearing|theocc\.com|information memo", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Occ();
}
