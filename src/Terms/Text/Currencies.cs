using System.Text.RegularExpressions;

namespace MemoPipeline.Terms.Text;

/// <summary>Currencies, by sign, code and name.</summary>
internal static partial class Currencies
{
    public const string UsDollar = "USD";

    /// <summary>What may stand directly before an amount.</summary>
    public const string Sign = $$"""(?:(?-i:[A-Z]{0,3})\$|[\u00a3\u20ac\u00a5]|(?-i:{{Codes}})\ \$?)""";

    private const string Codes =
        "USD|CAD|EUR|GBP|JPY|CHF|AUD|NZD|HKD|SGD|TWD|CNY|RMB|KRW|INR|ILS|NIS|MXN|BRL|ARS|CLP|ZAR|SEK|NOK|DKK";

    /// <summary>Each mention of a currency by more than a bare dollar sign, with its ISO code.</summary>
    public static IEnumerable<Located<string>> In(string text, TextSpan within) =>
        from m in Mention().AllIn(text, within)
        let code = m.Groups.Values.Skip(1).First(g => g.Success).Name
        select new Located<string>(code == "code" ? m.Value.Replace("RMB", "CNY").Replace("NIS", "ILS") : code, m);

    // Each group is named for its code. XXX is ISO's code for a currency that is not known.
    /// <example>Canadian dollars</example>
    [GeneratedRegex(
        $$"""
            (?<GBP>\u00a3)
            |(?<EUR>\u20ac)
            |(?<JPY>\u00a5)
            |\b(?:
              (?<code>(?:{{Codes}})\b)
              |(?<USD>US\$|(?i:u\.?s\.?\ dollars?\b))
              |(?<CAD>(?:C|CA|CDN|Cdn|Can)\$|CDN\b|(?i:canadian(?:\ dollars?\b|\ currency|\ funds|\))))
              |(?<AUD>AU?\$|(?i:australian\ dollars?\b))
              |(?<NZD>NZ\$|(?i:new\ zealand\ dollars?\b))
              |(?<HKD>HK\$|(?i:hong\ kong\ dollars?\b))
              |(?<SGD>SG?\$|(?i:singapore\ dollars?\b))
              |(?<TWD>NT\$|(?i:taiwan\ dollars?\b))
              |(?<BRL>R\$|(?i:reais\b))
              |(?<MXN>MX\$|(?i:mexican\ pesos?\b))
              |(?<EUR>(?<![AP]M/)(?i:euros?\b(?![ -]style)))
              |(?<GBP>(?i:(?:british\ pounds?|pounds?(?:\ sterling)?|pence)\b)|sterling\b)
              |(?<JPY>(?i:yen\b))
              |(?<CNY>(?i:yuan|renminbi)\b)
              |(?<CHF>(?i:francs?\b))
              |(?<INR>(?i:rupees?\b))
              |(?<ILS>(?i:shekels?\b))
              |(?<XXX>[A-Z]{1,3}\$|(?i:pesos?|kron(?:a|er?|or)|(?:local|foreign|home)\ currency)\b|rand\b)
            )
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Mention();
}
