using MemoPipeline.Extract.Assembling;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Statements;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>Holds each statement against the terms.</summary>
internal static class StatementCheck
{
    /// <summary>Where loose words could turn a statement's meaning, it is neither true nor false, and the passage is not understood.</summary>
    public static Comparison? FirstFalse(ReadPassage read, Memo memo) =>
        read.Wording.Loose.Count > 0 && read.Passage.Words.Exists(word => word.Key is "if" or "unless" or "whether")
            ? null
            : Comparisons(read, memo).FirstOrDefault(comparison => !comparison.Agrees);

    /// <summary>A sentence that is wholly true bears out the values that it repeats, but not those that were read from it.</summary>
    public static void Corroborate(MemoDraft draft, List<ReadPassage> passages)
    {
        foreach (var read in passages.Where(read => read.IsWhole && FirstFalse(read, draft.Memo) is null))
        {
            var fields = Comparisons(read, draft.Memo).Select(comparison => comparison.Field).OfType<FieldPath>().Distinct();
            foreach (var field in fields.Where(field => draft.OriginOf(field)?.At.Overlaps(read.Passage.At) == false))
            {
                draft.Checks.Pass(field, DoubtKind.Restated, "Is stated twice.");
            }
        }
    }

    private static IEnumerable<Comparison> Comparisons(ReadPassage read, Memo memo) =>
        read.Statements.SelectMany(statement => new StatementScope(statement, memo).Compare());
}
