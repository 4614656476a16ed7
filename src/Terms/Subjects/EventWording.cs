using System.Text.RegularExpressions;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms.Subjects;

/// <summary>The words by which a subject names each event. A new spelling goes here.</summary>
internal static partial class EventWording
{
    public static List<MemoEvent> Events(string wording) =>
        Named().Matches(wording).SelectMany(m => m.GroupsAs<MemoEvent>()).Ranked();

    /// <summary>Where the first words about an event begin, or -1.</summary>
    public static int Find(string text)
    {
        var first = Math.Min(StartOf(Named()), Math.Min(StartOf(Unspecific()), StartOf(Qualifier())));
        return first < text.Length ? first : -1;

        int StartOf(Regex words) =>
            words.EnumerateMatches(text) is var matches && matches.MoveNext() ? matches.Current.Index : text.Length;
    }

    /// <summary>Whether the wording has words besides those that name and qualify events, and that join them.</summary>
    public static bool SaysMore(string wording) =>
        Filler()
            .Replace(Qualifier().Replace(Unspecific().Replace(Named().Replace(wording, "#"), "#"), ""), "")
            .Any(char.IsLetterOrDigit);

    public static bool IsUnspecific(string wording) => Unspecific().IsMatch(wording);

    public static bool IsAnticipated(string wording) => wording.Contains("anticipat", StringComparison.OrdinalIgnoreCase);

    // Each group is named for its event. Where two could match, the one that starts first wins: "cash distribution" is no "distribution".
    /// <example>Name/Symbol Change</example>
    [GeneratedRegex(
        """
            \b(?:(?<CashInLieu>cash[ -]in[ -]lieu)
            |(?<Consolidation>(?:position|flex|series)\ consolidations?)
            |(?<Bankruptcy>bankruptcy|plan\ of\ reorganization|chapter\ 11|cancell?ation\ of\ shares)
            |(?<CashSettlement>cash\ (?:settlement|merger)|liquidation|redemption|maturity\b)
            |(?<Merger>merger|mandatory\ exchange|(?:scheme|plan)\ of\ arrangement)
            |(?<Rights>rights?(?:\ (?:distribution|offering|expiration))|rights\b)
            |(?<CashDistribution>(?:special\ )?cash\ (?:distribution|dividend)|special\ (?:[\w-]{1,20}\ ){0,2}?(?<!stock\ )dividend|return\ of\ capital|capital\ gains?\ distribution)
            |(?<StockDividend>(?:stock|share|ADS|unit)\ dividend|bonus\ (?:issue|shares?))
            |(?<Distribution>distribution|spin-?\ ?off)
            |(?<ReverseSplit>reverse\ (?:(?:stock|share|unit|ADS)\ )?split|share\ consolidation)
            |(?<Split>(?:(?:stock|share|unit|ADS|forward)\ )?split)
            |(?<SymbolChange>(?:name|symbol|c[us]{2}ip)(?:[/,\ ]{1,3}(?:and\ )?(?:name|symbol|c[us]{2}ip)){0,2}\ changes?)
            |(?<TenderOffer>(?:tender|exchange)\ offer|offer\ to\ (?:purchase|exchange))
            |(?<SettlementNotice>broker[ -]{1,2}to[ -]{1,2}broker|settlement\ update|(?:delayed|NSCC)\ settlement)
            |(?<Acceleration>acceleration\ of\ (?:expiration|maturit)))
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Named();

    [GeneratedRegex(
        @"\b(?:(?:contract |further )?adjustment|determination of (?:the )?(?:deliverable|non-?elect))",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Unspecific();

    [GeneratedRegex(
        @"\b(?:anticipate?d|multiple flex|[0-9.]{1,6}[ -]for[ -][0-9]{1,4}|[0-9.]{1,6}% )",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Qualifier();

    // A plural's ending, a conjunction, or the mark of an update.
    [GeneratedRegex(
        @"#(?:s|ies)?|\b(?:and|updated?|revis(?:ed|ion)|correct(?:ion|ed)|re-?post(?:ed)?|amended)\b",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Filler();
}
