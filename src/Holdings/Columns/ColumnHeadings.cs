namespace MemoPipeline.Holdings.Columns;

/// <summary>Reads headings by their words, so that no broker's own list of them is needed.</summary>
internal static partial class ColumnHeadings
{
    private const int LongestHeading = 80;

    public static ColumnRole RoleOf(string heading)
    {
        var words = WordsOf(heading);
        var match = Circumstances().Match(words) is { Success: true } circumstance ? circumstance : Roles().Match(words);
        return match.GroupsAs<ColumnRole>().FirstOrDefault();
    }

    /// <summary>In lower case, with single spaces between them.</summary>
    public static string WordsOf(string heading) =>
        heading.Length > LongestHeading ? "" : string.Join(' ', Word().Matches(heading).Select(m => m.Value.ToLowerInvariant()));

    /// <summary>The roles that tell a table of positions from any other.</summary>
    public static bool IsTelling(ColumnRole role) =>
        role is (>= ColumnRole.Symbol and <= ColumnRole.Side) or ColumnRole.MarketValue or ColumnRole.Opened;

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[%$#]")]
    private static partial Regex Word();

    // Whole headings, since each of these words is also a part of many others.
    /// <example>listing exchange</example>
    [GeneratedRegex(
        """
            ^(?:
              (?<Price>(?:(?:last|current|market|mkt|mark|close|closing|unit)\ )?(?:price|px)(?:\ \$)?|mark|last)
              |(?<Multiplier>(?:contract\ |price\ )?(?:mult|multiplier)|contract\ size|shares\ per\ contract)
              |(?<Account>(?:client\ )?(?:account|acct|portfolio|fund)(?:\ name|\ number|\ no|\ id|\ \#)?)
              |(?<Traded>(?:activity|transaction|trans|run|exec|execution|fill|filled)\ (?:date|time|date\ time)|t\ d)
              |(?<AssetClass>(?:asset|security|sec|instrument|product)\ (?:class|category|type))
              |(?<Currency>(?:(?:trade|trading|local|price|security|instrument)\ )?(?:currency|ccy|curr)(?:\ code|\ primary)?)
              |(?<Exchange>(?:(?:listing|primary)\ )?(?:exchange|exch)(?:\ name|\ code)?)
              |(?<Status>(?:order\ |trade\ |position\ )?status)
              |(?<Other>underlying\ .*(?:exchange|currency|category))
            )$
            """,
        Patterns.ExactCase | Patterns.FreeSpacing
    )]
    private static partial Regex Circumstances();

    /// <example>strike price</example>
    [GeneratedRegex(
        """
            ^(?:
              (?<LongQuantity>
                (?:(?:qty|quantity|contracts|position)\ )?long
                (?:\ (?:qty|quantity|contracts|positions?|pos))?$
              )
              |(?<ShortQuantity>
                (?:(?:qty|quantity|contracts|position)\ )?short
                (?:\ (?:qty|quantity|contracts|positions?|pos))?$
              )
              |(?<Side>
                (?!.*\b(?:term|gain|period)\b)(?:
                  .*\b(?:
                    side
                    |long\ short
                    |short\ long
                    |longshort
                    |buy\ sell
                    |direction
                    |action
                    |trans(?:action)?\ (?:code|type)
                  )\b
                  |(?:l\ s|ls|b\ s|activity|sens|richtung)(?:\ ind|\ indicator|\ code)?$
                )
              )
              |(?<Strike>.*\b(?:strike|strk|exercise\ price|basispreis))
              |(?<Expiration>(?!.*\bdays?\b).*\b(?:exp|expir[a-z]*|expdate|maturity|verfall[a-z]*)\b)
              |(?<Right>
                .*\b(?:call\ put|put\ call|call\ or\ put|put\ or\ call|putcall|callput|opt(?:ion)?\ type)\b
                |(?:c\ p|p\ c|cp|pc|right)(?:\ ind|\ indicator|\ flag|\ code)?$
              )
              |(?<Opened>
                (?!.*\b(?:qty|quantity)\b).*\b
                (?:opened|acquired|(?:open|acquisition|purchase|trade)\ date|date\ purchased)\b
              )
              |(?<AsOf>
                (?!.*\b(?:qty|quantity|price|value)\b).*\b
                (?:as\ of|asof|(?:report|position|holdings?|business|statement|valuation|snapshot)\ date)\b
              )
              |(?<MarketValue>(?:(?:market|mkt|current|position)\ ?val(?:ue)?|value(?!\ date)|mv|valuation)\b)
              |(?<Other>
                .*(?:
                  [%$]
                  |\b(?:
                    price|cost|gain|term|period|days|dte|mult|multiplier|account|acct|conid|cusip|isin|volume|interest
                    |prior|previous|change|chng|per|available|pending|delta|type|line|row|year|month|day|size\ of
                  )\b
                )
              )
              |(?<Quantity>
                (?:
                  .*\b(?:qty|quantity|quantit\u00e9|contracts|units|shares|anzahl|menge|st\u00fcck[a-z]*|kontrakte)\b
                  |(?:net\ |open\ |current\ |end\ )?(?:pos|position|holding|size|amount|nominal|bestand|filled)$
                )
              )
              |(?<Root>.*\b(?:root|(?:option|trading)\ class|class\ symbol)\b)
              |(?<Underlying>.*\b(?:underlying|underl[iy]er|und|undl|basiswert)\b)
              |(?<Symbol>.*\b(?:symbol|sym|ticker|osi|occ|optionsymbol|contractsymbol|osisymbol)\b)
              |(?<Description>.*\b(?:description|desc|instrument|security|contract|option|name|investment|product)\b)
            )
            """,
        Patterns.ExactCase | Patterns.FreeSpacing
    )]
    private static partial Regex Roles();
}
