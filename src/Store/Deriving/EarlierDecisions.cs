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

    public FamilyMember WithDoubts(FamilyMember member)
    {
        if (decided.Count == 0 || member.Filed.Standing is Standing.Approved or Standing.Rejected)
        {
            return member;
        }

        List<CheckResult> doubts = [.. RepeatsRejected(member), .. RestoresCorrected(member)];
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
        where earlier.Filed.Standing == Standing.Rejected && member.Filed.IsLaterThan(earlier.Filed)
        where new MemoPair(earlier.Filed, member.Filed) is { SameEvent: true, SameDay: true, SameTerms: true, Covers: true }
        where member.Filed.Memo.Cancelled == earlier.Filed.Memo.Cancelled
        where !earlier.Revision.ReadDoubts().Exists(doubt => doubt.Code.About == DoubtCategory.Copy)
        let message = $"It has the terms of {earlier.Filed.Name}, which {earlier.Revision.Actor} rejected. {earlier.Revision.Note}"
        select new CheckResult(FieldPath.Memo, DoubtKind.Overruled, CheckOutcome.Doubt, message.Trim());

    /// <summary>Only the last memo that an analyst worked on counts, since approving it ended the matter for those before.</summary>
    private IEnumerable<CheckResult> RestoresCorrected(FamilyMember member)
    {
        var earlier = decided
            .Where(other => other.Filed.Standing != Standing.Rejected && member.Filed.IsLaterThan(other.Filed))
            .Where(other => Succession.Between(new MemoPair(other.Filed, member.Filed)) != Relation.Separate)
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
            .Select(change => new CheckResult(
                change.Path,
                DoubtKind.Overruled,
                CheckOutcome.Doubt,
                $"In {earlier.Filed.Name}, an analyst changed {change.Old ?? "nothing"} to {change.New ?? "nothing"} here.",
                change.New
            ));
    }

    /// <summary>Those that are only proposed, or kept in a postponed memo, count too.</summary>
    private List<FieldChange> CorrectionsOf(FamilyMember member)
    {
        var asRead = new Revisions(session).Of(member.State.Id).FindLast(revision => !revision.ByAnalyst);
        var corrected = Proposal.In(member.Revision)?.Terms ?? member.Filed.Memo;
        return asRead is null
            ? []
            : MemoFields
                .TermChanges(asRead.ReadTerms(), corrected)
                .FindAll(c => c.Path is not { Depth: 1, Kind: "number" or "date" });
    }
}
