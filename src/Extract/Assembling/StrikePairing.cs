using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Assembling;

/// <summary>Pairs the numbers of a strike table, which come row by row, or as runs of old strikes followed by their new ones.</summary>
internal static class StrikePairing
{
    private const int LongestColumn = 400;

    public static List<StrikeChange> Pair(MemoDraft draft, List<Located<decimal>> numbers, Adjustment adjustment, FieldPath path)
    {
        var pairs = ByRuns(numbers, adjustment);
        if (numbers.Count % 2 == 1)
        {
            draft.Fail(path, DoubtKind.LeftOver, "The strike table has a strike without a partner.", numbers[^1].At);
        }

        return
        [
            .. pairs
                .OrderBy(p => p.Item1.Value)
                .Select(
                    (p, i) => new StrikeChange(draft.Use(path[i].Old, p.Item1)!.Value, draft.Use(path[i].New, p.Item2)!.Value)
                ),
        ];
    }

    /// <summary>Takes the shortest run in which the arithmetic nearly always holds, so that one wrong digit spoils one row.</summary>
    private static List<(Located<decimal>, Located<decimal>)> ByRuns(List<Located<decimal>> numbers, Adjustment adjustment)
    {
        var due = numbers.ConvertAll(n => adjustment.ComputeStrike(n.Value));
        var pairs = new List<(Located<decimal>, Located<decimal>)>();
        for (var at = 0; at + 1 < numbers.Count;)
        {
            var start = at;
            var run = Enumerable
                .Range(1, Math.Min(LongestColumn, (numbers.Count - at) / 2))
                .FirstOrDefault(
                    k =>
                        Enumerable.Range(start, k).Where(i => due[i] != numbers[i + k].Value).Take(3).Count()
                        <= Math.Min(2, k / 4),
                    1
                );
            pairs.AddRange(Enumerable.Range(at, run).Select(i => (numbers[i], numbers[i + run])));
            at += 2 * run;
        }

        return pairs;
    }
}
