namespace MemoPipeline.Holdings.Positions;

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
    Account,

    /// <summary>The day of a trade, in a list of them.</summary>
    Traded,
}

internal static partial class ColumnHints
{
    public static ColumnHint Of(string heading) =>
        Kinds().Match(ColumnHeadings.WordsOf(heading)).GroupsAs<ColumnHint>().FirstOrDefault();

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
              |(?<Account>(?:account|acct|portfolio)(?:\ name|\ number|\ no|\ id|\ \#)?)
              |(?<Traded>(?:(?:activity|transaction|trans|run|exec|execution)\ )?date(?:\ time)?)
            )$
            """,
        Patterns.ExactCase | Patterns.FreeSpacing
    )]
    private static partial Regex Kinds();
}
