namespace MemoPipeline.Ledger;

internal enum Relation
{
    Separate,
    Supersedes,
    Ambiguous,
}

/// <summary>Whether a newer memo restates an older one's event. It need not say so: OCC gives updates new numbers, often with no marker or citation.</summary>
internal static class Succession
{
    private const int LongestWaitForAnticipated = 3 * 365;
    private const int LongestPostponement = 200;
    private const int LatestCancellation = 30;

    public static Relation Between(FiledMemo older, FiledMemo newer)
    {
        var (o, n) = (older.Memo, newer.Memo);
        var cites = o.Number is { } number && n.References.Contains(number);
        if (o.Cancelled || n.Cancelled)
        {
            return n.Cancelled && !o.Cancelled ? CallingOff(older, newer, cites) : Relation.Separate;
        }

        var (was, now) = (Changes(o), Changes(n));
        if (o.Adjustments.Any(a => a.Series.Count > 0) || n.Adjustments.Any(a => a.Series.Count > 0))
        {
            return
                n.Update
                && o.Event == n.Event
                && newer.Published.DaysAfter(older.Published) <= 14
                && FiledMemo.KeysOf(o).Intersect(FiledMemo.KeysOf(n)).Any()
                ? Relation.Supersedes
                : Relation.Separate;
        }

        // One event can have a memo for the standard root and another for an adjusted one, so a shared old root is needed.
        var age = newer.Published.DaysAfter(older.Published);
        if (
            !was.Any(a => now.Any(b => a.Old == b.Old))
            || age
                > (
                    o.Anticipated ? LongestWaitForAnticipated
                    : n.Update ? 4 * 365
                    : LongestPostponement
                )
        )
        {
            return Relation.Separate;
        }

        var sameDay = o.FirstEffectiveDate() is { } day && day == n.FirstEffectiveDate();
        var sameNewRoot = was.Any(a => a.Old != a.New && now.Contains(a));
        var relation =
            o.Anticipated ? (Family(o.Event) == Family(n.Event) || sameNewRoot ? Relation.Supersedes : Relation.Separate)
            : n.Anticipated ? Postponement(older, newer, sameNewRoot)
            : o.Event != n.Event
                ? (sameNewRoot || (sameDay && n.Update && n.Event.ChangesTerms()) ? Relation.Ambiguous : Relation.Separate)
            : sameNewRoot || sameDay || (o.RecordDate is not null && o.RecordDate == n.RecordDate) ? Relation.Supersedes
            : SameKindOnAnotherDay(older, newer, cites);
        if (relation == Relation.Separate || (relation == Relation.Ambiguous && n.Update && cites))
        {
            return relation == Relation.Separate ? relation : Relation.Supersedes;
        }

        // Replacing a memo takes all of its roots out of force, so the newer one must cover them and be about the same issuer.
        var covers = was.All(a => now.Any(b => a.Old == b.Old)) || o.Anticipated;
        var sameIssuer = cites || o.Issuer is null || n.Issuer is null || Names.SameIssuer(o.Issuer, n.Issuer);
        return (covers && sameIssuer) || (n.Update && cites) ? relation : Relation.Ambiguous;
    }

    /// <summary>A cancellation takes back an event of its kind that is still to come, or that it cites soon after the day.</summary>
    private static Relation CallingOff(FiledMemo older, FiledMemo cancellation, bool cites)
    {
        var (target, memo) = (older.Memo, cancellation.Memo);
        if (memo.Update && cites)
        {
            return Relation.Supersedes;
        }

        var sharesRoot = Changes(target).Any(a => Changes(memo).Any(b => b.Old == a.Old || b.Old == a.New));
        var daysLate = target.Anticipated ? 0 : cancellation.Published.DaysAfter(target.FirstEffectiveDate() ?? older.Published);
        if (!cites && (!sharesRoot || daysLate > LatestCancellation))
        {
            return Relation.Separate;
        }

        var isSameKind = memo.Event == MemoEvent.Other || Family(target.Event) == Family(memo.Event);
        return isSameKind && daysLate <= (cites ? LatestCancellation : 0) ? Relation.Supersedes : Relation.Ambiguous;
    }

    /// <summary>A final memo can be taken back by one that leaves the date open again, before it takes effect.</summary>
    private static Relation Postponement(FiledMemo older, FiledMemo newer, bool sameNewRoot) =>
        sameNewRoot
        || (older.Memo.Event == newer.Memo.Event && newer.Memo.Update && newer.Published <= older.Memo.FirstEffectiveDate())
            ? Relation.Supersedes
            : Relation.Separate;

    /// <summary>Two dividends, or one whose date moved.</summary>
    private static Relation SameKindOnAnotherDay(FiledMemo older, FiledMemo newer, bool cites)
    {
        var late = newer.Published.DaysAfter(older.Memo.FirstEffectiveDate() ?? older.Published);
        return newer.Memo.Event is MemoEvent.CashSettlement or MemoEvent.Bankruptcy ? Relation.Supersedes
            : newer.Memo.Event is MemoEvent.CashInLieu or MemoEvent.SettlementNotice ? Relation.Separate
            : newer.Memo.Update && (cites || late <= 0) ? Relation.Supersedes
            : late <= 0 || (newer.Memo.Update && late <= 30) || (late <= 30 && SameTerms(older.Memo, newer.Memo))
                ? Relation.Ambiguous
            : Relation.Separate;
    }

    private static bool SameTerms(Memo a, Memo b) =>
        a.Ratio == b.Ratio && a.CashPerShare == b.CashPerShare && (a.Ratio ?? a.CashPerShare) is not null;

    // A takeover announced for shares may close for cash.
    private static MemoEvent Family(MemoEvent kind) => kind == MemoEvent.CashSettlement ? MemoEvent.Merger : kind;

    private static List<SymbolChange> Changes(Memo memo) => [.. memo.Adjustments.SelectMany(a => a.Symbols)];
}
