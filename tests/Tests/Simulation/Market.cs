namespace MemoPipeline.Tests.Simulation;

internal sealed record Issuer(string Name, string Ticker, string Cusip);

/// <summary>What one contract delivers.</summary>
internal sealed record Basket(List<(Issuer Issuer, decimal Shares)> Stock, decimal Cash = 0)
{
    public decimal SharesOf(Issuer issuer) => Stock.Where(s => s.Issuer == issuer).Sum(s => s.Shares);

    /// <summary>With each of an issuer's shares exchanged for others.</summary>
    public Basket Exchange(Issuer issuer, params (Issuer Issuer, decimal Each)[] gets) =>
        this with
        {
            Stock =
            [
                .. Stock
                    .SelectMany(s => s.Issuer == issuer ? gets.Select(g => (g.Issuer, Shares: g.Each * s.Shares)) : [s])
                    .GroupBy(s => s.Issuer, (who, all) => (who, all.Sum(s => s.Shares))),
            ],
        };

    public override string ToString() =>
        string.Join(' ', Stock.Select(s => $"{s.Issuer.Ticker}={s.Shares:0.####}").Order(StringComparer.Ordinal))
        + $" ${Cash:0.00}";
}

/// <summary>The contracts under one root.</summary>
/// <param name="Until">When the last of them expires. A standard root gets new series for ever.</param>
internal sealed record OptionClass(string Root, Basket Basket, DateOnly Until)
{
    public bool IsStandard => Until == DateOnly.MaxValue;
}

/// <summary>What an event does to one class.</summary>
internal sealed record ClassChange(OptionClass Before, OptionClass After, int Times = 1, decimal Less = 0);

/// <param name="Other">The issuer spun off, the acquirer, or the same one renamed.</param>
internal sealed record CorporateEvent(MemoEvent Kind, Issuer Issuer, DateOnly Day, decimal Figure, Issuer Other = null);

/// <summary>Invented issuers and their options, with the truth of every day. It uses nothing of the ledger's.</summary>
internal sealed class Market(Random dice)
{
    private readonly HashSet<string> tickers = [];

    public List<Issuer> Issuers { get; } = [];
    public List<OptionClass> Classes { get; private set; } = [];

    /// <summary>The classes from each day on.</summary>
    public List<(DateOnly Day, List<OptionClass> Classes, List<ClassChange> Changes)> Days { get; } = [];

    public Issuer NewIssuer(string name = null, string cusip = null)
    {
        var ticker = Enumerable
            .Repeat(0, 1000)
            .Select(_ => $"{"QXZ"[dice.Next(3)]}{new string(dice.GetItems("BDFGHJKLMNRTVW".ToCharArray(), 3))}")
            .First(tickers.Add);
        var stem = $"{dice.Next(10_000, 99_999)}K10";
        return new Issuer(
            name ?? $"{ticker[0]}{ticker[1..].ToLowerInvariant()}ora Works, Inc.",
            ticker,
            cusip ?? stem + Cusip.CheckDigit(stem)
        );
    }

    public void List(Issuer issuer)
    {
        Issuers.Add(issuer);
        Classes = [.. Classes, Standard(issuer)];
    }

    /// <summary>What the event would do to each class that delivers its issuer's shares.</summary>
    /// <param name="promised">The roots that an announced event is to take.</param>
    public List<ClassChange> ChangesBy(CorporateEvent e, params IEnumerable<string> promised)
    {
        var taken = Classes.Where(c => c.Until >= e.Day.AddDays(-60)).Select(c => c.Root).Concat(promised).ToHashSet();
        return
        [
            .. Classes
                .Where(c => c.Until >= e.Day && c.Basket.SharesOf(e.Issuer) > 0)
                .Select(c => c.IsStandard ? OfStandard(e, c, taken) : OfAdjusted(e, c)),
        ];
    }

    public void Apply(CorporateEvent e, List<ClassChange> changes)
    {
        Classes =
        [
            .. Classes.Where(c => !changes.Exists(change => change.Before == c)),
            .. changes.Select(change => change.After),
        ];
        if (e.Kind is MemoEvent.Merger or MemoEvent.SymbolChange)
        {
            Issuers.Remove(e.Issuer);
        }

        if (e.Kind is MemoEvent.Distribution or MemoEvent.SymbolChange)
        {
            Issuers.Add(e.Other);
        }

        Classes = [.. Classes, .. Issuers.Where(issuer => !Classes.Exists(c => c.Root == issuer.Ticker)).Select(Standard)];
        Days.Add((e.Day, Classes, changes));
    }

    public List<OptionClass> On(DateOnly day) => Days.FindLast(d => d.Day <= day).Classes.FindAll(c => c.Until >= day);

    public (string Root, decimal Strike, decimal Contracts) Carry(string root, decimal strike, DateOnly from, DateOnly to)
    {
        var contracts = 1m;
        foreach (var (_, _, changes) in Days.Where(d => d.Day > from && d.Day <= to))
        {
            if (changes.Find(c => c.Before.Root == root) is { } change)
            {
                (root, contracts) = (change.After.Root, contracts * change.Times);
                strike = Math.Round((strike / change.Times) - change.Less, 2, MidpointRounding.AwayFromZero);
            }
        }

        return (root, strike, contracts);
    }

    private static OptionClass Standard(Issuer issuer) => new(issuer.Ticker, new Basket([(issuer, 100)]), DateOnly.MaxValue);

    private static Basket BasketAfter(CorporateEvent e, Basket basket) =>
        e.Kind switch
        {
            MemoEvent.Split or MemoEvent.ReverseSplit => basket.Exchange(e.Issuer, (e.Issuer, e.Figure)),
            MemoEvent.Distribution => basket.Exchange(e.Issuer, (e.Issuer, 1), (e.Other, e.Figure)),
            MemoEvent.CashDistribution => basket with { Cash = basket.Cash + (e.Figure * basket.SharesOf(e.Issuer)) },
            _ => basket.Exchange(e.Issuer, (e.Other, e.Figure)),
        };

    private static ClassChange OfAdjusted(CorporateEvent e, OptionClass c)
    {
        var isRenamed = e.Kind == MemoEvent.SymbolChange && c.Root[..^1] == e.Issuer.Ticker;
        return new ClassChange(
            c,
            c with
            {
                Root = isRenamed ? e.Other.Ticker + c.Root[^1] : c.Root,
                Basket = BasketAfter(e, c.Basket),
            }
        );
    }

    /// <summary>An adjusted root takes the lowest free digit, so one whose series have all expired is used again.</summary>
    private static ClassChange OfStandard(CorporateEvent e, OptionClass c, HashSet<string> taken)
    {
        var stem = e.Kind == MemoEvent.Merger ? e.Other.Ticker : c.Root;
        var adjusted = Enumerable.Range(1, 99).Select(n => $"{stem}{n}").First(root => !taken.Contains(root));
        return e.Kind switch
        {
            MemoEvent.Split => new ClassChange(c, c, Times: (int)e.Figure),
            MemoEvent.CashDistribution => new ClassChange(c, c, Less: e.Figure),
            MemoEvent.SymbolChange => new ClassChange(c, Standard(e.Other)),
            _ =>
                new ClassChange(
                    c,
                    new OptionClass(adjusted, BasketAfter(e, c.Basket), e.Day.AddDays(e.Day.Day % 2 == 0 ? 400 : 900))
                ),
        };
    }
}
