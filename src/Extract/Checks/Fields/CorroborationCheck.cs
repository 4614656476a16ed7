using MemoPipeline.Extract.Assembling;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks.Fields;

/// <summary>A term that decides a settlement skips review only if some other check bore it out. No contradiction is not enough.</summary>
internal static class CorroborationCheck
{
    public static void Run(MemoDraft draft, IEnumerable<KeyValuePair<FieldPath, string>> fields)
    {
        var checkedPaths = draft.Checks.Select(f => f.Path).ToHashSet();

        // Two steps may share one printed component, which a check on either bears out.
        var checkedPlaces = checkedPaths.Where(IsInComponent).Select(p => (p.Kind, draft.OriginOf(p)?.At)).ToHashSet();
        foreach (var (path, value) in fields)
        {
            if (
                IsDecisive(draft, path)
                && !checkedPaths.Contains(path)
                && !checkedPlaces.Contains((path.Kind, draft.OriginOf(path)?.At))
            )
            {
                draft.Checks.Doubt(path, DoubtKind.Uncorroborated, $"{value} is stated only once, and nothing bears it out.");
            }
        }
    }

    private static bool IsInComponent(FieldPath path) => path.Parent.Kind == "deliverables";

    // Without a subject the memo is in review already, and every symbol and date would be listed.
    private static bool IsDecisive(MemoDraft draft, FieldPath path) =>
        path.IsWithin(FieldPath.Memo.Adjustments)
        && path.Kind switch
        {
            "quantity" or "amount" or "symbol" or "strikeReduction" or "acceleratedExpiration" => true,
            "effectiveDate" or "old" or "new" => draft.Header.Subject is not null,
            _ => false,
        };
}
