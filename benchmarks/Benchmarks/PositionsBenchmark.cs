using System.Globalization;

namespace MemoPipeline.Benchmarks;

/// <summary>
/// <c>positions</c> on a million rows against a script in pandas, with 6,000 generated memos on file. Nearly every row is
/// another contract.
/// </summary>
internal static class PositionsBenchmark
{
    private const int Memos = 6000;
    private const int Rows = 1_000_000;
    private const int Rounds = 3;

    public static void Run(BenchmarkSetup bench)
    {
        var peer = Environment.GetEnvironmentVariable("POSITIONS_PEER")
            ?? Path.Combine(bench.RealMemos, "..", "tools", "positions_peer.py");
        var (folder, data) = (bench.NewFolder(), bench.NewFolder());
        var memos = Enumerable.Range(0, Memos).Select(seed => MemoGenerator.Clean(seed)).ToList();
        memos.ForEach(memo => File.WriteAllBytes(Path.Combine(folder, $"{memo.Truth.Number}.txt"), memo.ToBytes()));
        BenchmarkSetup.Run(bench.Program, "ingest", folder, "--data", data);
        var roots = memos.SelectMany(memo => memo.Truth.Roots()).Where(root => root.Length <= 6 && root.All(char.IsLetter));
        var (book, output) = (WriteBook(bench, [.. roots.Distinct()]), Path.Combine(bench.Folder, "carried.csv"));
        var ratios = new List<double>();
        for (var round = 0; round < Rounds; round++)
        {
            string[] carry = ["positions", book, "--from", "2010-01-04", "--to", "2026-12-01", "--data", data, "-o", output];
            var ours = Measure(bench, "positions", [bench.Program, .. carry]);
            if (File.Exists(peer))
            {
                ratios.Add(
                    ours / Measure(bench, "pandas", ["/usr/bin/python3", peer, Path.Combine(data, "memos.db"), book, output])
                );
            }
        }

        Console.WriteLine(
            ratios.Count == 0
                ? $"{peer} is absent, so there is no ratio."
                : $"A million positions against pandas: ratio {BenchmarkSetup.Percentile(ratios, 0.5):0.00} at the median"
        );
    }

    private static string WriteBook(BenchmarkSetup bench, List<string> roots)
    {
        var (random, path) = (new Random(1), Path.Combine(bench.Folder, "positions.csv"));
        File.WriteAllLines(path, Enumerable.Range(0, Rows).Select(Row).Prepend("account,symbol,description,quantity,price"));
        return path;

        string Row(int i)
        {
            var expiration = new DateOnly(2027, 1, 15).AddDays(7 * random.Next(50));
            var symbol =
                $"{roots[random.Next(roots.Count)],-6}{expiration:yyMMdd}{"CP"[i % 2]}{500 * random.Next(20, 600):00000000}";
            return $"A{i % 50},{symbol},An option,{random.Next(-99, 99)},1.25";
        }
    }

    /// <summary>Returns the seconds that passed.</summary>
    private static double Measure(BenchmarkSetup bench, string name, string[] command)
    {
        var report = Path.Combine(bench.Folder, "time");
        BenchmarkSetup.Run("/usr/bin/time", ["-f", "%e %U %S %M", "-o", report, .. command]);
        var figures = Array.ConvertAll(File.ReadAllText(report).Split(' '), text =>
            double.Parse(text, CultureInfo.InvariantCulture)
        );
        Console.WriteLine(
            $"{name}: {figures[0]:0.0} s, {figures[1] + figures[2]:0.0} s of processor time, {figures[3] / 1024:0} MB"
        );
        return figures[0];
    }
}
