using MemoPipeline.Extract.Assembling;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks;

/// <summary>A term that decides a settlement skips review only if some other check bore it out. No contradiction is not enough.</summary>
internal static class CorroborationCheck
{
    public const string Code = "uncorroborated";

    public static void Run(Draft draft, IEnumerable<KeyValuePair<string, string>> fields)
    {
        var checkedPaths = draft.Findings.Select(f => f.Path).ToHashSet();

        // Two steps may share one printed value, which a check on either bears out.
        var checkedPlaces = checkedPaths
            .Where(p => p.Contains("/deliverables/", StringComparison.Ordinal))
            .Select(p => (MemoFields.Kind(p), draft.OriginOf(p)?.At))
            .ToHashSet();

        // Without a subject the memo is in review already, and every symbol and date would be listed.
        var hasSubject = draft.Header.Subject is not null;
        foreach (
            var (path, value) in fields.Where(f =>
                f.Key.StartsWith("/adjustments/", StringComparison.Ordinal) && !checkedPaths.Contains(f.Key)
            )
        )
        {
            var kind = MemoFields.Kind(path);
            var decisive =
                kind is "quantity" or "amount" or "symbol" or "strikeReduction" or "acceleratedExpiration"
                || (hasSubject && kind is "effectiveDate" or "old" or "new");
            if (decisive && !checkedPlaces.Contains((kind, draft.OriginOf(path)?.At)))
            {
                draft.Findings.Doubt(path, Code, $"{value} is stated only once, and nothing bears it out.");
            }
        }
    }
}
