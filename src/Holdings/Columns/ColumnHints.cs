namespace MemoPipeline.Holdings.Columns;

/// <summary>What a column adds to those that make a position: a part of one of them, or something to hold them against.</summary>
internal enum ColumnHint
{
    None,
    Year,
    Month,
    Day,
    StrikeDecimals,
    IsShort,
    IsLong,
    Strategy,
    Cost,
}

internal static partial class ColumnHints
{
    public static ColumnHint Of(string heading) =>
        Kinds().Match(ColumnHeadings.WordsOf(heading)).GroupsAs<ColumnHint>().FirstOrDefault();

    /// <summary>Whether a heading says that its column describes a position, and cannot change what is held.</summary>
    public static bool IsRemark(string heading) => Remarks().IsMatch(ColumnHeadings.WordsOf(heading));

    public static bool IsNote(string heading) =>
        ColumnHeadings.WordsOf(heading).TrimEnd('s') is "note" or "comment" or "remark" or "memo";

    public static bool IsDeliverable(string heading) => Deliverable().IsMatch(ColumnHeadings.WordsOf(heading));

    [GeneratedRegex(@"^(?!.*\b(?:date|day|month|year|id|cusip|isin|code|price|value)\b).*\bdeliver(?:ables?|s|y)\b")]
    private static partial Regex Deliverable();

    /// <example>ex dividend date</example>
    [GeneratedRegex(
        """
            \b(?:
              account|acct|desk|trader|client|customer|owner|book|broker|custodian|manager|base
              |sector|industry|country|ratings?|analysts?|recommendation|style|moneyness|money|itm|term|period
              |notes?|comments?|tags?|group|id|ref|reference|cusip|isin|sedol|figi
              |dividends?|div|earnings|reinvest|settle|settlement|pay|vesting|updated|quote
            )\b
            |^s\ d$
            """,
        Patterns.ExactCase | Patterns.FreeSpacing
    )]
    private static partial Regex Remarks();

    /// <example>expiration month</example>
    [GeneratedRegex(
        """
            ^(?:
              (?:(?:exp[a-z]*|maturity|contract|series)\ )?
                (?:(?<Year>year|yr|yyyy|yy)|(?<Month>month|mon|mo|mth|mm)|(?<Day>day|dd))
              |(?<StrikeDecimals>(?:strike|strk)(?:\ price)?\ (?:dec[a-z]*|frac[a-z]*))
              |(?:is\ )?(?:(?<IsShort>short|written|sold)|(?<IsLong>long))
                (?:\ (?:flag|ind|indicator|position|sale|y\ n))?
              |(?<Strategy>(?:option\ )?strategy(?:\ type|\ name)?)
              |(?<Cost>(?:total\ )?(?:cost(?:\ basis)?|book\ (?:cost|value))(?:\ total|\ \$)?)
            )$
            """,
        Patterns.ExactCase | Patterns.FreeSpacing
    )]
    private static partial Regex Kinds();
}
