using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Linear;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Extract.Assembling;

/// <summary>Puts a memo together from its header, its labelled terms and its prose.</summary>
internal static class MemoAssembler
{
    /// <param name="events">The event classifier; null to use rules alone.</param>
    public static MemoDraft Assemble(
        SourceText source,
        Labeller labeller,
        LinearModel? events,
        CancellationToken cancel = default
    )
    {
        var header = HeaderParser.Parse(source);
        var draft = new MemoDraft(source, header, SegmentScanner.Scan(source, header.End, labeller, cancel));
        var (subject, prose) = (header.Subject, draft.Prose);
        draft.Place(FieldPath.Memo, subject?.At ?? default);
        var prior = prose.Prior.Count == 0 && draft.IsPricingNotice ? RestatedDeliverable(draft) : prose.Prior;
        var fixesCash = subject?.Event == MemoEvent.CashInLieu;
        draft.Memo = new Memo
        {
            Number = draft.Use(FieldPath.Memo.Number, header.Number),
            Date = draft.Use(FieldPath.Memo.Date, header.Date),
            Subject = subject?.At.Of(source.Flat).Trim(),
            Issuer = draft.UseText(FieldPath.Memo.Issuer, subject?.Issuer),
            Update = subject?.Update ?? false,
            Citations =
            [
                .. prose
                    .Citations.Where(r => r.Value != header.Number?.Value)
                    .Select((r, i) => draft.Use(FieldPath.Memo.Citations[i], r)!.Value),
            ],
            RecordDate = draft.Use(FieldPath.Memo.RecordDate, prose.RecordDate),
            PayableDate = draft.Use(FieldPath.Memo.PayableDate, prose.PayableDate),
            ExDate = draft.Use(FieldPath.Memo.ExDate, prose.ExDates.FirstOrDefault()),
            PriorDeliverables =
            [
                .. prior.Select((c, i) => ComponentBuilder.Place(draft, c, FieldPath.Memo.PriorDeliverables[i])),
            ],
            Adjustments = StatesTerms(draft) ? AdjustmentBuilder.Build(draft, StepFinder.Find(draft, fixesCash)) : [],
        };

        draft.Currencies = CurrencyRules.Mentions(draft);
        draft.Memo = CurrencyRules.Apply(draft.Memo, draft.Currencies);
        DecideEvent(draft, events);
        var memo = draft.Memo;
        var open =
            draft.Layout.Values<DateValue>(LabelField.EffectiveDate).Any(d => d.Date is null) || subject?.DateUnknown == true;
        var received = memo.Event.ChangesTerms() && memo.Event is not (MemoEvent.CashInLieu or MemoEvent.Consolidation);
        draft.Memo = memo with
        {
            Anticipated =
                subject?.Anticipated == true
                || (memo.Adjustments.Count > 0 && (open || (subject is null && prose.Pending is not null))),
            Ratio = received ? draft.Use(FieldPath.Memo.Ratio, RatioOf(draft)) : null,
            CashPerShare =
                received && memo.Event is not (MemoEvent.Rights or MemoEvent.SymbolChange)
                    ? draft.Use(FieldPath.Memo.CashPerShare, prose.CashPerShare)
                    : null,
        };
        return draft;
    }

    /// <summary>The one deliverable that a notice on one root prints. It is what the root already delivers.</summary>
    private static List<ParsedComponent> RestatedDeliverable(MemoDraft draft) =>
        draft.NoticeTitle?.Roots is [_]
        && draft.Layout.Values<DeliverableValue>(LabelField.Deliverable).ToList() is [{ Baskets: [var basket] }]
            ? [.. basket.Components]
            : [];

    private static Located<decimal>? RatioOf(MemoDraft draft)
    {
        var (prose, subject) = (draft.Prose, draft.Header.Subject);
        var split = prose.SplitRatios.FirstOrDefault()
            ?? (subject is null ? null : ProseFacts.SplitsIn(draft.Text, subject.At).FirstOrDefault());
        split = split is null ? null : split with { Value = Math.Round(split.Value, 6) };
        return draft.Memo.Event is MemoEvent.Split or MemoEvent.StockDividend
            ? split ?? prose.Ratios.FirstOrDefault()
            : prose.Ratios.FirstOrDefault() ?? (draft.Memo.Event == MemoEvent.ReverseSplit ? split : null);
    }

    /// <summary>A notice may mention dates and symbols under labels; only a deliverable, a change of root or a table makes terms of them.</summary>
    private static bool StatesTerms(MemoDraft draft)
    {
        var (layout, subject) = (draft.Layout, draft.Header.Subject);
        // Such a notice restates a deliverable and gives a formula, and neither is a new term.
        if (draft.IsPricingNotice)
        {
            return false;
        }

        return layout.Figures.Exists(f => f is SeriesRow or StrikeTable)
            || layout.Segments.Exists(s => s.Value is DeliverableValue or SymbolsValue { StatesChanges: true })
            || (
                subject is null
                    ? draft.Prose.Cancelled is not null
                    : subject.Symbols.Count > 0
                        && (
                            subject.Event == MemoEvent.SettlementNotice
                            || ((subject.Unspecific || subject.Event.ChangesTerms()) && !draft.Prose.DeclinesToAdjust)
                        )
            );
    }

    /// <summary>The subject decides where it names an event, then the body's words. Where neither does, the classifier decides.</summary>
    private static void DecideEvent(MemoDraft draft, LinearModel? model)
    {
        var subject = draft.Header.Subject;
        var hasTerms = draft.Memo.Adjustments.Count > 0;
        var named = subject?.Events ?? [];
        var conclusive = named.Count > 0 && !(subject!.Unspecific && !named[0].IsEconomic());
        var told = !conclusive && (hasTerms || subject is null or { Unspecific: true }) ? EventRules.FromBody(draft) : [];
        var events = named.Concat(told).Ranked();
        var scores = model?.Predict(EventFeatures.Of(draft));
        var basis =
            conclusive ? EventBasis.Subject
            : told.Count > 0 ? EventBasis.Body
            : scores is not null && hasTerms ? EventBasis.Model
            : EventBasis.None;
        if (basis == EventBasis.Model)
        {
            events = events.Append(Enum.Parse<MemoEvent>(scores!.MaxBy(s => s.Value).Key)).Ranked();
        }

        var first = events.FirstOrDefault(MemoEvent.Other);
        draft.EventChoice = new EventChoice(first, basis, scores?.GetValueOrDefault(first.ToString()) ?? 1);
        draft.Memo = draft.Memo with { Event = first, OtherEvents = [.. events.Skip(1)] };
        if (subject is { Wording.At.Length: > 0 })
        {
            draft.Place(FieldPath.Memo.Event, subject.Wording.At);
        }
    }
}
