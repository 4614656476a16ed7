namespace MemoPipeline.Store.Engine;

/// <summary>What one part of the store keeps for the length of a transaction. <see cref="Session.State{T}"/> gives it.</summary>
internal abstract class TransactionState
{
    /// <summary>Runs at the end of a write, and may still write.</summary>
    public virtual void BeforeCommit(Session session) { }

    /// <summary>Runs when <see cref="Session.Trying{T}"/> has taken a change back.</summary>
    public virtual void AfterRollback() { }
}
