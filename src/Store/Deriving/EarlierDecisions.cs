using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Memos;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Store.Deriving;

/// <summary>A memo that nobody has decided must not undo what an analyst decided about an earlier one.</summary>
internal sealed class EarlierDecisions(Session session, List<FamilyMember> family)
{
    private const int MostValuesNamed = 10;

    private readonly List<FamilyMember> decided = family.FindAll(member => member.Revision.ByAnalyst);
    private readonly Dictionary<long, Memo> readings = [];

    public FamilyMember WithDoubts(FamilyMember member)
    {
        if (decided.Count == 0 || member.Filed.Standing is Standing.Approved or Standing.Rejected)
        {
            return member;
        }

        List<CheckResult> doubts =
        [
            .. RepeatsRejected(member),
            .. RestoresCorrected(member).Concat(RestoresCusip(member)).DistinctBy(doubt => doubt.Path),
        ];
        return doubts.Count == 0
            ? member
            : member with
            {
                Doubts = [.. doubts, .. member.Doubts],
                Filed = member.Filed with { Standing = Standing.Doubted },
            };
    }

    /// <summary>A copy that was rejected for its damage says nothing against its terms.</summary>
    private IEnumerable<CheckResult> RepeatsRejected(FamilyMember member) =>
        from earlier in decided
        let proposal = Proposal.In(earlier.Revision)
        where earlier.Filed.Standing == Standing.Rejected || proposal?.Verdict is Verdict.Reject or Verdict.Reopen
        where member.Filed.IsLaterThan(earlier.Filed) && MayReplace(member, earlier.Filed)
        where new MemoPair(earlier.Filed, member.Filed) is { SameEvent: true, SameTerms: true }
        where member.Filed.Memo.Cancelled == earlier.Filed.Memo.Cancelled
        where !earlier.Revision.ReadDoubts().Exists(doubt => doubt.Code.About == DoubtCategory.Copy)
        let objection = proposal is null ? $"{earlier.Revision.Actor} rejected" : $"{proposal.Actor} proposes to withdraw"
        let message = $"It has the terms of {earlier.Filed.Name}, which {objection}. {earlier.Revision.Note}"
        select new CheckResult(FieldPath.Memo, DoubtKind.Overruled, CheckOutcome.Doubt, message.Trim());

    /// <summary>Only the last memo that an analyst worked on counts, since its approval answers for those before.</summary>
    private IEnumerable<CheckResult> RestoresCorrected(FamilyMember member)
    {
        var earlier = decided
            .Where(other => IsEarlierAndStands(other, member))
            .Where(other => MayReplace(member, other.Filed) || MayReplace(member, other.Filed with { Memo = AsRead(other) }))
            .OrderBy(other => other.Filed.Sequence)
            .LastOrDefault(other => other.Filed.Standing == Standing.Approved || CorrectionsOf(other).Count > 0);
        if (earlier is null)
        {
            return [];
        }

        var fields = member.Filed.Memo.Flatten();
        return CorrectionsOf(earlier)
            .Where(change => fields.GetValueOrDefault(change.Path) == change.Old)
            .Take(MostValuesNamed)
            .Select(change => DoubtAbout(change, earlier));
    }

    /// <summary>A CUSIP belongs to the security, so its correction holds for other events too.</summary>
    private IEnumerable<CheckResult> RestoresCusip(FamilyMember member) =>
        from step in member.Filed.Memo.Adjustments.Index()
        from component in step.Item.Deliverables.Index()
        let item = component.Item
        where item.Cusip is not null
        let earlier = decided
            .Where(other => IsEarlierAndStands(other, member) && CusipsOf(item, AsCorrected(other)).Count > 0)
            .MaxBy(other => other.Filed.Sequence)
        where earlier is not null && CusipsOf(item, AsRead(earlier)).Contains(item.Cusip!)
        let corrected = CusipsOf(item, AsCorrected(earlier))
        where !corrected.Contains(item.Cusip!)
        select DoubtAbout(
            new FieldChange(FieldPath.Memo.Adjustments[step.Index].Deliverables[component.Index].Cusip, item.Cusip, corrected[0]),
            earlier
        );

    private List<FieldChange> CorrectionsOf(FamilyMember member) =>
        MemoFields
            .TermChanges(AsRead(member), AsCorrected(member))
            .FindAll(c => c.Path is not { Depth: 1, Kind: "number" or "date" });

    private Memo AsRead(FamilyMember member)
    {
        if (!readings.TryGetValue(member.State.Id, out var terms))
        {
            var reading = new Revisions(session).Of(member.State.Id).FindLast(revision => !revision.ByAnalyst);
            readings[member.State.Id] = terms = reading?.ReadTerms() ?? member.Filed.Memo;
        }

        return terms;
    }

    /// <summary>Corrections that are only proposed, or kept in a postponed memo, count too.</summary>
    private static Memo AsCorrected(FamilyMember member) => Proposal.In(member.Revision)?.Terms ?? member.Filed.Memo;

    private static bool IsEarlierAndStands(FamilyMember other, FamilyMember member) =>
        other.Filed.Standing != Standing.Rejected && member.Filed.IsLaterThan(other.Filed);

    private static bool MayReplace(FamilyMember member, FiledMemo earlier) =>
        Succession.Between(new MemoPair(earlier, member.Filed)) != Relation.Separate;

    private static List<string> CusipsOf(Deliverable security, Memo memo) =>
        [
            .. memo
                .Adjustments.SelectMany(a => a.Deliverables)
                .Where(d => d.Symbol == security.Symbol)
                .Select(d => d.Cusip)
                .OfType<string>(),
        ];

    private static CheckResult DoubtAbout(FieldChange change, FamilyMember earlier) =>
        new(
            change.Path,
            DoubtKind.Overruled,
            CheckOutcome.Doubt,
            $"In {earlier.Filed.Name}, an analyst changed {change.Old ?? "nothing"} to {change.New ?? "nothing"} here.",
            change.New
        );
}
