namespace MemoPipeline.Extract.Parsing;

/// <summary>The facts that a memo states in sentences. A list holds every statement of a fact, so that they can be compared.</summary>
internal sealed partial class ProseFacts
{
    private const string Date = $$"""(?>(?:[a-z]{3,6}day,\ )?)(?<date>{{Dates.Pattern}})""";
    private const string Amount = "(?<n>" + Numbers.Pattern + ")";
    private const string Count = "(?<n>" + NumberWords.Any + ")";
    private const string Is = @"(?: for (?:this|the) [a-z ]{3,20}?)?(?>(?: is| was| will be| of|:)?)(?>(?: on| set for)?),? ";

    /// <summary>Of each fact. A statement past these is still held against the fields, as a figure in its sentence.</summary>
    private const int MostStatements = 40;

    private static readonly PrefilteredPattern RecordDates = new(Record(), before: 50, "record");
    private static readonly PrefilteredPattern PayableDates = new(
        Payable(),
        before: 8,
        "pay",
        "paid",
        "mail date",
        "distribution date"
    );
    private static readonly PrefilteredPattern ExDistributionDates = new(Ex(), before: 100, "ex-", "ex d", "exd");
    private static readonly PrefilteredPattern StartDates = new(
        Effective(),
        before: 20,
        "effective",
        "commencing",
        "activity",
        "of business",
        " open"
    );
    private static readonly PrefilteredPattern NewExpirations = new(
        Accelerated(),
        before: 0,
        "advanced",
        "accelerated",
        "brought"
    );
    private static readonly PrefilteredPattern ShareRatios = new(
        Ratio(),
        before: 12,
        "ratio ",
        "ratio:",
        "receive",
        "converted",
        "exchanged"
    );
    private static readonly PrefilteredPattern Splits = new(Split(), before: 50, [" dividend", .. SplitCues()]);

    /// <summary>For the test that holds each one's cues to its pattern.</summary>
    public static PrefilteredPattern[] Prefiltered =>
        [RecordDates, PayableDates, ExDistributionDates, StartDates, NewExpirations, ShareRatios, Splits];

    private readonly string text;
    private readonly TextSpan body;

    public ProseFacts(string text, TextSpan body)
    {
        (this.text, this.body) = (text, body);
        Prior = Became()
            .AllIn(text, body)
            .Take(MostStatements)
            .Select(m => DeliverableParser.ReadList(text, body with { Start = m.End() }, anyText: false))
            .LastOrDefault(l => l.Count > 0)
            ?? [];
        RecordDate = DatesOf(RecordDates).FirstOrDefault();
        PayableDate = DatesOf(PayableDates).FirstOrDefault();
        ExDates = DatesOf(ExDistributionDates);
        EffectiveDates = DatesOf(StartDates);
        AcceleratedDates = DatesOf(NewExpirations);
        Ratios = [.. ShareRatios.AllIn(text, body).Take(MostStatements).Select(RatioOf).OfType<Located<decimal>>()];
        SplitRatios = SplitsIn(text, body);
        CashPerShare = new[] { TotalCash(), SpecialCash(), Cash() }
            .Select(r => r.In(text, body).Groups["n"].Number())
            .FirstOrDefault(n => n is not null);
        Settlement =
            Find(BackThroughNscc()) is { } back ? new(Terms.Settlement.Nscc, back)
            : Find(BrokerToBroker()) is { } broker ? new(Terms.Settlement.BrokerToBroker, broker)
            : Find(CashSystem()) is { } cash ? new(Terms.Settlement.Cash, cash)
            : Find(Nscc()) is { } nscc ? new(Terms.Settlement.Nscc, nscc)
            : null;
        Citations =
        [
            .. Citation()
                .AllIn(text, body with { End = text.Length })
                .Take(MostStatements)
                .SelectMany(m => m.Groups["n"].Captures)
                .Select(c => new Located<int>(Numbers.ParseInt(c.ValueSpan), c))
                .DistinctBy(r => r.Value),
        ];
    }

    /// <summary>What "the new deliverable became" at an earlier adjustment: the old deliverable, here.</summary>
    public List<ParsedComponent> Prior { get; }
    public Located<DateOnly>? RecordDate { get; }
    public Located<DateOnly>? PayableDate { get; }
    public List<Located<DateOnly>> ExDates { get; }
    public List<Located<DateOnly>> EffectiveDates { get; }
    public List<Located<DateOnly>> AcceleratedDates { get; }

    /// <summary>Ratios printed as a number of shares.</summary>
    public List<Located<decimal>> Ratios { get; }

    /// <summary>Ratios printed as "3 for 2" or "4%".</summary>
    public List<Located<decimal>> SplitRatios { get; }
    public Located<decimal>? CashPerShare { get; }
    public Located<Settlement>? Settlement { get; }
    public List<Located<int>> Citations { get; }

    public TextSpan? Pending => Find(NotFinal());

    /// <summary>The memo reports an event only to say that contracts stay as they are.</summary>
    public bool DeclinesToAdjust => Find(NotAdjusted()) is not null;

    public TextSpan? Cancelled => Find(NoDelivery());

    public Located<decimal>? CashInLieuPrice => WholePrice().In(text, body).Groups["n"].Number();

    /// <summary>What each "OCC will delay" sentence is about: "the XYZ component of", "the cash portion of", "the XYZ deliverable".</summary>
    public List<Located<string>> Delays =>
        [.. Delay().AllIn(text, body).Take(MostStatements).Select(m => m.Groups["what"].Text()!)];

    public static List<Located<decimal>> SplitsIn(string text, TextSpan within) =>
        [
            .. Splits
                .AllIn(text, within)
                .Take(MostStatements)
                .Select(m => new Located<decimal>(
                    m.Groups["percent"].Success ? 1 + (m.Groups["n"].Number()!.Value / 100)
                        : m.Groups["old"].Number()!.Value is > 0 and var old ? Math.Round(m.Groups["n"].Number()!.Value / old, 12)
                        : 0,
                    m
                )),
        ];

    /// <summary>"For" and how the count after it may begin.</summary>
    private static IEnumerable<string> SplitCues() =>
        from gap in " |-|- | -|--".Split('|')
        from count in "0 1 2 3 4 5 6 7 8 9 . one tw thr thi fo fi si se ei ni ten ele zer half a".Split(' ')
        select $"for{gap}{count}";

    private static Located<decimal>? RatioOf(Match m)
    {
        var shares = m.Groups["n"].Number()!;
        var per = m.Groups["per"].Number()?.Value ?? 1;
        return per == 0 ? null : shares with { Value = per == 1 ? shares.Value : Math.Round(shares.Value / per, 6) };
    }

    private List<Located<DateOnly>> DatesOf(PrefilteredPattern pattern) =>
        [.. pattern.AllIn(text, body).Take(MostStatements).Select(m => m.Groups["date"].Date()).OfType<Located<DateOnly>>()];

    private TextSpan? Find(Regex pattern) => pattern.In(text, body) is { Success: true } m ? (TextSpan?)m : null;

    [GeneratedRegex(@"deliverable (?:then )?became:? ", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Became();

    [GeneratedRegex(
        "(?:record date"
            + Is
            + "(?:(?:as of |at )?the close of business on )?|of record (?:as of|on|at the close of business on) )"
            + Date
            + "|"
            + Date
            + ",? as the record date",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Record();

    [GeneratedRegex(
        @"(?:(?:payable|payment|mail|pay|(?<!ex-? ?)distribution) date" + Is + "|(?:payable|paid) (?:on )?)" + Date,
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Payable();

    [GeneratedRegex(
        @"\bex-? ?(?>(?:distribution |dividend )?)date"
            + Is
            + Date
            + "|"
            + Date
            + ",? (?:has been set (?:by [a-z ]{3,30} )?)?as the ex-? ?(?>(?:distribution |dividend )?)date",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Ex();

    /// <example>before the market open on March 2, 2026</example>
    [GeneratedRegex(
        $$"""
            (?:
              (?<!became\ |declared\ )effective,?(?:\ on|\ with\ exercises\ of)?
              |commencing(?:\ on)?
              |activity[a-z ]{0,30}\ beginning
              |(?:opening|start)\ of\ business(?:\ on)?
              |(?<!after\ )(?:the|market)\ open(?:s|ing)?\ on
            )\ {{Date}}
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Effective();

    [GeneratedRegex(@"(?:advanced|accelerated|brought forward) (?:to|on) " + Date, Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Accelerated();

    /// <example>the right to receive $5.00 cash and 0.25 XYZ shares</example>
    [GeneratedRegex(
        $$"""
            (?:
              ratio(?:\ is|\ will\ be|\ of|:)
              |right\ to\ receive(?:\ \$[0-9.,]{1,15}\ (?:net\ |in\ )?cash,?\ (?:and|plus))?
              |(?:converted\ into|exchanged\ for|will\ receive)
                (?:\ \$[0-9.,]{1,15}\ (?:net\ |in\ )?cash,?\ (?:and|plus))?
            )\ (?:approximately\ )?(?>{{Count}})(?![%-]|\ percent|\ dollars|\ x\ |\ for\ {{NumberWords.Any}})
            (?:[^.;]{0,70}?\ for\ (?:each|every)\ (?<per>[0-9]{1,4}|{{NumberWords.Whole}})\ )?
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Ratio();

    /// <example>1-for-10 reverse split</example>
    [GeneratedRegex(
        $$"""
            (?<![\w.]){{Count}}(?:
              [ -]{1,2}for[ -]{1,2}(?<old>{{NumberWords.Any}})(?=\ (?:reverse|forward|stock|share|unit|split|ADS))
              |\ ?(?<percent>%|percent)(?=\ (?:stock|share|ADS)\ dividend)
            )
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Split();

    [GeneratedRegex(
        @"special (?:cash )?(?:dividend|distribution) (?:in the amount )?of (?:approximately )?" + Currencies.Sign + Amount,
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex SpecialCash();

    /// <example>the right to receive $12.50</example>
    [GeneratedRegex(
        $$"""
            (?:
              (?:right\ to|will)\ receive\ (?:[^$;]{1,120}?,?\ (?:and|plus)\ )?
              |(?:dividend|distribution|proceeds|payment)\ (?:in\ the\ amount\ )?of[ ]
              |(?:redeemed|liquidated)\ (?:for|at)[ ]
            )(?:approximately\ )?{{Currencies.Sign}}{{Amount}}
            |(?<!elect\ to\ receive\ |(?:exercise|subscription)\ price(?:\ of|:)\ )\${{Amount}}\ (?:net\ |in\ )?(?:cash\ )?(?:per|for\ each)\ (?!whole|issued|contract)(?:[a-z]{1,10}\ ){0,3}?
              (?:share|unit)
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Cash();

    [GeneratedRegex(
        @"\bmemos? (?:no\. |numbers? )?#? ?(?<n>[0-9]{5})\b(?:(?:,|,? and| ?/) ?#? ?(?<n>[0-9]{5})\b){0,20}",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Citation();

    [GeneratedRegex(
        @"\bwill vote\b|\bif (?:and when )?the [a-z ]{3,40} (?:is|are) (?:approved|consummated|completed)",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex NotFinal();

    [GeneratedRegex(@"will not be adjusted|\bno (?:contract )?adjustment (?:will|is)", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex NotAdjusted();

    [GeneratedRegex(@"no longer call for (?:the )?delivery of (?!rights|warrants)", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex NoDelivery();

    [GeneratedRegex(
        @"(?:for a total(?: distribution| amount)? of|totall?ing) \$" + Amount + " per ",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex TotalCash();

    [GeneratedRegex(@"price of \$" + Amount + " per whole", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex WholePrice();

    [GeneratedRegex(@"\bbroker[ -]{1,2}to[ -]{1,2}broker", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex BrokerToBroker();

    [GeneratedRegex(
        @"\bno longer (?:be )?(?:subject to|settled?(?: on a)?) broker[ -]{1,2}to[ -]{1,2}broker",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex BackThroughNscc();

    [GeneratedRegex("cash settlement system", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex CashSystem();

    [GeneratedRegex(@"\bsettle[ds]? through (?:the )?(?:national securit|NSCC)", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Nscc();

    [GeneratedRegex(
        @"will delay (?:the )?(?:settlement of )?(?<what>[^.]{1,200}?)(?: until|\.|$)",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Delay();
}
