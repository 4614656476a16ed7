using System.Text.Json.Nodes;

namespace MemoPipeline.Benchmarks;

/// <summary>The pages that an analyst opens most, on a large database against a small one. Requests to the two alternate.</summary>
internal static class PageScaling
{
    private const int WarmUp = 200;
    private const int Requests = 300;

    public static void Compare(BenchmarkSetup bench, string small, string large)
    {
        string[] folders = [small, large];
        var waiting = Array.ConvertAll(folders, data => WaitingIn(bench, data));
        var servers = Array.ConvertAll(folders, data =>
            BenchmarkSetup.Start(bench.Program, "serve", "--urls", "http://127.0.0.1:0", "--data", data)
        );
        try
        {
            var addresses = Array.ConvertAll(servers, server => server.StandardOutput.ReadLine()!.Split(' ')[^1]);
            Report("A waiting memo's page and its terms", addresses, (side, turn) =>
                MemoPaths(waiting[side][turn * 7 % waiting[side].Length])
            );
            Report("Today", addresses, (_, _) => ["/"]);
            Console.WriteLine($"Memos waiting: {waiting[0].Length} and {waiting[1].Length}");
        }
        finally
        {
            Array.ForEach(servers, server => server.Kill());
        }
    }

    private static string[] MemoPaths(long id) => [$"/memos/{id}", $"/memos/{id}?handler=State"];

    private static long[] WaitingIn(BenchmarkSetup bench, string data) =>
        [
            .. BenchmarkSetup
                .Run(bench.Program, "export", "review_queue", "--format", "jsonl", "--data", data)
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => (long)JsonNode.Parse(line)!["memo_id"]!)
                .Distinct(),
        ];

    private static void Report(string name, string[] addresses, Func<int, int, string[]> paths)
    {
        using var http = new HttpClient();
        List<double>[] times =
        [
            [],
            [],
        ];
        for (var turn = 0; turn < WarmUp + Requests; turn++)
        {
            foreach (var (side, address) in addresses.Index())
            {
                times[side]
                    .Add(1000 * BenchmarkSetup.Seconds(() => Array.ForEach(paths(side, turn), path => Get(address + path))));
            }
        }

        var medians = Array.ConvertAll(times, side => BenchmarkSetup.Percentile([.. side.Skip(WarmUp)], 0.5));
        Console.WriteLine(
            $"{name}: {medians[1]:0.0} ms against {medians[0]:0.0} ms at the median, ratio {medians[1] / medians[0]:0.00}"
        );

        void Get(string address)
        {
            using var response = http.Send(new HttpRequestMessage(HttpMethod.Get, address)).EnsureSuccessStatusCode();
        }
    }
}
