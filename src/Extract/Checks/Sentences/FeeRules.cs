using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>A fee or tax in the prose must be in the deliverable's note, or in a sum that the memo prints.</summary>
internal static partial class FeeRules
{
    public static bool AreInTheTerms(MemoDraft draft) => Notes(draft).Any(note => Charge().IsMatch(note)) || HasDeduction(draft);

    /// <summary>The clauses that say no more than "less fees, if any".</summary>
    public static List<TextSpan> Clauses(string text, TextSpan within) =>
        [.. Clause().AllIn(text, within).Select(m => (TextSpan)m)];

    /// <summary>The first word for a charge of a kind that the terms do not have.</summary>
    /// <param name="deducts">The model takes the sentence for a deduction. Without that, "tax" and a fee that is denied are none.</param>
    public static Token? Unnoted(MemoDraft draft, Passage passage, bool deducts)
    {
        var isDenied = passage.Tokens.Exists(t => t.Key is "no" or "not" or "without" or "free" or "neither" or "waived");
        deducts &= passage.Words is not [{ Key: "no" }, ..];
        return passage.Tokens.Find(t => IsFee(t.Key) && (deducts || !isDenied) && !HasFee(draft))
            ?? passage.Tokens.Find(t => (deducts ? IsTax(t.Key) : IsWithholding(t.Key) && !isDenied) && !HasTax(draft));
    }

    public static bool NamesCharge(Passage passage) => passage.Words.Exists(word => IsFee(word.Key) || IsTax(word.Key));

    private static bool IsFee(string word) => word is "fee" or "fees";

    private static bool IsWithholding(string word) => word is "withholding" or "withholdings" or "withheld" or "withhold";

    private static bool IsTax(string word) => word is "tax" or "taxes" || IsWithholding(word);

    private static bool HasFee(MemoDraft draft) => HasDeduction(draft) || Notes(draft).Any(note => Words(note).Any(IsFee));

    private static bool HasTax(MemoDraft draft) => Notes(draft).Any(note => Words(note).Any(IsTax));

    private static bool HasDeduction(MemoDraft draft) =>
        draft.Sums.Exists(sum => sum.Holds && Subtraction().In(draft.Text, sum.At).Success);

    private static string[] Words(string note) => note.ToLowerInvariant().Split([' ', ',', '.', ')']);

    private static IEnumerable<string> Notes(MemoDraft draft) =>
        draft
            .Memo.Adjustments.SelectMany(a => a.Deliverables)
            .Concat(draft.Memo.PriorDeliverables)
            .Select(d => d.Note)
            .OfType<string>();

    [GeneratedRegex(@"\b(?:fees?|tax(?:es)?|withh[eo]ld)", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Charge();

    [GeneratedRegex(" (?:less|-) ", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Subtraction();

    [GeneratedRegex(
        @"(?:\(\$[0-9.,]{1,15} |\band |\b)(?:less|minus|net of) (?:an? |any |the |other |applicable |\$[0-9.]{1,10} ){0,4}(?:[a-z]{3,14} ){0,2}?"
            + @"(?:fees?|withholdings?|tax(?:es)?)(?: (?:and|or) (?:fees|withholdings?|taxes))?\b(?:, if any)?",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Clause();
}
