namespace MemoPipeline.Extract.Labelling;

/// <summary>
/// One kind of routine remark: the short phrases that identify it, and the words it is made of beyond
/// the common ones. <paramref name="FreeFigures"/> means that its dates and numbers are history or examples, not terms.
/// </summary>
internal sealed record Remark(string[] Cues, HashSet<string> Words, bool FreeFigures);

/// <summary>
/// The routine remarks that memos make among their terms. A sentence is routine only if it has a remark's cue and keeps
/// to that remark's words, so a condition slipped into a familiar sentence still stands out.
/// </summary>
internal static class StockRemarks
{
    public static HashSet<string> CommonWords { get; } =
        Bag(
            """
            a above accordingly activity additionally adjusted adjustment adjustments ads adss all also american amount an and any appropriate are as at be been
            below business by call cash class clearing common component components contract contracts corporation date dates day days deliverable deliverables
            depositary depository described each effective equity existing flex following follows for fractional from future futures has have in indicated information is
            it its lieu member members memo memos new note occ of on option options ordinary outstanding per please portion put respectively result s securities security see
            series settle settled settlement share shares stock such symbol symbols terms that the their therefore these this through thus to under underlying unit units
            was were which whose will with
            """
        );

    /// <summary>Words that limit, negate or add. They are routine only in a remark that lists them.</summary>
    public static HashSet<string> RiskWords { get; } =
        Bag(
            """
            additional but cannot cancelled canceled conditional conditioned contingent could decrease deducted double either elect election except exclude excluded excluding
            fee fees half however if increase increased instead less may might minus neither no nor not only or plus provided reduced right rights should subject tax taxes
            unless until void warrant warrants when withheld withholding withholdings without one two three four five ten hundred percent dollars cents
            """
        );

    public static Remark[] All { get; } =
    [
        Of(
            "provided solely|settlement allocation",
            "account allocation being between customer intended interface national not nscc only or other price provided purpose solely statements strike total transaction used"
        ),
        Of(
            "underlying price|valuation would apply|resulting price would|current market value|daily settlement price",
            "active apply calculated carrying charges cost current daily determination determined dividends equivalent expressed factors include market money month not only other price resulting term until valuation value weekly would"
        ),
        Of(
            "settle through|settled through|settled by occ|occ will settle|delay settlement|delay the|delayed settlement|determination of the cash|put exercisers|require delivery",
            "assignees assignment begin begins confirmed consideration delay delayed deliver delivery determination determined end exact exercise exercisers final issued merger national net nscc once only regular require subject trading until upon way when"
        ),
        Of(
            "remains fixed|permanently fixed|does not vary",
            "changes determined does fixed included not once part permanently price remains vary"
        ),
        Of("weekly", "active manner similar time weekly"),
        Of(
            "pursuant to article|pursuant to the by|adjusted as follows|adjusted to reflect|further adjusted|are as follows|options are now",
            "article by-laws bylaws described distribution dividend further laws merger must now pursuant reflect reverse rules section sections special split vi xii"
        ),
        Of(
            "strikes reflect|strikes added|strike added|strikes listed|strikes that are active|strikes active",
            "active added after before between divided divisor ex later listed now only prior publication reflect same shown stated strike strikes table using"
        ),
        Of(
            "cash settlement system|payment of the difference",
            "accomplished after between determined difference exercise extended final first next once one payment payments place second strike system take third two"
        ),
        Of(
            "rule 807|rule 1304|acceleration of the expiration|exercise by exception|exercise threshold|advanced to|dates occurring before|american-style|remain exercisable|continue to settle|be accelerated",
            "accelerated acceleration account advanced after before bylaws continue delivery e ex exception exercisable exercise exercised expiration expirations expiring g holder maturity "
                + "occurring one only cashonly prior pursuant remain rule rules style subject three threshold two types unchanged utilize"
        ),
        Of("see occ information memo|see information memo|see occ memo", ""),
        Of(
            "no longer call for|aggregate strike|are american-style|expiration processing|will pay this amount",
            "aggregate assignee assignment automatic delivery election exercisable exercise exerciser expiration fashion full holder including longer no normal or pay payment "
                + "place price processing receive since strike style take they thresholds upon"
        ),
        Of(
            "will not change|will remain unchanged|symbol will remain|terms are not affected|must use|change to|will change from",
            "affected change commencing input market must not open opening other prices remain remaining strike trading unchanged use"
        ),
        Of(
            "will consolidate|consolidation will|consolidations will|be consolidated",
            "after before certain consolidate consolidated consolidation consolidations eliminating into opening place position positions processing start take thereafter trading"
        ),
        Of(
            "strikes will be reduced|reducing all strike|prices will be reduced|cash component|allowing for",
            "addressed allowing being calling convenient delivery distribution dividend include including listing longer nearest no one only operationally penny prices reduced reducing reflect rounded "
                + "same special strike strikes total x"
        ),
        Of(
            "expected to occur|anticipated to occur|adjustment is expected|adjustment is anticipated",
            "anticipated calendar early end expected first fourth half late mid occur or quarter second third year",
            free: true
        ),
        Of(
            "were adjusted on|was adjusted on|previously adjusted on|first adjusted on|last adjusted on|deliverable became|was subject to delayed|were subject to delayed|been subject to delayed|during the period|has settled|have settled",
            "again approximately assignees assignment became delayed deliver determined during exact exercise exercisers further national now nscc only period previously require subject",
            free: true
        ),
        Of(
            "per whole|the cash in lieu amount is:|the cash in lieu amount as|amount comes to|total cash amount|fee per",
            "applicable approximately cancellation delivery determine fee included informed issuance issued price rate total used whole x",
            free: true
        ),
        Of("closes at|close at", "calculated close closes example if price would", free: true),
        Of(
            "e.g.|i.e.|for example",
            "become becomes dollar e equal equals example extension extensions g i or premium premiums price reduced strike yield yields would",
            free: true
        ),
    ];

    public static IEnumerable<string> AllWords => All.SelectMany(r => r.Words).Concat(CommonWords).Concat(RiskWords);

    public static List<Remark> Matching(string sentence)
    {
        var lower = sentence.ToLowerInvariant();
        return [.. All.Where(remark => remark.Cues.Any(cue => lower.Contains(cue, StringComparison.Ordinal)))];
    }

    private static Remark Of(string cues, string words, bool free = false) => new(cues.Split('|'), Bag(words), free);

    private static HashSet<string> Bag(string words) =>
        new(words.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries), StringComparer.OrdinalIgnoreCase);
}
