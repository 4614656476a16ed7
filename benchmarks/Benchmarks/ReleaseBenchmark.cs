namespace MemoPipeline.Benchmarks;

/// <summary><c>ingest</c> of generated memos of all kinds, against the program that BASELINE names and against <c>reprocess</c>.</summary>
internal static class ReleaseBenchmark
{
    private const int Count = 3000;

    /// <summary>A shared machine drifts by more than the two programs differ, so each round gives a ratio of its own.</summary>
    private const int Rounds = 9;

    public static void Run(BenchmarkSetup bench)
    {
        var folder = bench.NewFolder();
        MemoGenerator.WriteFolder(folder, 0, Count, damaged: false, LabelSpelling.Known);
        Array.ForEach(Directory.GetFiles(folder, "*.json"), File.Delete);
        var baseline = Environment.GetEnvironmentVariable("BASELINE");
        var (ingests, reprocesses, baselines) = (new List<double>(), new List<double>(), new List<double>());
        for (var round = 0; round < Rounds; round++)
        {
            var data = bench.NewFolder();
            if (baseline is not null)
            {
                baselines.Add(
                    BenchmarkSetup.Seconds(() => BenchmarkSetup.Run(baseline, "ingest", folder, "--data", bench.NewFolder()))
                );
            }

            ingests.Add(BenchmarkSetup.Seconds(() => BenchmarkSetup.Run(bench.Program, "ingest", folder, "--data", data)));
            reprocesses.Add(BenchmarkSetup.Seconds(() => BenchmarkSetup.Run(bench.Program, "reprocess", "--data", data)));
        }

        var ratios = ingests.Zip(baselines, (ours, theirs) => ours / theirs).ToList();
        var (ingest, reprocess) = (Median(ingests), Median(reprocesses));
        Console.WriteLine(
            $"{Count} generated memos: ingest {ingest:0.0} s, reprocess {reprocess:0.0} s, ratio {reprocess / ingest:0.00}"
        );
        Console.WriteLine(
            baseline is null
                ? "To compare with another release, set BASELINE to its published program."
                : $"The baseline's ingest: {Median(baselines):0.0} s, ratio {Median(ratios):0.00} ({ratios.Min():0.00} to {ratios.Max():0.00})"
        );
        if (baseline is not null)
        {
            InTurns(bench, baseline, folder);
        }
    }

    private static void InTurns(BenchmarkSetup bench, string baseline, string folder)
    {
        var ratios = Enumerable
            .Range(0, Rounds)
            .Select(_ => Turns.Seconds(Ingest(bench.Program), Ingest(baseline)))
            .Select(seconds => seconds[0] / seconds[1])
            .ToList();
        Console.WriteLine(
            $"Taking turns with the baseline: ratio {Median(ratios):0.00} ({ratios.Min():0.00} to {ratios.Max():0.00})"
        );

        string[] Ingest(string program) => [program, "ingest", folder, "--data", bench.NewFolder()];
    }

    private static double Median(List<double> times) => BenchmarkSetup.Percentile(times, 0.5);
}
