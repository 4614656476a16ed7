using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Ledger.References;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>Gives the cautions on a root. The answers and the view <c>cautions</c> both come from here.</summary>
internal sealed class CautionFinder(IMemoArchive archive)
{
    private readonly Dictionary<string, List<LedgerGap>> gaps = [];
    private readonly Dictionary<string, List<LedgerGap>> gapsOfPositions = [];
    private readonly Dictionary<string, (List<ReportedEvent> Events, List<LedgerGap> Unanswered)> ofSecurities = [];

    /// <summary>On the terms of a root on one day.</summary>
    public List<Caution> On(TermsPeriod period, DateOnly day) =>
        Caution.Merge(Over(period).Where(c => c.Since <= day && !(c.Until <= day)));

    /// <summary>On a day for which no memo gives a root's terms.</summary>
    public List<Caution> WithoutTerms(string root, DateOnly day) =>
        Caution.Merge(OutsidePeriods(root).Where(c => c.Since <= day && !(c.Until <= day)));

    /// <summary>On contracts that had a root from the opening on <paramref name="first"/> through <paramref name="last"/>.</summary>
    public IEnumerable<Caution> Between(string root, DateOnly first, DateOnly last)
    {
        if (!gapsOfPositions.TryGetValue(root, out var ofPositions))
        {
            gapsOfPositions[root] = ofPositions = [
                .. QuotationGaps.OfOffshoots(root, archive),
                .. SecurityGaps.OfUnnamedArrivals(root, archive),
                .. SecurityGaps.OfUnknownTerms(root, archive),
                .. OvertakenGaps.OfStrikes(root, archive.FamilyOf(root)),
            ];
        }

        return GapsOn(root)
            .Concat(ofPositions)
            .Where(gap => gap.Earliest <= last && gap.Latest >= first)
            .Select(gap => gap.Caution);
    }

    /// <summary>Every caution that a root has had, with its days.</summary>
    public IEnumerable<Caution> AllOn(string root) =>
        archive
            .FamilyOf(root)
            .Periods.Where(p => p.Root == root)
            .SelectMany(p => Caution.Merge(Over(p)))
            .Concat(Caution.Merge(OutsidePeriods(root)));

    public IEnumerable<Break> BreaksOn(string root) =>
        archive.SnapshotsOf(root).Select(snapshot => Reconciler.Compare(root, snapshot, archive.FamilyOf(root))).OfType<Break>();

    private IEnumerable<Caution> Over(TermsPeriod period)
    {
        var onTerms = OfTerms(period)
            .Concat(OfBreaks(period))
            .Concat(CusipClashes.On(period, archive))
            .Concat(CusipClashes.WithSiblings(period, archive))
            .Select(c => c with { Since = Dates.Later(c.Since, period.From) });
        var ofGaps = GapsOn(period.Root)
            .Where(gap => Touches(gap, period))
            .Select(gap => gap.Caution with { Since = Dates.Later(gap.Earliest, period.From) });
        return onTerms
            .Concat(ofGaps.OrderBy(c => c.Since))
            .Where(c => !(c.Since >= period.To))
            .Select(c => EndedBy(c, period.To));
    }

    private static Caution EndedBy(Caution caution, DateOnly? end) =>
        caution.Until <= end || end is null ? caution : caution with { Until = end };

    /// <summary>A memo that restates the deliverable closes every gap before it. An overtaken one has its own.</summary>
    private static bool Touches(LedgerGap gap, TermsPeriod period) =>
        gap.Latest >= (gap.IsAboutShares ? period.SharesStatedOn : period.StatedOn) && !(gap.Earliest >= period.To);

    private IEnumerable<Caution> OutsidePeriods(string root)
    {
        var periods = archive.FamilyOf(root).Periods.FindAll(p => p.Root == root);
        var ofGaps = GapsOn(root)
            .Where(gap => !periods.Exists(p => Touches(gap, p)))
            .Select(gap => EndedBy(gap.Caution with { Since = gap.Earliest }, periods.Find(p => p.From > gap.Latest)?.From));
        var ofBreaks = BreaksOn(root)
            .Where(b => b.Kind == BreakKind.NoMemo)
            .Select(b => CautionFor(b) with { Since = b.AsOf, Until = periods.Find(p => p.From > b.AsOf)?.From });
        return ofGaps.Concat(ofBreaks);
    }

    private static IEnumerable<Caution> OfTerms(TermsPeriod period)
    {
        foreach (var memo in period.Memos.Where(m => m.Standing == Standing.Doubted))
        {
            yield return new Caution(
                CautionCode.AwaitingReview,
                memo.Memo.Number,
                $"These terms rest on {memo.Name}, which awaits review."
            )
            {
                IsAskedFor = true,
            };
        }

        foreach (var memo in period.Memos.Where(m => m.Dispute is not null))
        {
            yield return ReviewGaps.OnDispute(memo);
        }

        var number = period.Memos[^1].Memo.Number;
        foreach (var item in period.Deliverables.Where(d => d.Condition is not null))
        {
            var what = item.Kind == DeliverableKind.Undetermined ? "Part of the deliverable" : $"The {item.Describe()}";
            yield return new Caution(CautionCode.Conditional, number, $"{what} has a condition: \"{item.Condition}\".");
        }

        foreach (var item in period.Deliverables.Where(d => d.Expires is not null))
        {
            var expired = $"The {item.Describe()} expired on {item.Expires?.Iso()}, and no later memo says what is delivered.";
            yield return new Caution(CautionCode.ComponentExpired, number, expired) { Since = item.Expires!.Value.AddDays(1) };
        }

        var message =
            $"These terms date from {period.From.Iso()}. The series of that time may all have expired, and the root been reused.";
        yield return new Caution(CautionCode.Old, number, message)
        {
            Since = period.From.AddDays(OptionRoot.LongestListedLife + 1),
        };
    }

    /// <summary>Other terms put the whole period in doubt. A root's absence shows only that it had gone by then.</summary>
    private IEnumerable<Caution> OfBreaks(TermsPeriod period) =>
        BreaksOn(period.Root)
            .Where(b => period.Holds(b.AsOf))
            .Select(b =>
                CautionFor(b) with
                {
                    Memo = period.Memos[^1].Memo.Number,
                    Since = b.Kind == BreakKind.Differs ? period.From : b.AsOf,
                }
            );

    private List<LedgerGap> GapsOn(string root)
    {
        if (!gaps.TryGetValue(root, out var found))
        {
            var (family, (events, unanswered)) = (archive.FamilyOf(root), OfSecurities(root));
            gaps[root] = found = [
                .. ReviewGaps.On(root, family),
                .. ListingGaps.On(root, family, archive),
                .. QuotationGaps.On(root, family),
                .. QuotationGaps.OfAnticipated(root, family),
                .. OvertakenGaps.On(root, family, events, old => OfSecurities(old).Unanswered),
                .. SecurityGaps.CarriedInto(root, family, old => OfSecurities(old).Unanswered),
                .. ReuseGaps.On(root, family, archive),
                .. SiblingGaps.On(root, family, archive),
                .. SiblingGaps.OfOtherDays(root, family, archive),
                .. unanswered,
            ];
        }

        return found;
    }

    private (List<ReportedEvent> Events, List<LedgerGap> Unanswered) OfSecurities(string root)
    {
        if (!ofSecurities.TryGetValue(root, out var found))
        {
            var events = ReportedEvent.Beside(root, [.. SecurityGaps.SecuritiesOf(root, archive.FamilyOf(root))], archive);
            ofSecurities[root] = found = (events, [.. SecurityGaps.On(root, events, archive)]);
        }

        return found;
    }

    private static Caution CautionFor(Break found) =>
        new(CautionCode.ReferenceDiffers, null, found.Describe())
        {
            ShowsMissingMemo = found is { Kind: BreakKind.NoMemo, Ledger: null },
        };
}
