using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks;

/// <summary>Dates and ratios that the prose states again must be the same.</summary>
internal static class RestatementCheck
{
    public const string Code = "restated";

    public static void Run(Draft draft, KnownValues known)
    {
        EffectiveDates(draft, known);
        Expirations(draft);
        Ratios(draft);
    }

    private static void EffectiveDates(Draft draft, KnownValues known)
    {
        var memo = draft.Memo;
        var labelled = draft
            .Layout.Values<DateValue>(Field.EffectiveDate)
            .Select(v => v.Date)
            .Concat(draft.Layout.Values<DeliverableValue>(Field.Deliverable).SelectMany(v => v.Baskets).Select(b => b.Date))
            .Concat(draft.Layout.Values<StrikeRulesValue>(Field.StrikePrices).SelectMany(v => v.Rules).Select(r => r.Date))
            .OfType<Located<DateOnly>>()
            .Take(40);
        var stated = draft.Prose.EffectiveDates.Concat(draft.Prose.ExDates).Concat(labelled).ToList();
        foreach (var (i, adjustment) in memo.Adjustments.Index())
        {
            var path = $"/adjustments/{i}/effectiveDate";
            var own = draft.OriginOf(path)?.At;
            if (memo.Event == MemoEvent.CashInLieu || stated.Exists(d => d.Value == adjustment.EffectiveDate && d.At != own))
            {
                draft.Findings.Pass(
                    path,
                    Code,
                    memo.Event == MemoEvent.CashInLieu ? "Is the memo's date, as it fixes cash in lieu." : "Is stated twice."
                );
            }
            else if (own is { } at && draft.Header.Subject?.At.Contains(at.Start) == true && adjustment.EffectiveDate is not null)
            {
                draft.Flag(Outcome.Doubt, path, CorroborationCheck.Code, "The effective date is only in the subject.", at);
            }
        }

        // With dated steps, the ex-date is the first, and so is the date under the label.
        var misfits = draft
            .Prose.ExDates.Concat(
                draft.Layout.Values<DateValue>(Field.EffectiveDate).Take(1).Select(v => v.Date).OfType<Located<DateOnly>>()
            )
            .Where(d => d.Value != (memo.ExDate ?? d.Value));
        foreach (
            var date in stated
                .Where(d => !known.EffectiveDates.Contains(d.Value))
                .Union(misfits)
                .Where(_ => memo.Event != MemoEvent.CashInLieu && memo.FirstEffectiveDate() is not null)
        )
        {
            draft.Flag(
                Outcome.Failed,
                "/adjustments/0/effectiveDate",
                Code,
                $"The text gives {date.Value.Iso()} as an effective date, but the terms say {memo.FirstEffectiveDate()?.Iso()}.",
                date.At,
                date.Value.Iso()
            );
        }
    }

    private static void Expirations(Draft draft)
    {
        var stated = draft
            .Layout.Values<DateValue>(Field.NewExpiration)
            .Select(v => v.Date)
            .OfType<Located<DateOnly>>()
            .Take(40)
            .Concat(draft.Prose.AcceleratedDates)
            .ToList();
        foreach (var (i, adjustment) in draft.Memo.Adjustments.Index().Where(a => a.Item.AcceleratedExpiration is not null))
        {
            var (path, date) = ($"/adjustments/{i}/acceleratedExpiration", adjustment.AcceleratedExpiration);
            if (stated.Find(d => d.Value != date) is { } other)
            {
                draft.Flag(
                    Outcome.Failed,
                    path,
                    Code,
                    $"The new expiration is also given as {other.Value.Iso()}.",
                    other.At,
                    other.Value.Iso()
                );
            }
            else if (
                date == adjustment.EffectiveDate
                || Dates.Anywhere().AllIn(draft.Text, draft.Layout.Body).Where(m => Dates.Parse(m.Value) == date).Skip(1).Any()
            )
            {
                draft.Findings.Pass(path, Code, "Is stated twice.");
            }
        }
    }

    private static void Ratios(Draft draft)
    {
        // Where a reverse split comes with another event, the memo's ratio is that event's, and the split shows only in the shares.
        if (
            draft.Memo is { Event: < MemoEvent.ReverseSplit, PriorDeliverables: [] } combined
            && combined.Involves(MemoEvent.ReverseSplit)
            && draft.Prose.SplitRatios is [var split, ..]
            && !combined.Adjustments[0].Deliverables.Shares().Values.Any(shares => Numbers.Agree(100 * split.Value, shares))
        )
        {
            draft.Flag(
                Outcome.Doubt,
                "/adjustments/0/deliverables",
                Code,
                $"No quantity in the deliverable follows from the {draft.Quote(split.At)} split.",
                split.At
            );
        }

        if (draft.Memo is not { Ratio: { } ratio, Event: MemoEvent.Split or MemoEvent.ReverseSplit or MemoEvent.StockDividend })
        {
            return;
        }

        var inSubject = draft.Header.Subject is { } subject ? Prose.SplitsIn(draft.Text, subject.At) : [];
        foreach (var other in draft.Prose.SplitRatios.Concat(inSubject).Where(r => !Numbers.Agree(r.Value, ratio)))
        {
            draft.Flag(Outcome.Failed, "/ratio", Code, $"{draft.Quote(other.At)} is not a ratio of {ratio.Plain()}.", other.At);
        }
    }
}
