using MemoPipeline.Extract.Assembling;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Statements;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>Holds each statement against the terms.</summary>
internal static class StatementCheck
{
    /// <summary>
    /// Gives the passage its first false statement, if it has one. A sentence that is wholly true bears out the values that it
    /// repeats, but not those that were read from it.
    /// </summary>
    public static ReadPassage Run(MemoDraft draft, ReadPassage read)
    {
        if (read.Statements.Count == 0 || IsHypothetical(read))
        {
            return read;
        }

        var comparisons = read.Statements.SelectMany(statement => new StatementScope(statement, draft.Memo).Compare()).ToList();
        var falsehood = comparisons.Find(comparison => !comparison.Agrees);
        var fields =
            falsehood is null && read.IsWhole ? comparisons.Select(comparison => comparison.Field).OfType<FieldPath>() : [];
        foreach (var field in fields.Distinct().Where(field => draft.OriginOf(field)?.At.Overlaps(read.Passage.At) == false))
        {
            draft.Checks.Pass(field, DoubtKind.Restated, "Is stated twice.");
        }

        return read with { Falsehood = falsehood };
    }

    /// <summary>Under a condition that is not read, a statement is neither true nor false, and the passage is not understood.</summary>
    private static bool IsHypothetical(ReadPassage read) =>
        read.Wording.Loose.Count > 0 && read.Passage.Words.Exists(word => word.Key is "if" or "unless" or "whether");
}
