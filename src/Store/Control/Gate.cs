using MemoPipeline.Store.Access;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Recording;

namespace MemoPipeline.Store.Control;

/// <summary>
/// Every change of published terms goes through here, whatever its cause. The gate knows who acts, sees the effect, applies
/// <see cref="FourEyesRules"/> and writes the record. Deriving cannot change published terms while it is closed.
/// </summary>
internal sealed class Gate(Session session)
{
    private OpenGate Open => session.State<OpenGate>();

    /// <summary>Makes a change, and returns what it did to published terms.</summary>
    /// <exception cref="UserErrorException">It takes two people. The transaction must not be committed.</exception>
    public List<PublishedChange> Pass(Cause cause, Action change)
    {
        var changes = Run(cause, change);
        if (Stops(cause, changes))
        {
            throw new UserErrorException("This would replace or withdraw published terms, which takes two people.");
        }

        if (changes.Count > 0)
        {
            Run(cause, EndProposalsOfSuperseded);
        }

        return changes;
    }

    /// <summary>What a change would do. It is taken back.</summary>
    public (T Result, List<PublishedChange> Changes) Preview<T>(Func<T> change) =>
        session.Trying(() =>
        {
            T result = default!;
            var changes = Run(new Cause(Actors.Pipeline, "A preview."), () => result = change());
            return (result, changes);
        });

    public List<PublishedChange> Preview(Action change) =>
        session.Trying(() => Run(new Cause(Actors.Pipeline, "A preview."), change));

    /// <summary>Whether four eyes applies to this cause at all. If so, the caller previews its change, and proposes one that is stopped.</summary>
    public bool Watches(Cause cause) => session.Policy.FourEyes && cause.IsOnePerson;

    public bool Stops(Cause cause, List<PublishedChange> changes) =>
        Watches(cause) && changes.Exists(FourEyesRules.TakesPublishedTerms);

    /// <summary>Called by deriving, for each change. Returns its cause.</summary>
    public Cause Record(PublishedChange change, Revision revision)
    {
        var cause = Open.Cause ?? throw new InvalidOperationException("Published terms can only change through the gate.");
        var action = change.Change switch
        {
            FeedChange.Added => AuditAction.TermsAdded,
            FeedChange.Corrected => AuditAction.TermsCorrected,
            FeedChange.Withdrawn => AuditAction.TermsWithdrawn,
            _ => AuditAction.TermsSuperseded,
        };
        var entry = new AuditEntry
        {
            Actor = cause.Actor,
            Action = action.Spelling(),
            Subject = change.State.LogSubject,
            Detail = cause.What,
            MemoId = change.State.Id,
            Terms = revision.Terms,
        };
        new AuditLog(session).Append(entry, revision.Id);
        Open.Changes.Add(change);
        return cause;
    }

    private List<PublishedChange> Run(Cause cause, Action change)
    {
        var outer = (Open.Cause, Open.Changes);
        (Open.Cause, Open.Changes) = (cause, []);
        try
        {
            change();
            return Open.Changes;
        }
        finally
        {
            (Open.Cause, Open.Changes) = outer;
        }
    }

    private void EndProposalsOfSuperseded()
    {
        var proposed = session.Query<long>("select id from heads where proposed_by is not null");
        var states = session.QueryEach<MemoState, long>("select * from heads where id in @keys", proposed);
        foreach (var state in states.Where(state => state.Status == MemoStatus.Superseded && WasProposedEarlier(state)))
        {
            var revisions = new Revisions(session);
            var ended = revisions.BeforeProposal(state) with
            {
                Actor = Actors.Pipeline,
                Action = RevisionAction.Declined,
                Note = $"The proposal of {state.ProposedBy} ended, since the memo was superseded.",
            };
            new MemoWriter(session).Append(ended, ended.ReadTerms(), revisions.ById(state.RevisionId).ReadTerms());
        }
    }

    /// <summary>A proposal may also be made on a memo that is superseded already, in order to bring it back.</summary>
    private bool WasProposedEarlier(MemoState state) =>
        session.First<long>(
            $"select count(*) from states where memo_id = @Id and revision_id = @RevisionId and status <> {MemoStatus.Superseded.Sql()}",
            new { state.Id, state.RevisionId }
        ) > 0;

    private sealed class OpenGate : TransactionState
    {
        public Cause? Cause { get; set; }
        public List<PublishedChange> Changes { get; set; } = [];
    }
}
