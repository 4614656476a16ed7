using MemoPipeline.Benchmarks;

if (args is not [var program, var realMemos, .. var chosen])
{
    Console.Error.WriteLine(
        "Usage: benchmarks/run [pdf] [extract] [sentences] [release] [edits] [mutants] [backfill] [teaching] [positions] [scale]"
    );
    return 2;
}

var bench = new BenchmarkSetup(
    Path.GetFullPath(program),
    realMemos,
    Directory.CreateTempSubdirectory("memopipe-benchmark").FullName
);
Console.WriteLine($"{Environment.ProcessorCount} cores, {System.Runtime.InteropServices.RuntimeInformation.OSDescription}");
try
{
    var parts = new Dictionary<string, Action<BenchmarkSetup>>
    {
        ["pdf"] = PdfBenchmark.Run,
        ["extract"] = ExtractionBenchmark.Run,
        ["sentences"] = SentenceBenchmark.Run,
        ["release"] = ReleaseBenchmark.Run,
        ["edits"] = EditsBenchmark.Run,
        ["mutants"] = MutantsBenchmark.Run,
        ["backfill"] = BackfillBenchmark.Run,
        ["teaching"] = TeachingBenchmark.Run,
        ["positions"] = PositionsBenchmark.Run,
        ["scale"] = ScaleBenchmark.Run,
    };
    foreach (var (_, run) in parts.Where(part => chosen.Length == 0 || chosen.Contains(part.Key)))
    {
        run(bench);
    }
}
finally
{
    Directory.Delete(bench.Folder, recursive: true);
}

return 0;
