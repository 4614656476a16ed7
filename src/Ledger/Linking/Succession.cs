using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Ledger.Linking;

/// <summary>
/// Whether a newer memo restates an older one's event. It need not say so: OCC gives updates new numbers, often with no
/// marker or citation. docs/ledger.md lists these rules, in this order; the first that applies decides.
/// </summary>
internal static class Succession
{
    /// <summary>Days within which a memo that came too late, or a moved date, is nothing unusual.</summary>
    public const int Soon = 31;

    public const int LongestPostponement = 200;

    private const int LongestWaitForAnticipated = 3 * 365;

    public static Relation Between(MemoPair pair)
    {
        if (pair.Older.Cancelled)
        {
            return Relation.Separate;
        }

        if (pair.Newer.Cancelled)
        {
            return CancellationTarget.Of(pair);
        }

        var relation = ByEvent(pair);
        var losesNothing = pair.SameIssuer && (pair.Covers || pair.Older.Anticipated);
        return relation == Relation.Revises && !losesNothing ? Relation.Ambiguous : relation;
    }

    private static Relation ByEvent(MemoPair pair) =>
        SomeSeries(pair)
        ?? OtherRoots(pair)
        ?? BuiltUpon(pair)
        ?? OnlyAnticipated(pair)
        ?? DateReopened(pair)
        ?? OtherKindOfEvent(pair)
        ?? SameDay(pair)
        ?? CashFixedAgain(pair)
        ?? Notices(pair)
        ?? StillToCome(pair)
        ?? AlreadyInForce(pair);

    /// <summary>A FLEX root is consolidated nearly every day, so only an update on the same series revises.</summary>
    private static Relation? SomeSeries(MemoPair pair)
    {
        if (!pair.MovesOnlySomeSeries)
        {
            return null;
        }

        return pair is { IsUpdate: true, SameEvent: true, SharesSeries: true, DaysApart: <= Soon }
            ? Relation.Revises
            : Relation.Separate;
    }

    /// <summary>One event has a memo for the standard root and another for each adjusted one. Only a corrected old root is in doubt.</summary>
    private static Relation? OtherRoots(MemoPair pair)
    {
        if (pair.SharesOldRoot)
        {
            return null;
        }

        return pair is { IsUpdate: true, SameDay: true, SameNewRoot: true } ? Relation.Ambiguous : Relation.Separate;
    }

    /// <summary>A memo that starts from what the older one made comes after it.</summary>
    private static Relation? BuiltUpon(MemoPair pair) =>
        pair.NewerBuildsOnOlder && !pair.Older.Anticipated ? Relation.Separate : null;

    /// <summary>An anticipated adjustment gives way to the next memo on its kind of event.</summary>
    private static Relation? OnlyAnticipated(MemoPair pair) =>
        pair switch
        {
            { Older.Anticipated: false } => null,
            { DaysApart: > LongestWaitForAnticipated } => Relation.Separate,
            { AlikeEvents: true } or { SameNewRoot: true, Cites: true } => Relation.Revises,
            { SameNewRoot: true } => Relation.Ambiguous,
            _ => Relation.Separate,
        };

    /// <summary>A final memo can be taken back by one that leaves the date open again.</summary>
    private static Relation? DateReopened(MemoPair pair) =>
        pair switch
        {
            { Newer.Anticipated: false } => null,
            { AlikeEvents: false } or { DaysInForce: > Soon } or { IsOlderBorneOut: true } => Relation.Separate,
            { OlderTookEffect: false } when pair.SameNewRoot || (pair.IsUpdate && pair.SameTerms) => Relation.Revises,
            _ => Relation.Ambiguous,
        };

    /// <summary>Events of two kinds are two events, unless they cannot both happen or an update may correct the kind.</summary>
    private static Relation? OtherKindOfEvent(MemoPair pair) =>
        pair switch
        {
            { SameEvent: true } => null,
            { SameDay: true, BothEndTheRoot: true } or { OlderTookEffect: false, SameNewRoot: true } => Relation.Ambiguous,
            { SameDay: true, IsUpdate: true } when pair.Newer.Event.ChangesTerms() => Relation.Ambiguous,
            { DaysInForce: > Soon } or { IsOlderBorneOut: true } or { BothAreCorporateActions: false } => Relation.Separate,
            { IsUpdate: true, UpdatesItsOwnKind: false } or { AlikeEvents: true, BothEndTheRoot: true } => Relation.Ambiguous,
            _ => Relation.Separate,
        };

    /// <summary>The same kind of event on the same day is the same event, however long ago; but one day can have two dividends.</summary>
    private static Relation? SameDay(MemoPair pair)
    {
        if (!pair.SameDay)
        {
            return null;
        }

        return pair.IsUpdate || pair.SameTerms || pair.BothEndTheRoot ? Relation.Revises : Relation.Ambiguous;
    }

    /// <summary>A second amount for the same fraction settles the delayed exercises in place of the first.</summary>
    private static Relation? CashFixedAgain(MemoPair pair) =>
        pair switch
        {
            { Newer.Event: not MemoEvent.CashInLieu } or { SameButForCash: false } or { SameTerms: true } => null,
            { IsUpdate: true, DaysApart: <= Soon } when pair.CiteTheSame || pair.Cites => Relation.Revises,
            { DaysApart: <= Soon } or { IsUpdate: true, DaysApart: <= LongestPostponement } => Relation.Ambiguous,
            _ => null,
        };

    /// <summary>These take effect on their own dates and compound nothing, so a later one erases no earlier one.</summary>
    private static Relation? Notices(MemoPair pair) =>
        pair.Newer.Event == MemoEvent.CashInLieu || !pair.Newer.Event.ChangesTerms() ? Relation.Separate : null;

    /// <summary>Before the older day has come, the date may have moved, or a second event may have been announced.</summary>
    private static Relation? StillToCome(MemoPair pair) =>
        pair switch
        {
            { OlderTookEffect: true } => null,
            { SameNewRoot: true } or { BothEndTheRoot: true, IsUpdate: true } or { SameTerms: true, SameRecordDate: true } =>
                Relation.Revises,
            { IsUpdate: true, SameTerms: true, DaysMoved: <= Soon } => Relation.Revises,
            _ => Relation.Ambiguous,
        };

    /// <summary>
    /// What has taken effect stands. It is replaced only when the same adjusted root is made again at once on the same terms,
    /// which two events could not do. Any other sign that the older one never happened is for an analyst.
    /// </summary>
    private static Relation AlreadyInForce(MemoPair pair)
    {
        if (pair.IsOlderBorneOut || pair.DaysInForce > LongestPostponement)
        {
            return Relation.Separate;
        }

        var isSoon = pair.DaysInForce <= Soon;
        if (isSoon && pair is { SameNewRoot: true, SameTerms: true } && pair.Newer.Event != MemoEvent.SymbolChange)
        {
            return Relation.Revises;
        }

        var mayBeSameEvent =
            pair.SameNewRoot
            || pair.SameRecordDate
            || pair.StartFromSameDeliverable
            || (pair.IsUpdate && (pair.Cites || pair.SameTerms))
            || (isSoon && (pair.IsUpdate || pair.SameTerms || pair.BothEndTheRoot));
        return mayBeSameEvent ? Relation.Ambiguous : Relation.Separate;
    }
}
