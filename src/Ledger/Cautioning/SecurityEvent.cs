using System.Runtime.CompilerServices;
using MemoPipeline.Ledger.Linking;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>Something that happened to a security, as a memo on any root that delivered it shows.</summary>
/// <param name="Key">The ticker before the event, as <see cref="Ticker.Key"/> gives it.</param>
/// <param name="After">What the security is afterwards, where it lives on.</param>
internal sealed record SecurityEvent(string Key, DateOnly Date, MemoEvent Kind, Deliverable? After)
{
    private static readonly ConditionalWeakTable<Memo, List<SecurityEvent>> Found = [];

    /// <summary>The other tickers whose event it may have been, where the memo's figures fit several.</summary>
    public List<string> Rivals { get; private init; } = [];

    /// <summary>The issuer, as <see cref="IssuerKeyOf"/> gives it. A memo on an adjusted root is titled for another issuer, and gives none.</summary>
    public string? IssuerKey { get; private init; }

    /// <summary>It changes what one share is, where a distribution only adds to it.</summary>
    public bool ReplacesShares => Kind is not (MemoEvent.Distribution or MemoEvent.Rights or MemoEvent.CashDistribution);

    /// <summary>A security is also followed by its issuer, since its ticker may have changed unannounced.</summary>
    public static string? IssuerKeyOf(string? name) => CompanyNames.Core(name) is { Length: > 0 } core ? $"issuer {core}" : null;

    /// <summary>
    /// The keys under which a memo must be found: the securities that it changes, its acquirers, those that its roots are named
    /// for, the CUSIPs that it delivers, and the tickers that it may give a notice to.
    /// </summary>
    public static IEnumerable<string> KeysOf(Memo memo) =>
        Of(memo)
            .SelectMany(e => new[] { e.Key, e.IssuerKey })
            .Concat(memo.Adjustments.SelectMany(a => a.Deliverables).Select(item => item.Cusip))
            .Concat(TickersOfRoots(memo))
            .Concat(AcquirersIn(memo))
            .Concat(NoticedIn(memo))
            .OfType<string>()
            .Distinct();

    /// <summary>The tickers that a final merger's deliverable has more of than the one it quotes.</summary>
    public static IEnumerable<string> AcquirersIn(Memo memo) =>
        memo is { Event: MemoEvent.Merger, Anticipated: false, Cancelled: false, Adjustments: [.., var last] }
            ? last
                .Deliverables.Shares()
                .Where(s => s.Value > memo.PriorDeliverables.Shares().GetValueOrDefault(s.Key))
                .Select(s => Ticker.Key(s.Key))
            : [];

    /// <summary>The ordinary roots that a memo gives a notice on, and those that a notice may follow it to.</summary>
    public static IEnumerable<string> NoticedIn(Memo memo) =>
        memo
            .Notices.Concat(Notice.OfSettlement(memo))
            .Where(notice => notice.From is not null)
            .SelectMany(notice => notice.Roots)
            .Concat(
                from step in memo.Adjustments
                where step.Series.Count == 0
                from change in step.Symbols
                where change.New is not null && change.New != change.Old
                select change.New!
            )
            .Where(root => root == OptionRoot.Stem(root));

    public static IReadOnlyList<SecurityEvent> Of(Memo memo) => Found.GetValue(memo, FindIn);

    /// <summary>Whether an event of this kind is one of a security's, and not only of its contracts.</summary>
    public static bool Changes(MemoEvent kind) => MemoPair.IsCorporateAction(kind);

    /// <summary>A new name alone leaves a component as it was.</summary>
    public bool Changes(Deliverable item)
    {
        var isSame =
            Ticker.Key(item.Symbol) == Key
            || Ticker.RegularKey(item.Symbol) == Key
            || (item.Cusip is not null && item.Cusip == After?.Cusip)
            || (IssuerKey is not null && IssuerKey == IssuerKeyOf(item.Name));
        return item.Kind == DeliverableKind.Security && isSame && !(Kind == MemoEvent.SymbolChange && Leaves(item));
    }

    /// <summary>Whether a component has the ticker and CUSIP that the security has after the event.</summary>
    public bool Leaves(Deliverable item) =>
        Ticker.Key(item.Symbol) == Ticker.Key(After?.Symbol) && (item.Cusip ?? After?.Cusip) == (After?.Cusip ?? item.Cusip);

    private static List<SecurityEvent> FindIn(Memo memo)
    {
        if (memo.Anticipated || memo.Cancelled || !Changes(memo.Event) || memo.FirstEffectiveDate() is not { } date)
        {
            return [];
        }

        var first = memo
            .Adjustments.Where(a => a.EffectiveDate == date)
            .SelectMany(a => a.Symbols.Select(s => (s.Old, Adjustment: a)));
        var events =
            from root in first
            let keys = KeysChanged(memo, root.Old, root.Adjustment).ToList()
            from key in keys
            select new SecurityEvent(key, date, memo.Event, Survivor(memo, key))
            {
                Rivals = keys.FindAll(other => other != key),
                IssuerKey = OptionRoot.IsAdjusted(root.Old) ? null : IssuerKeyOf(memo.Issuer),
            };
        return [.. events.OrderBy(e => e.Rivals.Count).DistinctBy(e => e.Key)];
    }

    /// <summary>FLEX series are consolidated daily, and those memos say nothing of the ticker.</summary>
    private static IEnumerable<string> TickersOfRoots(Memo memo) =>
        from step in memo.Adjustments
        from root in step.Symbols.Select(s => s.Old)
        where memo.Cancelled || OptionRoot.IsAdjusted(root) || (step.Series.Count == 0 && root != OptionRoot.Stem(root))
        select OptionRoot.Stem(root);

    private static IEnumerable<string> KeysChanged(Memo memo, string root, Adjustment adjustment)
    {
        if (!OptionRoot.IsAdjusted(root))
        {
            return [OptionRoot.Stem(root)];
        }

        var held = memo.PriorDeliverables.Securities();
        if (held.Count == 0)
        {
            var isRenamed = memo.Event == MemoEvent.SymbolChange && adjustment.Symbols.Any(s => s.Old == root && s.New != root);
            var isTakenOver =
                memo.Event is MemoEvent.Merger or MemoEvent.CashSettlement or MemoEvent.Bankruptcy
                && !adjustment.Deliverables.Any(d => Ticker.Key(d.Symbol) == OptionRoot.Stem(root));
            return isRenamed || isTakenOver
                ? [OptionRoot.Stem(root)]
                : Unquoted(memo, adjustment).Select(item => Ticker.Key(item.Symbol));
        }

        var now = memo.Adjustments[^1].Deliverables;
        var altered = held.FindAll(old =>
            !now.Any(d => d.Kind == old.Kind && d.Symbol == old.Symbol && d.Quantity == old.Quantity)
        );

        // An acquirer's shares grow in number, but nothing has happened to them.
        var gone = altered.FindAll(old => !now.Any(d => d.Symbol == old.Symbol));
        altered = gone.Count > 0 ? gone : altered;
        var changed = altered.Count > 0 || memo.Event == MemoEvent.SymbolChange ? altered : Distributors(memo, held, now);
        return changed.Select(item => Ticker.Key(item.Symbol));
    }

    /// <summary>Where a memo does not quote the old deliverable, the security is among those of the new one, unless it is gone.</summary>
    private static List<Deliverable> Unquoted(Memo memo, Adjustment adjustment)
    {
        var now = adjustment.Deliverables.Securities();
        var shares = adjustment.Deliverables.Shares();
        return memo.Event switch
        {
            MemoEvent.Split or MemoEvent.ReverseSplit or MemoEvent.StockDividend or MemoEvent.CashDistribution => now,
            MemoEvent.Distribution => now.FindAll(parent =>
                shares.Any(s => s.Key != parent.Symbol && Numbers.Agree(s.Value, (memo.Ratio * parent.Quantity) ?? 0))
            ),
            _ => [],
        };
    }

    /// <summary>A distribution leaves all shares as they were, so the one that made it is told by what was added.</summary>
    private static List<Deliverable> Distributors(Memo memo, List<Deliverable> held, IReadOnlyList<Deliverable> now)
    {
        var added = now.Shares().Where(s => !held.Exists(old => old.Symbol == s.Key)).Select(s => s.Value).ToList();
        var cash = now.Cash() - memo.PriorDeliverables.Cash();
        var fitting = held.FindAll(old =>
            added.Exists(shares => Numbers.Agree(shares, (memo.Ratio * old.Quantity) ?? 0))
            || (cash > 0 && Numbers.Cents((memo.CashPerShare * old.Quantity) ?? 0) == Numbers.Cents(cash))
        );
        return fitting.Count > 0 ? fitting : held;
    }

    private static Deliverable? Survivor(Memo memo, string key)
    {
        var securities = memo.Adjustments[^1].Deliverables.Securities();
        var renamed = memo.Event == MemoEvent.SymbolChange && securities is [var only] ? only : null;
        return securities.Find(d => Ticker.Key(d.Symbol) == key) ?? renamed;
    }
}
