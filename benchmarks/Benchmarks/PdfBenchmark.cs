namespace MemoPipeline.Benchmarks;

/// <summary><c>ingest</c> of 600 distinct PDFs, start-up and storage included, against <c>pdftotext -layout</c> on each in turn.</summary>
internal static class PdfBenchmark
{
    private const int Count = 600;
    private const int Rounds = 5;

    public static void Run(Bench bench)
    {
        if (bench.Real("*.pdf").Select(File.ReadAllBytes).ToList() is { Count: > 0 } real)
        {
            Compare(bench, "real PDFs with different trailing bytes", i =>
                [.. real[i % real.Count], .. System.Text.Encoding.ASCII.GetBytes($"\n% {i}\n")]
            );
        }
        else
        {
            Console.WriteLine($"No real PDFs in {bench.RealMemos}; set REAL_MEMOS to a folder of OCC's.");
        }

        Compare(bench, "generated PDFs, each another memo", i => MemoGenerator.Clean(i).ToPdf());
    }

    private static void Compare(Bench bench, string what, Func<int, byte[]> make)
    {
        var folder = bench.NewFolder();
        for (var i = 0; i < Count; i++)
        {
            using var file = File.Create(Path.Combine(folder, $"{i}.pdf"));
            file.Write(make(i));
            file.Flush(flushToDisk: true);
        }

        var rounds = Enumerable
            .Range(0, Rounds)
            .Select(_ =>
                (
                    Theirs: Bench.Seconds(() =>
                        Bench.Run("sh", "-ec", "for f in \"$0\"/*.pdf; do pdftotext -layout \"$f\" /dev/null; done", folder)
                    ),
                    Ours: Bench.Seconds(() => Bench.Run(bench.Program, "ingest", folder, "--data", bench.NewFolder()))
                )
            )
            .OrderBy(r => r.Ours / r.Theirs)
            .ToList();
        var (theirs, ours) = rounds[Rounds / 2];
        Console.WriteLine(
            $"{Count} {what}: ingest {ours:0.00} s, pdftotext {theirs:0.00} s, ratio {ours / theirs:0.00} "
                + $"(median of {Rounds}; {rounds[0].Ours / rounds[0].Theirs:0.00} to {rounds[^1].Ours / rounds[^1].Theirs:0.00})"
        );
    }
}
