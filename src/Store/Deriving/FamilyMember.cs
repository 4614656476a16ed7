using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Listings;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Store.Deriving;

/// <summary>A memo as it stands on its own, before it is set against its family.</summary>
/// <param name="Doubts">Those of its reading that no accepted wording lifts, and those that OCC's listing raises.</param>
internal sealed record FamilyMember(
    MemoState State,
    Revision Revision,
    FiledMemo Filed,
    List<CheckResult> Doubts,
    ListedMemo? Listed
)
{
    public static FamilyMember Of(Session session, MemoState state, Revision revision)
    {
        var (memo, raised) = (session.State<ParsedTerms>().From(revision.Terms), revision.ReadDoubts());
        var listed = memo.Number is { } number ? new Catalog(session).ByNumber(number) : null;
        List<CheckResult> doubts =
        [
            .. new StoredWordings(session).StillOpen(raised),
            .. listed is null ? [] : ListingCheck.Run(memo, listed),
        ];
        var rulings = Revision.ReadRulings(revision.Rulings);
        if (state.KeptApartFrom is { } other)
        {
            rulings.TryAdd(other, Relation.Separate);
        }

        var filed = new FiledMemo(state.Id, memo, StandingOf(revision, raised, doubts), state.Version) { Rulings = rulings };
        return new FamilyMember(state, revision, filed, doubts, listed);
    }

    /// <summary>A memo that nobody has decided or changed is proven exactly while it has no open doubt.</summary>
    private static Standing StandingOf(Revision revision, List<CheckResult> raised, List<CheckResult> open)
    {
        if (revision.Standing is Standing.Approved or Standing.Rejected)
        {
            return revision.Standing;
        }

        var isLifted = revision.ChangedBy is null && raised.Count > 0;
        return open.Count == 0 && (revision.Standing == Standing.Proven || isLifted) ? Standing.Proven : Standing.Doubted;
    }
}
