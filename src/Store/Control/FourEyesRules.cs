using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Control;

/// <summary>The whole policy of four eyes: what takes two people, and who counts as a second one.</summary>
internal sealed class FourEyesRules(Session session)
{
    private const int DaysOfOneEvent = 200;
    private static readonly TimeSpan AfterPasswordSet = TimeSpan.FromDays(1);

    /// <summary>Whatever the cause, one person neither replaces nor withdraws what is published.</summary>
    public static bool TakesPublishedTerms(PublishedChange change) => change.WasPublished;

    /// <summary>Approving one's own edits or proposal, or in spite of a failing check.</summary>
    public bool PublishesOwnWork(MemoState state, Revision current, Decision decision)
    {
        var edits = decision.Terms is { } terms && MemoFields.Changes(current.ReadTerms(), terms).Count > 0;
        var editors = new Revisions(session).EditorsOf(state.Id);
        var isOwn = editors.Exists(editor => MayBeOnePerson(editor, decision.Actor)) || state.ProposedBy == decision.Actor;
        return decision.Verdict == Verdict.Approve && (edits || isOwn || decision.Overrides);
    }

    /// <summary>Bringing back what was rejected, also as another copy. One may undo a rejection that one made alone.</summary>
    public bool ReversesRejection(Revision current, Decision decision)
    {
        var isOwnAlone = new Revisions(session).Of(current.MemoId) is [.., { Proposal: null }, _];
        return decision.Verdict switch
        {
            Verdict.Undo => current.Standing == Standing.Rejected && !isOwnAlone,
            Verdict.Reopen => current.Standing == Standing.Rejected,
            Verdict.Approve => current.Standing == Standing.Rejected || RepeatsRejected(current.MemoId, current.ReadTerms()),
            _ => false,
        };
    }

    /// <summary>Even a rejection made alone is not undone alone if that would publish the memo, whose doubts may have been lifted since.</summary>
    public static bool PublishesRejected(Revision current, List<PublishedChange> changes) =>
        current.Standing == Standing.Rejected && changes.Exists(change => change.State.Id == current.MemoId);

    /// <summary>An upload that might replace a published memo is a proposal even while it waits for another doubt, which someone else may lift.</summary>
    public bool IsUploadOnPublishedTerms(LinkedMemo upload) =>
        upload.Threatens.Any(other => new MemoStates(session).ById(other.Id)!.Status.IsPublished())
        || RepeatsRejected(upload.Filed.Id, upload.Filed.Memo);

    /// <summary>Superseding a memo would end a colleague's proposal on it, or their edits, unseen.</summary>
    public bool EndsColleaguesWork(LinkedMemo link, string actor) =>
        link.Threatens.Any(other =>
            (new MemoStates(session).ById(other.Id)!.ProposedBy ?? actor) != actor
            || new Revisions(session).EditorsOf(other.Id).Exists(editor => editor != actor)
        );

    /// <summary>Taking a root that a published memo has given to other contracts, or starting from other terms than those published.</summary>
    public static bool ContradictsPublishedTerms(LinkedMemo link) =>
        link.Doubts.Exists(doubt => doubt.Code == DoubtKind.ChainMismatch);

    /// <summary>An admin who has set a password could be acting under that name.</summary>
    public bool MayBeOnePerson(string? first, string second)
    {
        if (first is null || first == second)
        {
            return first is not null;
        }

        var settersOfSecond = new PasswordHistory(session).Of(second, AfterPasswordSet).Select(setting => setting.Admin);
        return settersOfSecond.Contains(first) || WhoCouldActAs(first).Overlaps(WhoCouldActAs(second));
    }

    /// <exception cref="UserErrorException">They are, or may be, one person.</exception>
    public void RequireTwoPeople(string proposer, string confirmer)
    {
        if (MayBeOnePerson(proposer, confirmer))
        {
            throw new UserErrorException(
                proposer == confirmer
                    ? "You proposed this, and a second person must confirm it."
                    : $"An admin has set your password or that of {proposer} within the last day, so somebody else must confirm this."
            );
        }
    }

    private bool RepeatsRejected(long memoId, Memo terms) =>
        new StoredFamilies(session)
            .MembersOf(new MemoStates(session).IdsInFamilyOf(FiledMemo.KeysOf(terms)))
            .Exists(other =>
                other.State.Id != memoId
                && other.Revision is { Standing: Standing.Rejected, ByAnalyst: true }
                && IsOnSameEvent(other.Filed.Memo, terms)
            );

    /// <summary>It has the same number, or changes the same root in the same way at about the same time.</summary>
    private static bool IsOnSameEvent(Memo rejected, Memo terms) =>
        (terms.Number is not null && terms.Number == rejected.Number)
        || (
            terms.Adjustments.SelectMany(a => a.Symbols).Intersect(rejected.Adjustments.SelectMany(a => a.Symbols)).Any()
            && terms.Event == rejected.Event
            && !(
                Math.Abs((terms.FirstEffectiveDate()?.DayNumber - rejected.FirstEffectiveDate()?.DayNumber) ?? 0) > DaysOfOneEvent
            )
        );

    /// <summary>The person, the admins who have just reset their password, and those who have just reset one of theirs.</summary>
    private HashSet<string> WhoCouldActAs(string name)
    {
        HashSet<string> people = [];
        for (var unseen = new Queue<string>([name]); unseen.TryDequeue(out var person);)
        {
            var settings = people.Add(person) ? new PasswordHistory(session).Of(person, AfterPasswordSet) : [];
            settings.FindAll(s => s.IsReset && !Actors.IsCommandLine(s.Admin)).ForEach(s => unseen.Enqueue(s.Admin));
        }

        return people;
    }
}
