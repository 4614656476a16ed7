namespace MemoPipeline.Benchmarks;

/// <summary><c>ingest</c> of 600 distinct PDFs, start-up and storage included, against other readers. All get one core.</summary>
internal static class PdfBenchmark
{
    private const int Count = 600;
    private const int Rounds = 3;
    private const string EachInTurn = "for f in \"$0\"/*.pdf; do pdftotext -layout \"$f\" /dev/null; done";

    private const string WordsInOneProcess = """
        import fitz, glob, sys
        for name in glob.glob(sys.argv[1] + "/*.pdf"):
            for page in fitz.open(name):
                page.get_text("words")
        """;

    public static void Run(BenchmarkSetup bench)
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

    private static void Compare(BenchmarkSetup bench, string what, Func<int, byte[]> make)
    {
        var folder = bench.NewFolder();
        for (var i = 0; i < Count; i++)
        {
            using var file = File.Create(Path.Combine(folder, $"{i}.pdf"));
            file.Write(make(i));
            file.Flush(flushToDisk: true);
        }

        (string Name, string[] Command)[] peers =
        [
            ("PyMuPDF", ["/usr/bin/python3", "-c", WordsInOneProcess, folder]),
            ("pdftotext", ["sh", "-ec", EachInTurn, folder]),
        ];
        var rounds = Enumerable
            .Range(0, Rounds)
            .Select(_ =>
                (
                    Ours: OnOneCore(bench.Program, "ingest", folder, "--data", bench.NewFolder()),
                    Theirs: Array.ConvertAll(peers, p => OnOneCore(p.Command))
                )
            )
            .ToList();
        foreach (var (i, peer) in peers.Index())
        {
            var sorted = rounds
                .Select(r => (r.Ours, Theirs: r.Theirs[i], Ratio: r.Ours / r.Theirs[i]))
                .OrderBy(r => r.Ratio)
                .ToList();
            var (ours, theirs, ratio) = sorted[Rounds / 2];
            Console.WriteLine(
                $"{Count} {what}: ingest {ours:0.00} s, {peer.Name} {theirs:0.00} s, ratio {ratio:0.00} "
                    + $"(median of {Rounds}; {sorted[0].Ratio:0.00} to {sorted[^1].Ratio:0.00})"
            );
        }
    }

    private static double OnOneCore(params string[] command) =>
        BenchmarkSetup.Seconds(() => BenchmarkSetup.Run("taskset", ["-c", "0", .. command]));
}
