using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks.Fields;

/// <summary>Dates and ratios that the prose states again must be the same.</summary>
internal static class RestatementCheck
{
    public static void Run(MemoDraft draft, KnownValues known)
    {
        var stated = StatedEffectiveDates(draft);
        foreach (var scope in draft.Scopes())
        {
            EffectiveDateIsStatedTwice(draft, scope, stated);
            ExpirationIsOneDate(draft, scope);
        }

        NoOtherEffectiveDate(draft, known, stated);
        CombinedSplitShows(draft);
        SplitHasOneRatio(draft);
    }

    private static List<Located<DateOnly>> StatedEffectiveDates(MemoDraft draft)
    {
        var layout = draft.Layout;
        var labelled = layout.Values<DateValue>(LabelField.EffectiveDate).Select(v => v.Date);
        var ofBaskets = layout.Values<DeliverableValue>(LabelField.Deliverable).SelectMany(v => v.Baskets).Select(b => b.Date);
        var ofStrikes = layout.Values<StrikeRulesValue>(LabelField.StrikePrices).SelectMany(v => v.Rules).Select(r => r.Date);
        return
        [
            .. draft.Prose.EffectiveDates,
            .. draft.Prose.ExDates,
            .. labelled.Concat(ofBaskets).Concat(ofStrikes).OfType<Located<DateOnly>>(),
        ];
    }

    private static void EffectiveDateIsStatedTwice(MemoDraft draft, AdjustmentScope scope, List<Located<DateOnly>> stated)
    {
        var (path, date) = (scope.Path.EffectiveDate, scope.Adjustment.EffectiveDate);
        var own = draft.OriginOf(path)?.At;
        if (draft.Memo.Event == MemoEvent.CashInLieu)
        {
            draft.Checks.Pass(path, DoubtKind.Restated, "Is the memo's date, as it fixes cash in lieu.");
        }
        else if (stated.Exists(d => d.Value == date && d.At != own))
        {
            draft.Checks.Pass(path, DoubtKind.Restated, "Is stated twice.");
        }
        else if (date is not null && own is { } at && draft.Header.Subject?.At.Contains(at.Start) == true)
        {
            draft.Doubt(path, DoubtKind.Uncorroborated, "The effective date is only in the subject.", at);
        }
    }

    private static void NoOtherEffectiveDate(MemoDraft draft, KnownValues known, List<Located<DateOnly>> stated)
    {
        var memo = draft.Memo;
        if (memo.Event == MemoEvent.CashInLieu || memo.FirstEffectiveDate() is not { } first)
        {
            return;
        }

        // With dated steps, the ex-date is the first, and so is the date under the first label.
        var firstLabelled = draft.Layout.Values<DateValue>(LabelField.EffectiveDate).FirstOrDefault()?.Date;
        var notTheExDate = draft
            .Prose.ExDates.Append(firstLabelled)
            .OfType<Located<DateOnly>>()
            .Where(d => d.Value != (memo.ExDate ?? d.Value));
        foreach (var date in stated.Where(d => !known.EffectiveDates.Contains(d.Value)).Union(notTheExDate))
        {
            var message = $"The text gives {date.Value.Iso()} as an effective date, but the terms say {first.Iso()}.";
            draft.Fail(FieldPath.Memo.Adjustments[0].EffectiveDate, DoubtKind.Restated, message, date.At, date.Value.Iso());
        }
    }

    private static void ExpirationIsOneDate(MemoDraft draft, AdjustmentScope scope)
    {
        if (scope.Adjustment.AcceleratedExpiration is not { } date)
        {
            return;
        }

        var path = scope.Path.AcceleratedExpiration;
        var stated = draft.Layout.Values<DateValue>(LabelField.NewExpiration).Select(v => v.Date).Concat(draft.Prose.AcceleratedDates);
        if (stated.FirstOrDefault(d => d is not null && d.Value != date) is { } other)
        {
            draft.Fail(
                path,
                DoubtKind.Restated,
                $"The new expiration is also given as {other.Value.Iso()}.",
                other.At,
                other.Value.Iso()
            );
        }
        else if (
            date == scope.Adjustment.EffectiveDate
            || Dates.Anywhere().AllIn(draft.Text, draft.Layout.Body).Count(m => Dates.Parse(m.Value) == date) > 1
        )
        {
            draft.Checks.Pass(path, DoubtKind.Restated, "Is stated twice.");
        }
    }

    /// <summary>Where a reverse split comes with another event, the memo's ratio is that event's, and the split shows only in the shares.</summary>
    private static void CombinedSplitShows(MemoDraft draft)
    {
        var memo = draft.Memo;
        var isCombined =
            memo.Event.Outranks(MemoEvent.ReverseSplit) && memo.PriorDeliverables is [] && memo.Involves(MemoEvent.ReverseSplit);
        if (!isCombined || draft.Prose.SplitRatios is not [var split, ..])
        {
            return;
        }

        if (!memo.Adjustments[0].Deliverables.Shares().Values.Any(shares => Numbers.Agree(100 * split.Value, shares)))
        {
            var message = $"No quantity in the deliverable follows from the {draft.Quote(split.At)} split.";
            draft.Doubt(FieldPath.Memo.Adjustments[0].Deliverables, DoubtKind.Restated, message, split.At);
        }
    }

    private static void SplitHasOneRatio(MemoDraft draft)
    {
        if (draft.Memo is not { Ratio: { } ratio, Event: MemoEvent.Split or MemoEvent.ReverseSplit or MemoEvent.StockDividend })
        {
            return;
        }

        var inSubject = draft.Header.Subject is { } subject ? ProseFacts.SplitsIn(draft.Text, subject.At) : [];
        foreach (var other in draft.Prose.SplitRatios.Concat(inSubject).Where(r => !Numbers.Agree(r.Value, ratio)))
        {
            draft.Fail(
                FieldPath.Memo.Ratio,
                DoubtKind.Restated,
                $"{draft.Quote(other.At)} is not a ratio of {ratio.Plain()}.",
                other.At
            );
        }
    }
}
