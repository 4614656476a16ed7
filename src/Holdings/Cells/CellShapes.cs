namespace MemoPipeline.Holdings.Cells;

/// <summary>What a cell looks like, short of being read.</summary>
internal static partial class CellShapes
{
    public const string MonthName =
        "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?";

    /// <summary>Anything longer is a notice, whatever it mentions.</summary>
    private const int LongestDescription = 150;
    private const int LongestTicker = 12;

    /// <summary>It has a right and something of a date. A bond's call date comes with a coupon.</summary>
    public static bool LooksLikeContract(string cell) =>
        cell.Length is >= 8 and <= LongestDescription
        && (
            (Compact().IsMatch(cell) && IdentifierIn(cell) is null)
            || (RightWord().IsMatch(cell) && DateOrStrike().IsMatch(cell) && !cell.Contains('%', StringComparison.Ordinal))
        );

    /// <summary>Stricter than its look, for a line of text such as a title: it can be read, given a root at most.</summary>
    public static bool IsContract(string text) => LooksLikeContract(text) && SymbolReader.Readings(text, "X").Count > 0;

    /// <summary>"a CUSIP" or "an ISIN", if the cell is one. A short contract such as AB261218C900 has the same length.</summary>
    public static string? IdentifierIn(string cell) =>
        cell.Length switch
        {
            9 when CusipShape().IsMatch(cell) => "a CUSIP",
            12 when IsinShape().IsMatch(cell) && SymbolReader.Readings(cell).Count == 0 => "an ISIN",
            _ => null,
        };

    /// <summary>The root in a cell such as "ABC1D JUN26" or "ABC1DM6".</summary>
    public static string? FutureBeforeMonth(string cell) =>
        FutureAndMonth().Match(cell) is { Success: true } m ? m.Groups["root"].Value.ToUpperInvariant() : null;

    public static bool IsDate(string cell) => SpelledDate.ReadingsOf(cell).Count > 0;

    /// <summary>The latest date in a title or a footer.</summary>
    public static DateOnly? DayInNote(string text) =>
        IsContract(text)
            ? null
            : Dates
                .Anywhere()
                .Matches(text)
                .Select(m => Dates.Parse(m.Value))
                .Concat(SpelledDate.ReadingsOf(text).Take(1).Select(date => (DateOnly?)date.Value))
                .Max();

    /// <summary>It says that contracts left the account without a trade.</summary>
    public static bool SaysRemoval(string cell) => Removal().IsMatch(cell);

    /// <summary>It marks a series that expires outside the monthly cycle.</summary>
    public static bool SaysOffCycle(string cell) => OffCycle().IsMatch(cell);

    /// <summary>It is the name of an index, and not of a fund that follows one.</summary>
    public static bool SaysIndex(string cell) => IndexName().IsMatch(cell);

    public static OptionRight? RightIn(string cell) =>
        RightAlone().Match(cell) switch
        {
            { Success: false } => null,
            var m => m.Groups["call"].Success ? OptionRight.Call : OptionRight.Put,
        };

    public static bool SaysOption(string cell) => OptionKind().IsMatch(cell);

    public static bool SaysTotal(string cell) => Total().IsMatch(cell);

    public static bool SaysAllAccounts(string account) => AllAccounts().IsMatch(account);

    /// <summary>Null for a cell that is neither a yes nor a no. An empty one is a no.</summary>
    public static bool? SaysYes(string cell) =>
        cell.Trim().ToUpperInvariant() switch
        {
            "Y" or "YES" or "T" or "TRUE" or "X" or "1" => true,
            "N" or "NO" or "F" or "FALSE" or "" or "0" => false,
            _ => null,
        };

    public static bool SaysLot(string cell) => cell.Equals("lot", StringComparison.OrdinalIgnoreCase);

    public static bool SaysSummary(string cell) => cell.Equals("summary", StringComparison.OrdinalIgnoreCase);

    public static bool SaysAdjusted(string cell) => Adjusted().IsMatch(cell);

    /// <summary>A ticker or root in capitals, that is not a word for a kind of row.</summary>
    public static string? TickerIn(string cell) =>
        cell.Length > LongestTicker
        || cell.Any(char.IsLower)
        || SaysTotal(cell)
        || SaysOption(cell)
        || SideWords.Of(cell) is not null and not 0 && cell.Length > 3
        || cell is "CASH" or "USD" or "CALL" or "PUT" or "CALLS" or "PUTS"
            ? null
            : SymbolReader.RootAlone(cell);

    [GeneratedRegex(@"^[ /]?(?<root>[A-Z]{1,6}[0-9][A-Z])(?:[FGHJKMNQUVXZ][0-9]{1,4}\b|[ _-])", Patterns.AnyCase)]
    private static partial Regex FutureAndMonth();

    [GeneratedRegex(@"^[0-9A-Z][0-9]{2}[0-9A-Z]{5}[0-9]\z")]
    private static partial Regex CusipShape();

    [GeneratedRegex(@"^[A-Z]{2}[0-9A-Z][0-9]{2}[0-9A-Z]{6}[0-9]\z")]
    private static partial Regex IsinShape();

    [GeneratedRegex(
        @"^(?:options? )?(?:expir(?:ed|ation|y)|assign(?:ed|ment)|exercised?|oexp|oasgn|oexcs)\b|^removal\b",
        Patterns.AnyCase
    )]
    private static partial Regex Removal();

    [GeneratedRegex(@"\b(?:weeklys?|quarterlys?|EOM|PM)\b", Patterns.AnyCase)]
    private static partial Regex OffCycle();

    [GeneratedRegex(@"^(?!.*\b(?:etf|etn|fund|fd|trust|tr|shares|ishares)\b).*\bindex\b", Patterns.AnyCase)]
    private static partial Regex IndexName();

    [GeneratedRegex(@"[0-9]{5}[ _]?[CP][ _]?[0-9]|[0-9][A-Z]{3}[0-9]{2}[CP][0-9]", Patterns.AnyCase)]
    private static partial Regex Compact();

    // A single letter may be part of "S&P" or "L.P."; a whole word counts beside any punctuation.
    [GeneratedRegex(@"(?<![A-Z])(?:calls?|puts?)(?![A-Z])|(?<![A-Z&/.'])[cp](?![A-Z&/.'])", Patterns.AnyCase)]
    public static partial Regex RightWord();

    /// <example>Jan 16 2026</example>
    [GeneratedRegex(
        $$"""
            [0-9][/.-][0-9]{1,2}[/.-][0-9]
            |[0-9]/[0-9]{2}
            |[0-9]{6}
            |\$\ ?[0-9]
            |(?<![A-Z]){{MonthName}}[ .'-]{0,2}[0-9]
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex DateOrStrike();

    [GeneratedRegex(
        @"^(?:(?:long|short|equity|option|stock)[ -]{1,3})?(?:(?<call>c|calls?)|p|puts?)(?: option)?\z",
        Patterns.AnyCase
    )]
    private static partial Regex RightAlone();

    [GeneratedRegex(@"^(?:(?:equity|stock|index|listed) ?)?(?:opt|optn|options?)\z", Patterns.AnyCase)]
    private static partial Regex OptionKind();

    [GeneratedRegex(@"^(?:sub-? ?|grand )?totals?\b|\b(?:sub)?totals?:?\z", Patterns.AnyCase)]
    private static partial Regex Total();

    [GeneratedRegex(
        @"^(?:(?:sub-? ?|grand )?totals?|all|combined|consolidated|aggregated?|overall)(?:[ ,:-]+(?:all )?(?:accounts?|portfolios?))?:?\z",
        Patterns.AnyCase
    )]
    private static partial Regex AllAccounts();

    [GeneratedRegex(
        @"^(?:adj\.?|adjusted|non[ -]?standard|NS)\z|\b(?:adj|adjusted|non[ -]?standard)\b(?!\.? (?:cost|basis|rate))",
        Patterns.AnyCase
    )]
    private static partial Regex Adjusted();
}
