using System.Globalization;

namespace MemoPipeline.Tests.Simulation;

/// <summary>One memo of a history: what it is about, and its text.</summary>
/// <param name="Story">The same for all memos on one event.</param>
internal sealed record SimulatedMemo(int Number, DateOnly Date, int Story, CorporateEvent Event, ClassChange Change)
{
    public bool IsAnticipated { get; init; }
    public bool IsCancellation { get; init; }
    public bool IsUpdate { get; init; }
    public int? Cites { get; init; }

    /// <summary>No later memo takes it back.</summary>
    public bool IsLastWord { get; init; }

    /// <summary>It quotes what an adjusted root delivered before. One that takes a security away always does.</summary>
    public bool Quotes =>
        !Change.Before.IsStandard
        && !IsCancellation
        && (Story % 4 != 0 || Event.Kind is MemoEvent.Merger or MemoEvent.SymbolChange);

    private (string Old, string New) Roots => (Change.Before.Root, Change.After.Root);
    private Issuer Issuer => Event.Issuer;
    private string Who => $"{Issuer.Name} ({Issuer.Ticker})";

    public bool Replaces(SimulatedMemo earlier) =>
        earlier.Story == Story && earlier.Roots.Old == Roots.Old && earlier.Number < Number;

    /// <summary>The subject, as a listing has it too.</summary>
    public string Title
    {
        get
        {
            var (adjusted, update) = (Change.Before.IsStandard ? "" : "Adjusted ", IsUpdate ? "\n***Update***" : "");
            var what = IsCancellation
                ? $"{Kind} Cancelled"
                : $"{(IsAnticipated ? "Anticipated " : "")}{(adjusted == "" ? Kind : "Further Adjustment")}";
            var symbols =
                $"\n{adjusted}Option Symbol: {Roots.Old}"
                + (Roots.Old == Roots.New || IsCancellation ? "" : $"\nNew {adjusted}Symbol: {Roots.New}");
            return $"{adjusted}{Issuer.Name} - {what}{symbols}{(IsCancellation ? "" : $"\nDate: {(IsAnticipated ? "???" : Event.Day.ToString("MM/dd/yyyy", CultureInfo.InvariantCulture))}")}{update}";
        }
    }

    public string Text =>
        $"#{Number}\nDate: {Long(Date)}\nSubject: {Title}\n\n{(IsCancellation ? Cancellation : Body)}\n\nDisclaimer\nAn invented memo in OCC's format.\n";

    /// <summary>What an analyst would approve.</summary>
    public Memo Terms =>
        new()
        {
            Number = Number,
            Date = Date,
            Issuer = Issuer.Name,
            Event = Event.Kind,
            Anticipated = IsAnticipated,
            Cancelled = IsCancellation,
            Update = IsUpdate,
            Citations = Cites is { } cited ? [cited] : [],
            Ratio = IsCancellation || Event.Kind is MemoEvent.CashDistribution or MemoEvent.SymbolChange ? null : Event.Figure,
            CashPerShare = !IsCancellation && Event.Kind == MemoEvent.CashDistribution ? Event.Figure : null,
            PriorDeliverables = Quotes ? Items(Change.Before.Basket) : [],
            Adjustments =
            [
                IsCancellation
                    ? new() { Symbols = [new(Roots.Old, Roots.Old)] }
                    : new()
                    {
                        EffectiveDate = IsAnticipated ? null : Event.Day,
                        Symbols = [new(Roots.Old, Roots.New)],
                        Multiplier = 100,
                        ContractMultiplier = Change.Times,
                        StrikeDivisor = Change.Less == 0 ? Change.Times : null,
                        StrikeReduction = Change.Less == 0 ? null : Change.Less,
                        Deliverables = Items(Change.After.Basket),
                    },
            ],
        };

    private string Kind =>
        Event.Kind switch
        {
            MemoEvent.Split => $"{Event.Figure} For 1 Stock Split",
            MemoEvent.ReverseSplit => "Reverse Split",
            MemoEvent.CashDistribution => "Cash Distribution",
            MemoEvent.SymbolChange => "Symbol Change",
            _ => Event.Kind.ToString(),
        };

    private string Citation => Cites is { } cited ? $" (See OCC Information Memo #{cited})" : "";

    private string Cancellation =>
        $"{Who} has cancelled the {Kind.ToLowerInvariant()}{Citation}. {Roots.Old} options will not be adjusted.";

    private string Announcement =>
        Event.Kind switch
        {
            MemoEvent.Split => $"{Who} has announced a {Event.Figure} for 1 stock split",
            MemoEvent.ReverseSplit => $"{Who} has announced a 1-for-{1 / Event.Figure:0} reverse stock split",
            MemoEvent.CashDistribution =>
                $"{Who} has announced a Special Cash Dividend of ${Event.Figure:0.00} per {Issuer.Ticker} Common Share",
            MemoEvent.Distribution =>
                $"{Who} has announced a distribution of {Event.Other.Name} ({Event.Other.Ticker}) Common Shares. The distribution ratio is {Event.Figure} for each share held",
            MemoEvent.SymbolChange => $"{Who} will change its trading symbol to {Event.Other.Ticker}",
            _ =>
                $"In the merger, each {Issuer.Ticker} Common Share will be converted into the right to receive {Event.Figure} {Event.Other.Name} ({Event.Other.Ticker}) Common Shares",
        };

    private string Body
    {
        get
        {
            var basket = Change.After.Basket;
            var before = Quotes ? $"The new deliverable became {string.Join(", ", Lines(Change.Before.Basket))}.\n" : "";
            var formula = string.Join(
                " + ",
                basket
                    .Stock.Select(s => $"{s.Shares / 100:0.####} ({s.Issuer.Ticker})")
                    .Concat(basket.Cash == 0 ? [] : [$"{basket.Cash / 100:0.00##}"])
            );
            return $"""
                {before}{Announcement}{Citation}.
                Contract Adjustment
                Effective Date: {(
                    IsAnticipated ? "Effective the opening of the business day after the merger is consummated." : Long(Event.Day)
                )}
                Option Symbol: {Roots.Old} {(Roots.Old == Roots.New ? "remains" : "changes to")} {Roots.New}
                Contract Multiplier: {Change.Times}
                {(
                    Change.Less == 0
                        ? $"Strike Divisor: {Change.Times}"
                        : $"Strike Prices: Strike prices will be reduced by {Change.Less:0.00}"
                )}
                New Multiplier: 100 (e.g., a premium of 2.00 yields $200)
                New Deliverable
                Per Contract: {string.Join('\n', Lines(basket))}
                CUSIPs: {string.Join('\n', basket.Stock.Select(s => $"{s.Issuer.Ticker}: {s.Issuer.Cusip}"))}
                {(
                    Change.After.IsStandard
                        ? ""
                        : $"Pricing\nThe underlying price of {Roots.New} is calculated as follows:\n{Roots.New} = {formula}"
                )}
                """;
        }
    }

    private static string Long(DateOnly day) => day.ToString("MMMM d, yyyy", CultureInfo.InvariantCulture);

    private static IEnumerable<string> Lines(Basket basket)
    {
        List<string> lines =
        [
            .. basket.Stock.Select(s => $"{s.Shares:0} {s.Issuer.Name} ({s.Issuer.Ticker}) Common Shares"),
            .. basket.Cash == 0 ? [] : new[] { $"${basket.Cash:0.00} Cash" },
        ];
        return lines.Count == 1 ? lines : lines.Select((line, i) => $"{i + 1}) {line}");
    }

    private static List<Deliverable> Items(Basket basket) =>
        [
            .. basket.Stock.Select(s => SampleMemos.Shares(s.Shares, s.Issuer.Ticker) with { Cusip = s.Issuer.Cusip }),
            .. basket.Cash == 0 ? [] : new[] { SampleMemos.Cash(basket.Cash) },
        ];
}
