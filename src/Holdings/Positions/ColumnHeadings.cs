namespace MemoPipeline.Holdings.Positions;

/// <summary>What a column's heading says that it holds.</summary>
internal enum ColumnRole
{
    Unknown,
    LongQuantity,
    ShortQuantity,
    Side,
    Strike,
    Expiration,
    Right,
    Opened,
    AsOf,
    MarketValue,

    /// <summary>Anything that could be taken for a quantity or a side, and is neither.</summary>
    Other,
    Quantity,
    Root,
    Underlying,
    Symbol,
    Description,
}

/// <summary>Reads headings by their words, so that no broker's own list of them is needed.</summary>
internal static partial class ColumnHeadings
{
    private const int LongestHeading = 80;

    public static ColumnRole RoleOf(string heading) => Roles().Match(WordsOf(heading)).GroupsAs<ColumnRole>().FirstOrDefault();

    /// <summary>In lower case, with single spaces between them.</summary>
    public static string WordsOf(string heading) =>
        heading.Length > LongestHeading ? "" : string.Join(' ', Word().Matches(heading).Select(m => m.Value.ToLowerInvariant()));

    /// <summary>The roles that tell a table of positions from any other.</summary>
    public static bool IsTelling(ColumnRole role) => role is not (ColumnRole.Unknown or ColumnRole.Other or ColumnRole.AsOf);

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[%$#]")]
    private static partial Regex Word();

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
                (?!.*\b(?:qty|quantity)\b).*\b(?:as\ of|asof|(?:report|position|business|statement|valuation)\ date)\b
              )
              |(?<MarketValue>(?:(?:market|mkt|current|position)\ ?val(?:ue)?|value)\b)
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
                  |(?:net\ |open\ |current\ |end\ )?(?:pos|position|holding|size|amount|nominal|bestand)$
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
