using MemoPipeline.Extract.Assembling;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks.Fields;

/// <summary>Each date that the memo prints exists, and each that it speaks of was read.</summary>
internal static partial class DateMentionCheck
{
    public static void Run(MemoDraft draft)
    {
        if (
            Dates
                .Anywhere()
                .AllIn(draft.Text, new TextSpan(0, draft.Text.Length))
                .FirstOrDefault(m => Dates.Parse(m.Value) is null) is
            { } bad
        )
        {
            draft.Fail(draft.PathNear(bad.Index), DoubtKind.UnreadValue, $"There is no such date as {draft.Quote(bad)}.", bad);
        }

        // An anticipated event has no calendar yet.
        if (!draft.Memo.Anticipated)
        {
            WasRead(draft, draft.Memo.RecordDate, FieldPath.Memo.RecordDate, RecordDate());
            WasRead(draft, draft.Memo.PayableDate, FieldPath.Memo.PayableDate, PayableDate());
            WasRead(draft, draft.Memo.ExDate, FieldPath.Memo.ExDate, ExDate());
        }
    }

    private static void WasRead(MemoDraft draft, DateOnly? date, FieldPath path, Regex name)
    {
        if (date is null && name.In(draft.Text, draft.Layout.Body) is { Success: true } mention)
        {
            draft.Doubt(
                path,
                DoubtKind.UnreadValue,
                $"The memo mentions the {draft.Quote(mention)}, but no date could be read for it.",
                mention
            );
        }
    }

    [GeneratedRegex(@"\b(?:record date|of record (?:on|as|at))\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex RecordDate();

    [GeneratedRegex(@"\b(?:payable|payment|mail) date\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex PayableDate();

    [GeneratedRegex(@"\b(?:ex-? ?(?:distribution|dividend) date|ex-date is)\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex ExDate();
}
