using System.Net;
using System.Text.Json.Nodes;

namespace MemoPipeline.Benchmarks;

/// <summary>60,000 generated memos against 6,000; then answers from that database, while an ingest is running.</summary>
internal static class ScaleBenchmark
{
    private const int Small = 6_000,
        Large = 60_000,
        Requests = 300;

    public static void Run(BenchmarkSetup bench)
    {
        var (fewer, data) = (bench.NewFolder(), bench.NewFolder());
        var (small, large) = (Ingest(bench, Small, fewer), Ingest(bench, Large, data));
        Console.WriteLine($"Time per memo at {Large} against {Small}: ratio {large / small:0.00}");
        PageScaling.Compare(bench, fewer, data);

        var roots = BenchmarkSetup
            .Run(bench.Program, "export", "contract_terms", "--format", "jsonl", "--data", data)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line)!)
            .Select(row => (Root: (string)row["root"]!, From: (string)row["valid_from"]!))
            .ToList();
        var help = Median(() => BenchmarkSetup.Run(bench.Program, "--help"));
        var terms = Median(() =>
            BenchmarkSetup.Run(bench.Program, "terms", roots[0].Root, "--as-of", roots[0].From, "--data", data)
        );
        Console.WriteLine(
            $"terms from the shell: {terms:0.00} s, against --help {help:0.00} s; the allowance of twice that plus 0.3 s is {(2 * help) + 0.3:0.00} s"
        );
        Latencies(bench, data, roots);

        static double Median(Action run) =>
            BenchmarkSetup.Percentile([.. Enumerable.Range(0, 11).Select(_ => BenchmarkSetup.Seconds(run))], 0.5);
    }

    private static string Write(BenchmarkSetup bench, int firstSeed, int count)
    {
        var folder = bench.NewFolder();
        Parallel.For(firstSeed, firstSeed + count, seed =>
            File.WriteAllBytes(Path.Combine(folder, $"{seed:000000}.txt"), MemoGenerator.Clean(seed).ToBytes())
        );
        return folder;
    }

    /// <summary>Returns the seconds per memo.</summary>
    private static double Ingest(BenchmarkSetup bench, int count, string data)
    {
        var (folder, peak, summary) = (Write(bench, 0, count), 0L, "");
        var seconds = BenchmarkSetup.Seconds(() =>
        {
            using var process = BenchmarkSetup.Start(bench.Program, "ingest", folder, "--data", data);
            do
            {
                process.Refresh();
                peak = Math.Max(peak, PeakOf(process));
            } while (!process.WaitForExit(100));
            summary = process.StandardOutput.ReadToEnd().Trim();
        });
        Console.WriteLine(
            $"{summary} {1000 * seconds / count:0.00} ms each, peak memory {peak >> 20} MB, database {new FileInfo(Path.Combine(data, "memos.db")).Length >> 20} MB"
        );
        return seconds / count;
    }

    private static long PeakOf(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    private static void Latencies(BenchmarkSetup bench, string data, List<(string Root, string From)> roots)
    {
        var (more, random) = (Write(bench, Large, 40_000), new Random(1));
        (string Name, Func<string[]> Paths)[] kinds =
        [
            ("terms by the API", () => TermsPaths(roots[random.Next(roots.Count)])),
            ("queue page", () => ["/queue"]),
            ("search page", () =>
                [
                    "/search?q="
                        + random.GetItems(
                            [
                                "reverse+split",
                                "marine+merger",
                                roots[random.Next(roots.Count)].Root,
                                $"{random.Next(10_000, 70_000)}",
                            ],
                            1
                        )[0],
                ]
            ),
            ("memo page with its terms", () => MemoPaths(random.Next(1, Large))),
        ];
        using var server = BenchmarkSetup.Start(bench.Program, "serve", "--urls", "http://127.0.0.1:0", "--data", data);
        using var http = new HttpClient { BaseAddress = new Uri(server.StandardOutput.ReadLine()!.Split(' ')[^1]) };
        Process? ingest = null;
        try
        {
            var idle = kinds.Select(kind => Measure(kind.Paths, warmUp: 200)).ToList();
            ingest = BenchmarkSetup.Start(bench.Program, "ingest", more, "--data", data);
            Thread.Sleep(3000);
            foreach (var (kind, quiet) in kinds.Zip(idle))
            {
                Console.WriteLine(
                    $"{kind.Name}: {Measure(kind.Paths, warmUp: 0):0.0} ms at the 95th percentile during an ingest, {quiet:0.0} ms without"
                );
            }

            Console.WriteLine(
                ingest.HasExited
                    ? "The ingest ended too early, so those figures do not count."
                    : "The ingest was still running at the end."
            );
        }
        finally
        {
            ingest?.Kill();
            ingest?.Dispose();
            server.Kill();
        }

        static string[] TermsPaths((string Root, string From) period) => [$"/api/terms/{period.Root}?asOf={period.From}"];

        static string[] MemoPaths(int id) => [$"/memos/{id}", $"/memos/{id}?handler=State"];

        double Measure(Func<string[]> paths, int warmUp) =>
            BenchmarkSetup.Percentile(
                [
                    .. Enumerable
                        .Range(0, warmUp + Requests)
                        .Select(_ => paths())
                        .Select(all => 1000 * BenchmarkSetup.Seconds(() => Array.ForEach(all, Get)))
                        .ToList()
                        .Skip(warmUp),
                ],
                0.95
            );

        // A root can lose its terms to a memo that the running ingest brings.
        void Get(string path)
        {
            using var response = http.Send(new HttpRequestMessage(HttpMethod.Get, path));
            _ =
                response.StatusCode == HttpStatusCode.NotFound && path.StartsWith("/api", StringComparison.Ordinal)
                    ? response
                    : response.EnsureSuccessStatusCode();
        }
    }
}
