using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Ledger.Linking;

/// <summary>Which memo a cancellation takes back. It may cite any memo for its history, so a citation alone erases nothing.</summary>
internal static class CancellationTarget
{
    public static Relation Of(MemoPair pair)
    {
        var isItsKind = pair.Newer.Event == MemoEvent.Other || pair.AlikeEvents;
        if (pair.Cites)
        {
            return isItsKind && pair is { DaysInForce: <= Succession.Soon, IsOlderBorneOut: false }
                ? Relation.Revises
                : Relation.Ambiguous;
        }

        if (!isItsKind || pair.DaysInForce > Succession.Soon || !(pair.SharesAnyRoot || pair.SameIssuer))
        {
            return Relation.Separate;
        }

        // It may mean the memo that it cites instead, or only the memo for another root.
        var isOnlyCandidate = pair is { OlderTookEffect: false, SharesAnyRoot: true, SameIssuer: true, Newer.Citations: [] };
        return isOnlyCandidate ? Relation.Revises : Relation.Ambiguous;
    }
}
