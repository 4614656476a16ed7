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
    /// <summary>How OCC's listing disagrees with it since it was published. The terms stand until an analyst decides.</summary>
    public List<CheckResult> Disputes { get; private init; } = [];

    /// <summary>It waits for a second person, and bears on no other memo's status until it is approved.</summary>
    public bool IsHeld => Filed.Standing == Standing.Doubted && Doubts.Exists(doubt => doubt.Code == DoubtKind.HeldUpload);

    public static FamilyMember Of(Session session, MemoState state, Revision revision)
    {
        var (memo, raised) = (session.State<ParsedTerms>().From(revision.Terms), revision.ReadDoubts());
        var listed = memo.Number is { } number ? new Catalog(session).ByNumber(number) : null;
        var mismatches = listed is null ? [] : ListingCheck.Run(memo, listed);

        List<CheckResult> doubts = [.. new StoredWordings(session).StillOpen(raised), .. state.ListedLate ? [] : mismatches];
        if (doubts.Count == 0 && raised.Count > 0 && HoldOn(session, state, revision) is { } hold)
        {
            doubts.Add(new CheckResult(FieldPath.Memo, DoubtKind.Reopened, CheckOutcome.Doubt, hold));
        }

        var rulings = Revision.ReadRulings(revision.Rulings);
        if (state.KeptApartFrom is { } other)
        {
            rulings.TryAdd(other, Relation.Separate);
        }

        var filed = new FiledMemo(state.Id, memo, StandingOf(revision, raised, doubts), state.Version) { Rulings = rulings };
        var isAnswered =
            mismatches.Count == 0 || (revision.Standing == Standing.Approved && WasApprovedSinceListed(session, state));
        return new FamilyMember(state, revision, filed, doubts, listed) { Disputes = isAnswered ? [] : mismatches };
    }

    /// <summary>Why an accepted wording must not release a memo that waits: an analyst has seen something else in it.</summary>
    private static string? HoldOn(Session session, MemoState state, Revision revision)
    {
        if (state.Status != MemoStatus.NeedsReview)
        {
            return null;
        }

        if (revision is { Action: RevisionAction.Postponed, Note: { } note })
        {
            return $"{revision.Actor} postponed this memo. {note}";
        }

        const string Marker =
            "select actor from memo_notes where memo_id = @Id and revision_id = @RevisionId and action = 'marked' order by id limit 1";
        return session.First<string>(Marker, new { state.Id, state.RevisionId }) is { } actor
            ? $"{actor} found that this memo needs a full copy."
            : null;
    }

    private static bool WasApprovedSinceListed(Session session, MemoState state)
    {
        var changedAfter = session.First<long?>(
            "select changed_after from listings where number = @Number",
            new { state.Number }
        );
        var last = new Revisions(session)
            .Of(state.Id)
            .FindLast(r => r.Action is RevisionAction.Approved or RevisionAction.Undone);
        return changedAfter is null || (last?.Action == RevisionAction.Approved && last.Id > changedAfter);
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
