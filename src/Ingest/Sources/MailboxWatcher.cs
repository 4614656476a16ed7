using MemoPipeline.Store.Sources;

namespace MemoPipeline.Ingest.Sources;

/// <summary>Tells, without writing anything, whether a pass over a mailbox would be of use.</summary>
internal sealed class MailboxWatcher(MailboxSettings settings)
{
    /// <summary>A failing server is tried no more often than this, as refused sign-ins can lock an account.</summary>
    private static readonly TimeSpan RetryGap = TimeSpan.FromSeconds(30);

    public bool HasWork(Database database)
    {
        var (state, retryBefore) = database.Read(session =>
            (new SourceStates(session).Of(MailboxSource.NameOf(settings)), session.In(-RetryGap))
        );
        if (state.IsFailing)
        {
            return !state.LastErrorAt.IsAfter(retryBefore);
        }

        return state.LastSuccessAt is null
            || new MailboxSource(database, settings).HasNewsAsync(CancellationToken.None).GetAwaiter().GetResult();
    }
}
