using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Notes;

/// <summary>Gives the notices on a root. The answers and the view <c>notices</c> both come from here.</summary>
internal sealed class NoticeFinder(IMemoArchive archive)
{
    private readonly Dictionary<string, List<RootNotice>> found = [];

    public List<RootNotice> On(string root, DateOnly day) =>
        [.. AllOn(root).Where(notice => notice.Holds(day)).DistinctBy(n => n.Message)];

    /// <summary>Every notice that a root has had, with its days.</summary>
    public List<RootNotice> AllOn(string root)
    {
        if (!found.TryGetValue(root, out var notices))
        {
            var family = archive.FamilyOf(root);
            var ofTerms = family.Periods.Where(period => period.Root == root).SelectMany(OfTerms);
            found[root] = notices = [.. Stated(root, family).Concat(ofTerms).Where(notice => !(notice.Until < notice.From))];
        }

        return notices;
    }

    /// <summary>A memo that waits, or is only listed, gives its notice at once. It ends none until it is approved.</summary>
    private IEnumerable<RootNotice> Stated(string root, MemoFamily family)
    {
        var onFile = family.Current.Where(link => !link.Filed.Memo.Cancelled).ToList();
        var endings = onFile.Where(link => link.Accepted).SelectMany(NoticesIn).Where(notice => notice.From is null).ToList();
        var ofMemos = onFile.SelectMany(
            NoticesIn,
            (link, notice) => new Source(notice, link.Filed.Memo.Number, link.Filed.Name, BasisOf(link))
        );
        var ofListings = family
            .Moves.Select(move => move.Old)
            .Append(root)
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

        Stay StayOn(string root, DateOnly from)
        {
            var ends = endings.Where(end => end.Kind == notice.Kind && end.Roots.Contains(root) && end.Until >= from.AddDays(-1));
            return new Stay(root, from, ends.Select(end => end.Until).Append(notice.Until).Min());
        }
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
