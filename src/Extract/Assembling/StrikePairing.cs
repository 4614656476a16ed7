using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Assembling;

/// <summary>Pairs the numbers of a strike table, which come row by row, or as runs of old strikes followed by their new ones.</summary>
internal static class StrikePairing
{
    private const int LongestColumn = 400;

    public static List<StrikeChange> Pair(Draft draft, List<Located<decimal>> numbers, Adjustment adjustment, string path)
    {
        var pairs = ByColumns(numbers, adjustment) ?? [.. numbers.Chunk(2).Where(row => row.Length == 2).Select(row => (row[0], row[1]))];
        if (numbers.Count % 2 == 1)
        {
            draft.Flag(Outcome.Failed, path, "left_over", "The strike table has a strike without a partner.", numbers[^1].At);
        }

        return [.. pairs.OrderBy(p => p.Item1.Value).Select((p, i) =>
            new StrikeChange(draft.Use($"{path}/{i}/old", p.Item1)!.Value, draft.Use($"{path}/{i}/new", p.Item2)!.Value))];
    }

    /// <summary>The pairing in which the arithmetic holds throughout, or null if there is none.</summary>
    private static List<(Located<decimal>, Located<decimal>)>? ByColumns(List<Located<decimal>> numbers, Adjustment adjustment)
    {
        var pairs = new List<(Located<decimal>, Located<decimal>)>();
        for (var at = 0; at < numbers.Count;)
        {
            var start = at;
            var run = Enumerable.Range(1, Math.Min(LongestColumn, (numbers.Count - at) / 2))
                .FirstOrDefault(k => Enumerable.Range(start, k).All(i => adjustment.ComputeStrike(numbers[i].Value) == numbers[i + k].Value));
            if (run == 0)
            {
                return null;
            }

            pairs.AddRange(Enumerable.Range(at, run).Select(i => (numbers[i], numbers[i + run])));
            at += 2 * run;
        }

        return pairs;
    }
}
