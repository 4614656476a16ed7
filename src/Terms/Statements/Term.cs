namespace MemoPipeline.Terms.Statements;

/// <summary>What a sentence can speak of.</summary>
internal enum Term
{
    Symbol,
    Strikes,
    Contracts,
    Multiplier,
    Deliverable,
    Expiration,

    /// <summary>Exercise, and its settlement.</summary>
    Settlement,

    /// <summary>What a shareholder receives, for what and when.</summary>
    Proceeds,
}

/// <summary>What a memo does to a term, in words and without its figures.</summary>
internal static class TermBehaviour
{
    public static string Noun(this Term term) =>
        term switch
        {
            Term.Strikes => "strikes",
            Term.Contracts => "the number of contracts",
            Term.Settlement => "exercise or settlement",
            Term.Proceeds => "what shareholders receive",
            _ => $"the {term.Name()}",
        };

    public static string BehaviourIn(this Term term, Memo memo)
    {
        var steps = memo.Adjustments;
        return term switch
        {
            Term.Symbol => steps.Any(a => a.Symbols.Any(s => s.Old != s.New)) ? "the symbol changes" : "the symbol stays",
            Term.Strikes when steps.Any(a => a.StrikeReduction > 0) => "strikes are reduced",
            Term.Strikes => steps.Any(a => a.AltersStrikes) ? "strikes are divided" : "strikes stay",
            Term.Contracts => steps.Any(a => a.ContractMultiplier > 1) ? "contracts multiply" : "contracts stay as many",
            Term.Multiplier => steps.Any(ChangesMultiplier) ? "the multiplier changes" : "the multiplier stays",
            Term.Expiration => memo.DeliversOnlyCash() ? "expirations are brought forward" : "expirations stay",
            Term.Settlement when memo.ConcernsDelay() => "settlement is delayed",
            Term.Settlement => memo.DeliversOnlyCash() ? "settlement is in cash" : "settlement is in securities",
            _ => $"the deliverable is {Shape(memo)}",
        };
    }

    public static bool ChangesMultiplier(this Adjustment step) => step.Multiplier != step.ImpliedOldMultiplier();

    public static bool ConcernsDelay(this Memo memo) =>
        memo.Event is MemoEvent.CashInLieu or MemoEvent.SettlementNotice
        || memo.Adjustments.SelectMany(a => a.Deliverables).Concat(memo.PriorDeliverables).Any(d => d.Delayed);

    public static bool DeliversOnlyCash(this Memo memo) =>
        memo.Adjustments.Any(a => a.Deliverables.Count > 0 && !a.Deliverables.Any(DeliverableKind.Security));

    private static string Shape(Memo memo)
    {
        var parts = memo
            .Adjustments.SelectMany(a => a.Deliverables)
            .Select(d => d.Kind switch
            {
                DeliverableKind.Security => d.IsRightOrWarrant ? "warrants or rights" : "shares",
                DeliverableKind.CashInLieu => "cash in lieu",
                _ => d.Kind.Name(),
            });
        return string.Join(" and ", parts.Distinct().Order(StringComparer.Ordinal).DefaultIfEmpty("not restated"));
    }
}
