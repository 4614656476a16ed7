using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>A remark that is routine in one memo contradicts the terms of another: "strike prices will not change", in a split's.</summary>
internal static partial class ClaimRules
{
    private const string Stays =
        @"(?: and [a-z ]{3,40}?)? (?:(?:will|shall|do|does|is|are) (?:not (?:be )?(?:change|changed|adjusted|affected|altered|reduced|divided)"
        + @"|(?:also )?(?:be |remain |stay )?(?:unchanged|the same|unaffected))|(?:remains?|stays?) (?:unchanged|the same))\b";

    private const string Becomes = " (?:will|shall|are|is) (?:also |then )?(?:be )?";

    private static readonly WordingCache<List<(string Name, string Words)>> Claims = new(wording =>
        [.. Claim().Matches(wording).Select(m => (m.Groups.Values.Skip(1).First(g => g.Success).Name, m.Value))]
    );

    private static readonly WordingCache<List<MemoEvent>> Events = new(wording => [.. EventRules.MentionedIn(wording)]);

    /// <summary>What the passage says that the terms do not bear out, if anything.</summary>
    public static string? Contradiction(Passage passage, Memo memo, string text)
    {
        foreach (var (name, words) in Claims.Of(passage.Wording))
        {
            var isOfNeither = passage.Wording.StartsWith("neither ", StringComparison.Ordinal);
            var claim = isOfNeither && name == "newRoot" ? "sameRoot" : name;
            var isDenied = claim is "delay" or "acceleration" or "cash" or "broker" && Denial().IsMatch(passage.Wording);
            if (!isDenied && !Holds(claim, memo, passage, text))
            {
                return $"The terms do not bear out {Quotes.Short(string.Concat(words.Split('{', '}')))}";
            }
        }

        return null;
    }

    /// <summary>An event that the passage tells of, although the memo is not about it.</summary>
    public static MemoEvent? OtherEvent(Passage passage, Memo memo) =>
        Events.Of(passage.Wording).Where(told => !Explains(memo, told)).Cast<MemoEvent?>().FirstOrDefault();

    private static bool Holds(string claim, Memo memo, Passage passage, string text)
    {
        var all = memo.Adjustments;
        return claim switch
        {
            "sameStrikes" => all.Any(a => (a.StrikeDivisor ?? 1) == 1 && a.StrikeReduction is null),
            "reducedStrikes" => all.Any(a => a.StrikeReduction > 0 || a.StrikeDivisor > 1),
            "dividedStrikes" => all.Any(a => a.StrikeDivisor > 1),
            "sameContracts" => all.All(a => (a.ContractMultiplier ?? 1) == 1),
            "moreContracts" => all.Any(a => a.ContractMultiplier > 1),
            "sameMultiplier" => all.All(a => (a.ContractMultiplier ?? 1) == (a.StrikeDivisor ?? 1)),
            "sameRoot" => all.Any(a => a.Symbols.Any(s => s.Old == s.New)),
            "newRoot" => all.Any(a => a.Symbols.Any(s => s.Old != s.New)),
            "sameDeliverable" => all.All(a => a.Deliverables is [] or [{ Quantity: 100 }])
                || memo.Event == MemoEvent.SymbolChange,
            "sameExpirations" => all.All(a => a.AcceleratedExpiration is null),
            "listsDeliverable" => all.Any(a => ListsAllOf(a, passage, text)),
            "acceleration" => memo.DeliversOnlyCash(),
            "delay" => memo.ConcernsDelay(),
            "cash" => memo.Event == MemoEvent.SettlementNotice
                || all.Any(a => a.Deliverables.Any(d => d.Kind != DeliverableKind.Security)),
            "cashEnds" => all is [var first, .., var last] && first.Deliverables.Cash() > last.Deliverables.Cash(),
            "nscc" => !memo.DeliversOnlyCash() || Denial().IsMatch(passage.Wording),
            "roundsUp" => !all.Any(a => a.Deliverables.Any(DeliverableKind.CashInLieu)),
            "sameFlex" => !all.Any(a => a.Symbols.Any(s => s.Old != s.New && OptionRoot.FlexPrefix(s.Old) is not null)),
            "shares" => !memo.DeliversOnlyCash(),
            "broker" => memo.Event == MemoEvent.SettlementNotice,
            _ => false,
        };
    }

    private static bool ListsAllOf(Adjustment adjustment, Passage passage, string text)
    {
        var (counts, printed) = (passage.Tokens.Select(t => t.Value).ToList(), passage.At.Of(text));
        return adjustment.Deliverables.All(d =>
            d.Kind == DeliverableKind.Security
                ? counts.Contains(d.Quantity)
                : printed.Contains("cash", StringComparison.OrdinalIgnoreCase)
        );
    }

    private static bool Explains(Memo memo, MemoEvent told) =>
        memo.Involves(told)
        || told switch
        {
            MemoEvent.CashInLieu or MemoEvent.SymbolChange => true,
            MemoEvent.Merger => memo.Event is MemoEvent.CashSettlement or MemoEvent.SymbolChange,
            MemoEvent.CashSettlement => memo.Event == MemoEvent.Bankruptcy,
            MemoEvent.Distribution => memo.Event
                is MemoEvent.Rights
                    or MemoEvent.CashDistribution
                    or MemoEvent.StockDividend
                    or MemoEvent.Split,
            MemoEvent.Split => memo.Involves(MemoEvent.ReverseSplit),
            MemoEvent.StockDividend => memo.Event == MemoEvent.Split,
            _ => false,
        };

    // Each group is named for its claim. A claim with no case in Holds is true of no memo.
    [GeneratedRegex(
        @"\b(?:(?<sameStrikes>(?:strikes|(?:strike|settlement) prices?)"
            + Stays
            + ")"
            + "|(?<reducedStrikes>(?:strikes|(?:strike|settlement) prices?)"
            + Becomes
            + "(?:reduced|lowered|adjusted))"
            + "|(?<dividedStrikes>(?:strikes|(?:strike|settlement) prices?)"
            + Becomes
            + "(?:divided|halved))"
            + "|(?<higherStrikes>(?:strikes|(?:strike|settlement) prices?)"
            + Becomes
            + "(?:multiplied|increased|raised|doubled))"
            + "|(?<sameContracts>(?:the same number of (?:option |futures )?contracts)|number of (?:option |futures |open )?contracts(?: held)?"
            + Stays
            + ")"
            + "|(?<moreContracts>number of (?:option |futures |open )?contracts(?: held)?"
            + Becomes
            + "(?:increase|multiplied|double|triple))"
            + "|(?<fewerContracts>number of (?:option |futures |open )?contracts(?: held)?"
            + Becomes
            + "(?:reduced|decrease|divided|halved))"
            + "|(?<sameMultiplier>multiplier"
            + Stays
            + ")"
            + @"|(?<sameRoot>(?:options?|futures) symbols?(?: \{symbol\})?"
            + Stays
            + ")"
            + @"|(?<newRoot>(?:options?|futures) symbols?(?: \{symbol\})? will (?:also )?change\b)"
            + @"|(?<sameDeliverable>(?<!of the (?:option |\{symbol\} )?)deliverables?"
            + Stays
            + ")"
            + "|(?<sameExpirations>expiration dates?"
            + Stays
            + ")"
            + @"|(?<listsDeliverable>(?:will (?:deliver|call for(?: the)? delivery of)|deliverable(?: [a-z{} ]{3,30}?)? (?:is|will be|will remain|(?:will )?consists? of))(?: only)? \{number\})"
            + "|(?<acceleration>accelerat(?:ed|ion))|(?<delay>delayed settlement|delay (?:the )?settlement)"
            + "|(?<cashEnds>no longer (?:include|have|carry|contain)s? (?:the |an? |any )?cash|for one day)"
            + "|(?<cash>cash settle(?:ment|d)|settled? in cash|cash component|cash portion)"
            + "|(?<nscc>settle through (?:the )?(?:nscc|national))|(?<broker>broker to broker)"
            + "|(?<roundsUp>rounded up to (?:a|the)(?: next| nearest)? (?:whole|full) share|(?:given|receive|get) an? (?:whole|full) share)"
            + "|(?<sameFlex>flex (?:series|options|contracts|positions)(?:"
            + Stays
            + "| (?:are|will be) left))"
            + "|(?<sameStrikes>(?:keep|retain)s? (?:their|its|the) (?:[a-z]{3,10} )?strikes?)"
            + @"|(?<shares>(?:continue to|still) (?:deliver|call for)(?: the)?(?: \{[a-z]+\}){0,2} (?:shares|stock)))",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex Claim();

    [GeneratedRegex(@"\b(?:no|not|without)\b", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Denial();
}
