namespace MemoPipeline.Benchmarks;

/// <summary><c>ingest</c> of generated memos of all kinds, against the program that BASELINE names and against <c>reprocess</c>.</summary>
internal static class ReleaseBenchmark
{
    private const int Count = 3000;

    public static void Run(Bench bench)
    {
        var (folder, data) = (bench.NewFolder(), bench.NewFolder());
        MemoGenerator.WriteFolder(folder, 0, Count, damaged: false, Spelling.Known);
        Array.ForEach(Directory.GetFiles(folder, "*.json"), File.Delete);
        var ingest = Bench.Seconds(() => Bench.Run(bench.Program, "ingest", folder, "--data", data));
        var reprocess = Bench.Seconds(() => Bench.Run(bench.Program, "reprocess", "--data", data));
        Console.WriteLine(
            $"{Count} generated memos: ingest {ingest:0.0} s, reprocess {reprocess:0.0} s, ratio {reprocess / ingest:0.00}"
        );
        if (Environment.GetEnvironmentVariable("BASELINE") is not { } baseline)
        {
            Console.WriteLine("To compare with another release, set BASELINE to its published program.");
            return;
        }

        var before = Bench.Seconds(() => Bench.Run(baseline, "ingest", folder, "--data", bench.NewFolder()));
        Console.WriteLine($"The baseline's ingest: {before:0.0} s, ratio {ingest / before:0.00}");
    }
}
