using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks;

/// <summary>One cause gives one doubt: what merely follows from another doubt is left out, and a run of like ones is counted.</summary>
internal static class DoubtReducer
{
    /// <summary>Doubts of one kind on one kind of value, such as the rows of a table, past which the rest are only counted.</summary>
    private const int MostAlike = 3;

    public static List<CheckResult> Reduce(List<CheckResult> checks)
    {
        var doubts = checks.Doubts().ToList();

        // What would have borne a value out is in the part that is missing, or is the value that fails.
        var lacksWitnesses = doubts.Exists(r => r.Code == DoubtKind.CutShort || r.Outcome == CheckOutcome.Failed);
        doubts.RemoveAll(r => lacksWitnesses && r.Code == DoubtKind.Uncorroborated);

        var kept = checks.FindAll(f => f.Outcome == CheckOutcome.Passed);
        foreach (var alike in doubts.GroupBy(r => r.Passage is null ? (r.Code, r.Path.Kind) : (r.Code, r.Message)))
        {
            kept.AddRange(alike.Take(MostAlike));
            if (alike.Count() - MostAlike is > 0 and var more)
            {
                kept.Add(alike.ElementAt(MostAlike) with { Message = $"{more} more like it.", Suggestion = null });
            }
        }

        return kept;
    }
}
