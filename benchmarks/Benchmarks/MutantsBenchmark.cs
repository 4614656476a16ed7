using MemoPipeline.Training.Mutating;

namespace MemoPipeline.Benchmarks;

/// <summary>Every slip in every memo that skips review, counted by what became of it.</summary>
internal static class MutantsBenchmark
{
    public static void Run(BenchmarkSetup bench)
    {
        var trials = MutationTrials.Shipped(Directory.GetCurrentDirectory());
        if (Directory.Exists(bench.RealMemos))
        {
            Report("Real memos", Directory.GetFiles(bench.RealMemos, "*.txt").Order().Select(File.ReadAllText), trials);
        }

        Report("Generated memos", MutationTrials.GeneratedMemos(), trials);
    }

    private static void Report(string name, IEnumerable<string> memos, MutationTrials trials)
    {
        var fates = trials.MutantsOf(memos).AsParallel().Select(mutant =>
            (mutant.Mutation, Fate: trials.FateOf(mutant))
        ).ToList();
        Console.WriteLine($"{name}: {fates.Count} mutants");
        foreach (var group in fates.GroupBy(mutant => mutant.Mutation).OrderBy(group => group.Key))
        {
            var counts = group.CountBy(mutant => mutant.Fate).OrderBy(count => count.Key).Select(count =>
                $"{count.Value} {count.Key}"
            );
            Console.WriteLine($"  {group.Key}: {group.Count()} ({string.Join(", ", counts)})");
        }
    }
}
