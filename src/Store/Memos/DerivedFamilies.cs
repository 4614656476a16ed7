using MemoPipeline.Ledger.Linking;

namespace MemoPipeline.Store.Memos;

/// <summary>The families that a transaction has just derived, so that they need not be read again for their cautions.</summary>
internal sealed class DerivedFamilies : TransactionState
{
    public Dictionary<string, Lazy<MemoFamily>> ByKey { get; } = [];

    public override void AfterRollback() => ByKey.Clear();
}
