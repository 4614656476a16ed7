namespace MemoPipeline.Tests.Simulation;

/// <summary>Years of events for a few issuers, and the memos on them: some first anticipated, postponed or misstated, some called off.</summary>
internal sealed class History
{
    private const int Events = 12;

    private static readonly MemoEvent[] Kinds =
    [
        MemoEvent.Split,
        MemoEvent.Split,
        MemoEvent.CashDistribution,
        MemoEvent.CashDistribution,
        MemoEvent.ReverseSplit,
        MemoEvent.ReverseSplit,
        MemoEvent.Distribution,
        MemoEvent.Merger,
        MemoEvent.SymbolChange,
    ];

    private readonly Random dice;

    public History(int seed)
    {
        (dice, Market) = (new Random(seed), new Market(new Random(seed + 1_000_000)));
        Enumerable.Range(0, 3).ToList().ForEach(_ => Market.List(Market.NewIssuer()));
        Market.Days.Add((DateOnly.MinValue, Market.Classes, []));
        var day = new DateOnly(2016, 1, 4);
        for (var story = 0; story < Events; story++)
        {
            day = Tell(story, Open(day.AddDays(dice.Next(3) == 0 ? dice.Next(22, 45) : dice.Next(45, 330))));
        }
    }

    public Market Market { get; }
    public List<SimulatedMemo> Notices { get; } = [];

    /// <summary>The memos that should have followed the last event are missing.</summary>
    public bool IsOvertaken { get; private set; }

    /// <summary>Announces an event, and lets another of one of its issuers take effect first. No memo is updated.</summary>
    public History WithOvertakenEvent()
    {
        var start = Open(Notices.Max(n => n.Event.Day).AddDays(60));
        var first = Choose(Open(start.AddDays(28)));
        var second = Enumerable
            .Repeat(Open(start.AddDays(14)), int.MaxValue)
            .Select(Choose)
            .First(e => e.Issuer == first.Issuer || e.Issuer == first.Other);
        var drafted = Market.ChangesBy(first);
        var changes = Market.ChangesBy(second, drafted.Select(change => change.After.Root));
        drafted.ForEach(change => Add(new SimulatedMemo(0, start, Events, first, change)));
        changes.ForEach(change => Add(new SimulatedMemo(0, Open(start.AddDays(7)), Events + 1, second, change)));
        Market.Apply(second, changes);

        // A takeover of either party ends the first event. A rename does not.
        if (second.Kind != MemoEvent.Merger)
        {
            var final = first with { Issuer = Now(first.Issuer), Other = Now(first.Other) };
            Market.Apply(final, Market.ChangesBy(final));
        }

        IsOvertaken = true;
        return this;

        Issuer Now(Issuer issuer) => second.Kind == MemoEvent.SymbolChange && issuer == second.Issuer ? second.Other : issuer;
    }

    private static DateOnly Open(DateOnly day) => day.AddDays(-1).NextTradingDay();

    /// <summary>Returns the last day that the story takes.</summary>
    private DateOnly Tell(int story, DateOnly planned)
    {
        var first = Choose(planned);
        var (twist, announced, later) = (dice.Next(10), planned.AddDays(-dice.Next(6, 20)), planned.AddDays(dice.Next(-4, 3)));
        var final = twist switch
        {
            0 or 1 => first with { Day = Open(planned.AddDays(dice.Next(4, 28))) },
            2 when first.Kind != MemoEvent.SymbolChange => Enumerable
                .Range(0, 9)
                .Select(_ => first with { Figure = FigureFor(first.Kind) })
                .FirstOrDefault(e => e != first && IsWhole(e), first),
            _ => first,
        };
        var (drafted, changes) = (Market.ChangesBy(first), Market.ChangesBy(final));
        if (!drafted.Select(c => c.Before).SequenceEqual(changes.Select(c => c.Before)))
        {
            (final, changes) = (first, drafted);
        }

        var (isAnticipated, isCancelled) = (first.Kind == MemoEvent.Merger && twist is 3 or 4 or 5, twist == 3);
        var hasSecond = final != first || isAnticipated || isCancelled;
        var drafts = drafted.ConvertAll(change =>
            Add(new SimulatedMemo(0, announced, story, first, change) { IsAnticipated = isAnticipated, IsLastWord = !hasSecond })
        );
        foreach (var (draft, change) in hasSecond ? drafts.Zip(changes) : [])
        {
            // A correction is always marked. A moved date often is not, and nor is the memo that it replaces always cited.
            var isUpdate = !isCancelled && !isAnticipated && (final.Figure != first.Figure || dice.Next(2) == 0);
            Add(
                new SimulatedMemo(0, later, story, final, change)
                {
                    IsCancellation = isCancelled,
                    IsUpdate = isUpdate,
                    Cites = dice.Next(2) == 0 ? draft.Number : null,
                    IsLastWord = true,
                }
            );
        }

        if (!isCancelled)
        {
            Market.Apply(final, changes);
        }

        return final.Day;
    }

    private SimulatedMemo Add(SimulatedMemo notice)
    {
        Notices.Add(notice with { Number = 40_000 + (3 * Notices.Count) });
        return Notices[^1];
    }

    private CorporateEvent Choose(DateOnly day)
    {
        while (true)
        {
            var (kind, issuer) = (Kinds[dice.Next(Kinds.Length)], Market.Issuers[dice.Next(Market.Issuers.Count)]);
            var other = kind switch
            {
                MemoEvent.Distribution => Market.NewIssuer(),
                MemoEvent.SymbolChange => Market.NewIssuer(issuer.Name, issuer.Cusip),
                MemoEvent.Merger => Market.Issuers[dice.Next(Market.Issuers.Count)],
                _ => null,
            };
            if (new CorporateEvent(kind, issuer, day, FigureFor(kind), other) is var e && other != issuer && IsWhole(e))
            {
                return e;
            }
        }
    }

    private bool IsWhole(CorporateEvent e) =>
        Market
            .ChangesBy(e)
            .TrueForAll(change =>
                change.After.Root.Length <= 5
                && change.After.Root[^1] is not ('7' or '8' or '9')
                && change.After.Basket.Stock.TrueForAll(s => s.Shares % 1 == 0)
            );

    private decimal FigureFor(MemoEvent kind) =>
        dice.GetItems<decimal>(
            kind switch
            {
                MemoEvent.Split => [2, 2, 3],
                MemoEvent.ReverseSplit => [0.5m, 0.2m, 0.1m],
                MemoEvent.CashDistribution => [0.5m, 0.5m, 1.25m],
                MemoEvent.SymbolChange => [1],
                _ => [0.2m, 0.5m, 2],
            },
            1
        )[0];
}
