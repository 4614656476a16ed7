using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Notes;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Store.Answers;

/// <summary>A root that delivers a security. The JSON of <c>roots</c>.</summary>
/// <param name="Quantity">The whole shares of that security.</param>
internal sealed record DeliveringRoot(
    string Root,
    Product Product,
    decimal? Quantity,
    string? Symbol,
    string? Cusip,
    string Delivers
)
{
    public DateOnly ValidFrom { get; init; }
    public DateOnly? ValidTo { get; init; }
    public List<int> Memos { get; init; } = [];
    public List<Caution> Cautions { get; init; } = [];
    public List<RootNotice> Notices { get; init; } = [];
}

/// <summary>The ledger's answers from the database, for the command line, the API and the site alike.</summary>
/// <param name="knownAt">Answer as the database would have at this time.</param>
internal sealed class LedgerQueries(Database database, bool includeUnreviewed = false, DateTimeOffset? knownAt = null)
{
    private const int MostRootsInAHint = 8;

    private DateOnly Today => knownAt is { } then ? database.DayAt(then) : database.Today;

    public static string RootOf(string symbol) =>
        OptionSymbol.RootOf(symbol)
        ?? throw new UserErrorException(
            $"\"{symbol}\" is neither a root, such as ABC1, nor a contract, such as ABC1260116C00015000."
        );

    /// <summary>The terms of a root, or of a contract in any spelling.</summary>
    /// <exception cref="NoTermsException">No memo on file says.</exception>
    public ContractTerms Terms(string symbol, DateOnly? asOf) =>
        database.Read(session =>
        {
            var (lookup, day) = (LookupIn(session), asOf ?? Today);
            var contract = ContractIn(symbol, day, strikeMatters: false);
            try
            {
                if (contract is null && Cusip.IsValid(Ticker.Key(symbol)))
                {
                    throw new NoTermsException($"{Ticker.Key(symbol)} is a CUSIP, not a root.", []);
                }

                return contract is null ? lookup.TermsOf(RootOf(symbol), day) : lookup.TermsOf(contract, day);
            }
            catch (NoTermsException e) when (contract is null && Delivering(session, lookup, symbol, day) is { Count: > 0 } roots)
            {
                var names = string.Join(", ", roots.Take(MostRootsInAHint).Select(r => r.Root));
                throw new NoTermsException($"{e.Message} {roots[0].Symbol} is delivered by {names}.", e.Cautions)
                {
                    Notices = e.Notices,
                };
            }
        });

    public Valuation Value(string symbol, IReadOnlyDictionary<string, decimal> prices, DateOnly? asOf)
    {
        var contract = ContractIn(symbol, asOf ?? Today, strikeMatters: true)
            ?? throw new UserErrorException($"\"{symbol}\" is not a whole contract symbol, such as ABC1260116C00015000.");
        return Valuation.Of(
            contract.Right,
            contract.Strike,
            Ask(lookup => lookup.SettledTermsOf(contract, asOf ?? Today)),
            prices
        );
    }

    public CarriedPosition Position(string symbol, decimal quantity, DateOnly from, DateOnly to)
    {
        var (contract, future) = (ContractIn(symbol, from, strikeMatters: true), PositionCarrier.FutureIn(symbol));
        if ((contract is null && future is null) || Math.Abs(quantity) >= Numbers.Limit)
        {
            throw new UserErrorException($"{quantity.Plain()} \"{symbol}\" is not a position in an option or future.");
        }

        return WithCarrier(carrier =>
            contract is null
                ? carrier.CarryFuture(future!, maturity: null, quantity, from, to)
                : carrier.Carry(contract, quantity, from, to)
        );
    }

    /// <summary>The roots that deliver a ticker, in any spelling, or a CUSIP.</summary>
    public List<DeliveringRoot> Roots(string security, DateOnly? asOf) =>
        database.Read(session => Delivering(session, LookupIn(session), security, asOf ?? Today));

    /// <summary>The roots that only a memo which awaits review has delivering the security. None if the question includes those.</summary>
    public List<DeliveringRoot> RootsAwaitingReview(string security, DateOnly? asOf) =>
        includeUnreviewed
            ? []
            :
            [
                .. new LedgerQueries(database, includeUnreviewed: true, knownAt)
                    .Roots(security, asOf)
                    .ExceptBy(Roots(security, asOf).Select(root => root.Root), root => root.Root),
            ];

    /// <summary>Runs <paramref name="work"/> against one moment of the database.</summary>
    public T Ask<T>(Func<TermsLookup, T> work) => database.Read(session => work(LookupIn(session)));

    public T WithCarrier<T>(Func<PositionCarrier, T> work) => Ask(lookup => work(lookup.Carrier));

    /// <summary>Null if the text is no contract.</summary>
    private static OptionSymbol? ContractIn(string symbol, DateOnly day, bool strikeMatters)
    {
        var readings = SymbolConventions.None.Choose(SymbolReader.Readings(symbol), day);
        if (readings.DistinctBy(r => (r.Root, r.Expiration, strikeMatters ? r.Strike : 0)).Count() > 1)
        {
            var ways = string.Join(
                " or ",
                readings.Select(r => $"{r.Describe()} ({r.Osi.Replace(" ", "", StringComparison.Ordinal)})")
            );
            throw new UserErrorException($"\"{symbol}\" can be read as {ways}. Give the one that you mean.");
        }

        if (readings is [{ Spelling.IsMarkedAdjusted: true } marked, ..] && !OptionRoot.IsAdjusted(marked.Root))
        {
            throw new UserErrorException(
                $"\"{symbol}\" is marked as adjusted, so its root is not {marked.Root}. See: memopipe roots {marked.Root}"
            );
        }

        return readings.FirstOrDefault();
    }

    private TermsLookup LookupIn(Session session) => new(new StoredArchive(session, includeUnreviewed, knownAt));

    /// <summary>A root whose memo on a change of ticker is missing still has the old one, and is found by the CUSIP.</summary>
    private List<DeliveringRoot> Delivering(Session session, TermsLookup lookup, string security, DateOnly day)
    {
        var key = Ticker.Key(security);
        HashSet<string> keys = [key, .. Ticker.WhenIssuedKeys(key)];
        var named = DeliveringAny(session, lookup, keys, day);
        keys.UnionWith(named.Select(root => root.Cusip).OfType<string>());
        return named.Count > 0 ? DeliveringAny(session, lookup, keys, day) : named;
    }

    private List<DeliveringRoot> DeliveringAny(Session session, TermsLookup lookup, HashSet<string> keys, DateOnly day)
    {
        var candidates = session.QueryEach<string, string>(
            """
            select root from component_rows where scope = 'period' and security_key in @keys
            union select root from component_rows where scope = 'period' and cusip in @keys order by 1
            """,
            keys
        );

        // Only memos in force have periods on file.
        var ofOtherMemos = session.QueryEach<string, string>(
            """
            select a.new_root from adjustment_rows a join component_rows c on c.memo_id = a.memo_id
            where c.scope <> 'period' and a.new_root is not null and (c.symbol in @keys or c.cusip in @keys)
            """,
            includeUnreviewed ? keys : []
        );
        return
        [
            .. from root in candidates.Union(ofOtherMemos).Order(StringComparer.Ordinal)
            let period = lookup.Archive.FamilyOf(root).PeriodOf(root, day)
            let item = period?.Deliverables.FirstOrDefault(d =>
                d.Kind == DeliverableKind.Security && (keys.Contains(Ticker.Key(d.Symbol)) || keys.Contains(d.Cusip ?? ""))
            )
            where item is not null
            let terms = lookup.TermsOf(root, day)
            select new DeliveringRoot(
                root,
                period.Product,
                item.Quantity,
                item.Symbol,
                item.Cusip,
                period.Deliverables.Describe()
            )
            {
                ValidFrom = terms.ValidFrom,
                ValidTo = terms.ValidTo,
                Memos = terms.Memos,
                Cautions = terms.Cautions,
                Notices = terms.Notices,
            },
        ];
    }
}
