using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Notes;

/// <summary>Gives the notices on a root. The answers and the view <c>notices</c> both come from here.</summary>
internal sealed class NoticeFinder(IMemoArchive archive)
{
    private readonly Dictionary<string, List<RootNotice>> found = [];
    private readonly Dictionary<string, List<RootNotice>> onSecurities = [];

    public List<RootNotice> On(string root, DateOnly day) =>
        [.. AllOn(root).Where(notice => notice.Holds(day)).DistinctBy(n => n.Message)];

    /// <summary>Every notice that a root has had, with its days.</summary>
    public List<RootNotice> AllOn(string root)
    {
        if (!found.TryGetValue(root, out var notices))
        {
            var family = archive.FamilyOf(root);
            var ofTerms = family.Periods.Where(period => period.Root == root).SelectMany(OfTerms);
            var stated = Stated(root, family, [.. family.Moves.Select(move => move.Old), root]).ToList();
            var inferred = Inferred(root, family, stated);
            found[root] = notices = [.. stated.Concat(inferred).Concat(ofTerms).Where(notice => !(notice.Until < notice.From))];
        }

        return notices;
    }

    /// <summary>A memo that waits, or is only listed, gives its notice at once. It ends none until it is approved.</summary>
    /// <param name="listedRoots">The roots whose listings count.</param>
    private IEnumerable<RootNotice> Stated(string root, MemoFamily family, List<string> listedRoots)
    {
        var (onFile, endings) = (family.Current.Where(link => !link.Filed.Memo.Cancelled), EndingsIn(family));
        var ofMemos = onFile.SelectMany(
            NoticesIn,
            (link, notice) => new Source(notice, link.Filed.Memo.Number, link.Filed.Name, BasisOf(link))
        );
        var ofListings = listedRoots
            .Distinct()
            .SelectMany(archive.ListedOn)
            .DistinctBy(listed => listed.Number)
            .SelectMany(
                listed => listed.Notices,
                (listed, notice) => new Source(notice, listed.Number, $"memo {listed.Number}", NoticeBasis.Listing)
            );
        return from source in ofMemos.Concat(ofListings)
               where source.Notice.From is not null
               from stay in Stays(source.Notice, family.Moves, endings)
               where stay.Root == root
               select new RootNotice(
                   source.Notice.Kind,
                   source.Number,
                   stay.From,
                   stay.Until,
                   MessageOf(source, root)
               )
               { Basis = source.Basis };
    }

    /// <summary>What is told of a security on its ordinary root most likely holds for every root that delivers it.</summary>
    private IEnumerable<RootNotice> Inferred(string root, MemoFamily family, List<RootNotice> own) =>
        from period in family.Periods
        where period.Root == root
        from item in period.Deliverables
        where item.Kind == DeliverableKind.Security && item.Symbol is not null && Ticker.Key(item.Symbol) != root
        from notice in OnSecurity(Ticker.Key(item.Symbol))
        let first = Dates.Later(notice.From, period.From)
        let ofItsKind = own.FindAll(other => other.Kind == notice.Kind)
        where !period.IsStale(first) && !ofItsKind.Exists(other => other.Memo == notice.Memo || other.Holds(first))
        let ownStart = ofItsKind.Where(other => other.From > first).Min(other => (DateOnly?)other.From)
        let ownEnd = EndOf(notice.Kind, root, notice.From, EndingsIn(family))
        select notice with
        {
            From = first,
            Until = new[] { notice.Until, ownEnd, ownStart?.AddDays(-1), period.To?.AddDays(-1) }.Min(),
            Message = $"{notice.Message} {root} delivers {item.Symbol}, so this is inferred to hold for it too.",
            Basis = NoticeBasis.Inferred,
        };

    /// <summary>The notices on an ordinary root that are about its shares. Its family is read only if it may have any.</summary>
    private List<RootNotice> OnSecurity(string ticker)
    {
        if (!onSecurities.TryGetValue(ticker, out var notices))
        {
            var mayHaveAny =
                archive.MemosOn(ticker).Any(memo => SecurityEvent.NoticedIn(memo.Memo).Contains(ticker))
                || archive.ListedOn(ticker).Any(listed => listed.Notices.Any());
            List<RootNotice> all = mayHaveAny ? [.. Stated(ticker, archive.FamilyOf(ticker), [ticker])] : [];
            onSecurities[ticker] = notices = all.FindAll(notice => IsAboutShares(notice, all));
        }

        return notices;
    }

    /// <summary>Automatic exercise is a matter of one class, unless it is off because the shares are halted.</summary>
    private static bool IsAboutShares(RootNotice notice, List<RootNotice> all) =>
        notice.Kind switch
        {
            NoticeKind.Halt or NoticeKind.BrokerToBroker or NoticeKind.TenderOffer => true,
            NoticeKind.NoAutoExercise => all.Exists(other => other.Kind == NoticeKind.Halt && other.Memo == notice.Memo),
            _ => false,
        };

    private static List<Notice> EndingsIn(MemoFamily family) =>
        [
            .. family
                .Current.Where(link => link is { Accepted: true, Filed.Memo.Cancelled: false })
                .SelectMany(NoticesIn)
                .Where(notice => notice.From is null),
        ];

    /// <summary>The last day that a memo gives to a notice which began on <paramref name="first"/>.</summary>
    private static DateOnly? EndOf(NoticeKind kind, string root, DateOnly first, List<Notice> endings) =>
        endings.Where(end => end.Kind == kind && end.Roots.Contains(root) && end.Until >= first.AddDays(-1)).Min(e => e.Until);

    private static IEnumerable<Notice> NoticesIn(LinkedMemo link) =>
        link.Filed.Memo.Notices.Concat(Notice.OfSettlement(link.Filed.Memo));

    private static NoticeBasis BasisOf(LinkedMemo link) => link.IsWaiting ? NoticeBasis.Unreviewed : NoticeBasis.Memo;

    /// <summary>The roots that a notice names, and those that their contracts become while it holds.</summary>
    private static List<Stay> Stays(Notice notice, List<RootMove> moves, List<Notice> endings)
    {
        var stays = notice.Roots.Select(root => StayOn(root, notice.From!.Value)).ToList();
        foreach (var move in moves.Where(m => m.Old != m.New && m.Adjustment.Series.Count == 0))
        {
            var i = stays.FindIndex(stay => stay.Holds(move.Old, move.Date));
            if (i >= 0 && !move.JoinsOrdinaryRoot && !stays.Exists(stay => stay.Holds(move.New, move.Date)))
            {
                stays.Add(StayOn(move.New, move.Date));
            }

            // After any other event, the old root is listed again on the same shares.
            var isTakenOver = move.Source.Memo.Event == MemoEvent.Merger && !OptionRoot.IsOn(move.New, OptionRoot.Stem(move.Old));
            if (i >= 0 && (isTakenOver || move.Source.Memo.Involves(MemoEvent.SymbolChange)))
            {
                stays[i] = stays[i] with { Until = move.Date.AddDays(-1) };
            }
        }

        return stays;

        Stay StayOn(string root, DateOnly from) =>
            new(root, from, new[] { EndOf(notice.Kind, root, from, endings), notice.Until }.Min());
    }

    private static IEnumerable<RootNotice> OfTerms(TermsPeriod period)
    {
        var (source, last) = (period.Memos[^1], period.To?.AddDays(-1));
        var messages = period
            .Deliverables.Where(item => item.Expires is not null)
            .Select(item => (NoticeKind.ComponentExpires, $"The day on which {item.Describe()} expire is {item.Expires?.Iso()}"))
            .ToList();
        if (period.Product == Product.Option && period.Deliverables.All(item => item.Kind == DeliverableKind.Cash))
        {
            var day = period.AcceleratedExpiration is { } known ? known.Iso() : "a day that no memo on file gives";
            messages.Add(
                (NoticeKind.Acceleration, $"{period.Root} delivers only cash, so later expirations are brought forward to {day}")
            );
        }

        return messages.Select(m => new RootNotice(m.Item1, source.Memo.Number, period.From, last, $"{m.Item2} ({source.Name}).")
        {
            Basis = source.Standing == Standing.Doubted ? NoticeBasis.Unreviewed : NoticeBasis.Memo,
        });
    }

    private static string MessageOf(Source source, string root)
    {
        var notice = source.Notice;
        var expiration =
            notice.Until is { } day && source.Basis != NoticeBasis.Listing ? $"the expiration on {day.Iso()}" : "expiration";
        var says = notice.Kind switch
        {
            NoticeKind.Halt => $"Trading in {root} is halted",
            NoticeKind.NoAutoExercise =>
                $"At {expiration}, {root} options in the money lapse unless instructions to exercise are given",
            NoticeKind.ExerciseRestricted => $"Exercise of {root} is restricted",
            NoticeKind.BrokerToBroker => $"Exercises of {root} settle broker to broker, and may be delayed",
            NoticeKind.ExpirationPricing => $"At {expiration}, OCC will use an estimated price for {root}",
            NoticeKind.TenderOffer => $"An offer for the shares is open, and {root} is not adjusted for it",
            NoticeKind.Acceleration => $"Later expirations of {root} will be brought forward",
            _ => $"A right or warrant that {root} delivers will expire",
        };
        var basis = source.Basis switch
        {
            NoticeBasis.Unreviewed => ", which awaits review",
            NoticeBasis.Listing => ", going by its title in a listing",
            _ => "",
        };
        return $"{says} ({source.Name}{basis}).";
    }

    private sealed record Source(Notice Notice, int? Number, string Name, NoticeBasis Basis);

    private sealed record Stay(string Root, DateOnly From, DateOnly? Until)
    {
        public bool Holds(string root, DateOnly day) => Root == root && From <= day && !(day > Until);
    }
}
