namespace MemoPipeline.Holdings.Cells;

/// <summary>
/// What a code says of its row. Those after <see cref="Harmless"/> bear on whether the row is a position in a US option.
/// </summary>
internal enum CodeMeaning
{
    Unknown,
    Harmless,
    Dollars,
    UsExchange,
    ListedOption,
    OtherCurrency,
    ForeignExchange,
    FuturesExchange,
    FuturesOption,
    OtherProduct,

    /// <summary>A closed lot or a subtotal, in a list of trades.</summary>
    Restatement,
    Order,
    Execution,

    /// <summary>An order that came to nothing.</summary>
    Cancelled,

    /// <summary>An order that is still to be filled, or a position that is no longer held.</summary>
    NotHeld,
}

/// <summary>The codes for asset classes, currencies, exchanges and statuses that are understood.</summary>
internal static partial class CodeWords
{
    private const int LongestCode = 40;

    public static CodeMeaning MeaningOf(string cell) =>
        cell.Length is 0 or > LongestCode
            ? CodeMeaning.Unknown
            : Codes().Match(cell.Replace('_', ' ')).GroupsAs<CodeMeaning>().FirstOrDefault();

    /// <summary>What the spelling of a symbol shows it to be, if that is no US equity or index option.</summary>
    public static CodeMeaning OfSymbol(string symbol) =>
        OtherSymbols().Match(symbol) is { Success: true } m ? m.GroupsAs<CodeMeaning>().First() : CodeMeaning.Unknown;

    /// <example>Equity and Index Options</example>
    [GeneratedRegex(
        """
            ^(?:
              (?<FuturesOption>
                fop|fsfop|oof|optfut|futopt
                |(?:.*\ )?(?:futures?|fut|commodity)[ -]?opt(?:ion)?s?|opt(?:ion)?s?\ on\ (?:a\ )?fut(?:ures?)?
              )
              |(?<OtherProduct>
                war|iopt|cfd|warrants?|swaptions?|swaps?|structured\ products?
                |(?:otc|fx|forex|currency|crypto|binary|employee)\ .*options?
              )
              |(?<ListedOption>
                (?:(?:us|listed|equity|stock|index|etf|flex|and|&)\ ?)*(?:op|opt|optn|options?)(?:\ contracts?)?
                |derivatives?|ostk|oind
              )
              |(?<Dollars>usd|us\$|\$|u\.?s\.?\ dollars?)
              |(?<OtherCurrency>(?-i:CAD|EUR|GBP|GBX|JPY|CHF|AUD|NZD|HKD|SGD|TWD|CNY|CNH|KRW|INR|ILS|MXN|BRL|ZAR|SEK|NOK|DKK|PLN))
              |(?<FuturesExchange>cme|cbot|ecbot|nymex|comex|globex|nybot|iceus|xcme|xcbt|xnym|xcec|ifus)
              |(?<ForeignExchange>
                eurex|dtb|soffex|xeur|euronext.*|monep|matif|fta|belfox|liffe|iceeu.*|ifeu|meff.*|idem|oms|omx.*
                |cde|mx|xmod|montr[e\u00e9]al|tmx|tsx|asx|xasx|sehk|hkfe|hkex|ose(?:\.jpn)?|jpx
                |kse|krx|nse|bse|sgx|mexder|bovespa|b3|tase
              )
              |(?<UsExchange>
                cboe.*|c2|bats|bato|bzx|edgx|amex|arca|pse|nyse.*|nasdaq.*|nom|phlx|ise|gemini|gemx|mercury|mrx|box
                |miax.*|pearl|emerald|sapphire|memx|opra?|occ|smart|xcbo|xisx|xphl|xbox|us|usa
              )
              |(?<Restatement>closed\ ?lot|(?:symbol|asset)\ summary)
              |(?<Order>order)
              |(?<Execution>execution|trade)
              |(?<Cancelled>cancell?ed|cxl|cxld|rejected|failed|void(?:ed)?|busted|deleted|replaced)
              |(?<NotHeld>closed|working|queued|unfilled|submitted|partial(?:ly)?\ ?(?:fill|filled)?)
              |(?<Harmless>
                cash|margin|itm|otm|atm|american|european|vanilla|standard|weekly|monthly|summary|lot|data
                |day|gtc|lmt|limit|mkt|market|equity|equities|stocks?|index|etf
                |filled|executed|completed?|confirmed|done|settled|active|open|held|ok|(?:long|short)[ -]term
              )
            )\z
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex Codes();

    // A future's code has a letter for its month and a digit or two for its year. Bloomberg names the market after the ticker.
    /// <example>./ESH4 EW3H4 240315P4700, LOJ4 C8000, SAP GY 03/15/24 C150</example>
    [GeneratedRegex(
        """
            (?<FuturesOption>
              (?:^|\ )\.?/[A-Z0-9]{1,4}[FGHJKMNQUVXZ][0-9]{1,2}.*(?:[0-9\ ][CP][0-9.]|\b(?i:call|put)\b)
              |^[A-Z0-9]{2,4}[FGHJKMNQUVXZ][0-9]{1,2}(?:\ [CP]|[CP]\ +)[0-9.]{1,8}(?:\ (?i:index|comdty|curncy))?\z
            )
            |(?<ForeignExchange>^[A-Z0-9]{1,6}\ (?!US|UO)[A-Z]{2}\ [0-9]{1,2}/[0-9/]{2,7}\ [CP][0-9.]+(?:\ (?i:equity|index))?\z)
            """,
        Patterns.ExactCase | Patterns.FreeSpacing
    )]
    private static partial Regex OtherSymbols();
}
