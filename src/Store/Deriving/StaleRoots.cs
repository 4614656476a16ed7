using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Store.Deriving;

/// <summary>What a transaction has touched. Cautions cross families, so they are derived once, at its end.</summary>
internal sealed class StaleRoots : TransactionState
{
    public HashSet<string> Roots { get; } = [];

    /// <summary>Tickers and CUSIPs. Every root that delivers one is stale.</summary>
    public HashSet<string> Securities { get; } = [];

    public void Add(Memo memo)
    {
        Roots.UnionWith(memo.Adjustments.Any(a => a.Series.Count > 0) ? [] : memo.Roots());
        Roots.UnionWith(memo.Notices.SelectMany(notice => notice.Roots));
        Securities.UnionWith(SecurityEvent.KeysOf(memo).SelectMany(key => Ticker.WhenIssuedKeys(key).Append(key)));
    }

    public void Add(ListedMemo listed)
    {
        Roots.UnionWith(listed.Roots);
        Securities.UnionWith(listed.OldRoots.Concat(listed.Notices.SelectMany(notice => notice.Roots)));
    }

    public void Clear()
    {
        Roots.Clear();
        Securities.Clear();
    }

    public override void BeforeCommit(Session session) => new CautionRows(session).Refresh();
}
