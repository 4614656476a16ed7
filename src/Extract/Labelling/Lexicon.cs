using MemoPipeline.Extract.Parsing;

namespace MemoPipeline.Extract.Labelling;

/// <summary>The known spellings of labels and headings. A new spelling goes here.</summary>
internal static partial class Lexicon
{
    /// <summary>The field of a match of <see cref="Label"/>.</summary>
    public static LabelField FieldOf(Match label) => label.GroupsAs<LabelField>().First();

    public static bool IsLabel(string text) => Label().Match(text).Length == text.Length;

    public static HeadingKind HeadingOf(Match heading) => heading.GroupsAs<HeadingKind>().First();

    /// <summary>A label as it is compared and learned: lower case, without punctuation.</summary>
    public static string Normalise(string label) =>
        string.Join(' ', label.ToLowerInvariant().Split([' ', ':', '*', '\n'], StringSplitOptions.RemoveEmptyEntries));

    // Each group is named for its field.
    /// <example>New Deliverable Per Contract:</example>
    [GeneratedRegex(
        """
            (?<![\w/-])(?=(?-i:[A-Z]))(?<!\b(?:old|previous|prior|former|original)\ (?=deliverable|multiplier))(?:
             (?<NewExpiration>new\ (?:expiration|maturity)(?:\ dates?)?)
            |(?<ExistingExpiration>existing\ (?:expiration|maturity)s?(?:\ dates?)?)
            |(?<None>(?:record|payable|payment|mail|expiration|ex-\ ?(?:distribution|dividend))\ date|ex-date)
            |(?<EffectiveDate>(?:effective|(?<!contract\ )adjustment)\ date|effective(?=\ ?:)|date)
            |(?<OptionSymbols>(?:adjusted\ )?options?\ symbol(?:s|\(s\))?)
            |(?<FuturesSymbols>(?:adjusted\ )?futures?\ symbol(?:s|\(s\))?)
            |(?<Underlying>underlying\ (?:security|securities|symbol))
            |(?<ContractMultiplier>contracts?\ multiplier|number\ of\ contracts)
            |(?<Multiplier>(?:new\ )?multiplier)
            |(?<StrikeDivisor>strike\ (?:price\ )?divisor)
            |(?<StrikePrices>(?:strike|settlement)\ prices?)
            |(?<Deliverable>(?:new\ )?deliverables?(?:\ per\ contract|\ ?/\ ?contract)?)
            |(?<Allocation>settlement\ allocations?)
            |(?<Cusips>(?:new\ )?cusip(?:s|\(s\))?(?:\ numbers?|\ \(new\))?)
            )(?![\w-])\*{0,2}(?:\ ?:\*?)?
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    public static partial Regex Label();

    // Headings are in capitals or title case; "Contract adjustment is expected" is prose.
    /// <example>Contract Adjustment - Options</example>
    [GeneratedRegex(
        """
            (?<![\w/-])(?:
             (?<OptionsAdjustment>(?:CONTRACT\ ADJUSTMENTS?|Contract\ Adjustments?)\ ?[-:(]\ ?(?:OPTIONS?|Options?)\b(?!\ (?i:symbol))\)?
                |OPTIONS?\ CONTRACT\ ADJUSTMENT|Options?\ Contract\ Adjustment)
            |(?<FuturesAdjustment>(?:CONTRACT\ ADJUSTMENTS?|Contract\ Adjustments?)\ ?[-:(]\ ?(?:FUTURES?|Futures?)\b(?!\ (?i:symbol))\)?
                |FUTURES\ CONTRACT\ ADJUSTMENT|Futures\ Contract\ Adjustment)
            |(?<Adjustment>(?:ANTICIPATED\ )?CONTRACT\ ADJUSTMENTS?|(?:Anticipated\ )?Contract\ Adjustments?|Symbol\ Consolidation|SYMBOL\ CONSOLIDATION)
            |(?<Terms>PRICING|Pricing|(?:DELAYED\ )?SETTLEMENT(?!\ ALLOCATION|\ PRICE)|(?:Delayed\ )?Settlement(?!\ Allocation|\ Price)
                |ACCELERATION\ OF\ (?:EXPIRATIONS?|MATURITIES)|Acceleration\ [oO]f\ (?:Expirations?|Maturities))
            |(?<Background>BACKGROUND|Background)
            |(?<Disclaimer>DISCLAIMER|Disclaimer)
            )(?![\w-]):?
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    public static partial Regex Headings();

    /// <summary>Phrases of the closing matter. Its wording changes over the years, so any one of them will do.</summary>
    /// <example>For questions regarding this memo</example>
    [GeneratedRegex(
        """
            (?:this\ information\ memo\ provides\ an\ )?unofficial\ summary
            |all\ clearing\ members\ are\ requested\ to
            |(?:for\ )?questions\ (?:regarding|about|concerning)\ this\ memo
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    public static partial Regex Closing();

    /// <summary>Anything shaped like a label.</summary>
    [GeneratedRegex(
        @"\G(?!(?i:note|for example|example)\b)[A-Z][A-Za-z0-9/()#.'-]{1,20}(?: [A-Za-z0-9(#/][A-Za-z0-9/()#.'-]{0,20}){0,5}\*? ?:",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    public static partial Regex LabelShape();
}
