using System.Globalization;

namespace MemoPipeline.Benchmarks;

/// <summary><c>positions</c> on a million rows against 100,000, with 1,000 generated memos on file. Nearly every row is another contract.</summary>
internal static class PositionsBenchmark
{
    private const int Memos = 1000;
    private const string Measured = "exec /usr/bin/time -f %M -o \"$0\" \"$@\" > /dev/null";

    public static void Run(BenchmarkSetup bench)
    {
        var (folder, data) = (bench.NewFolder(), bench.NewFolder());
        var memos = Enumerable.Range(0, Memos).Select(seed => MemoGenerator.Clean(seed)).ToList();
        memos.ForEach(memo => File.WriteAllBytes(Path.Combine(folder, $"{memo.Truth.Number}.txt"), memo.ToBytes()));
        BenchmarkSetup.Run(bench.Program, "ingest", folder, "--data", data);
        var roots = memos
            .SelectMany(memo => memo.Truth.Roots())
            .Where(root => root.Length <= 6 && root.All(char.IsLetter))
            .Distinct()
            .ToList();
        var (small, large) = (Carry(bench, data, roots, 100_000), Carry(bench, data, roots, 1_000_000));
        Console.WriteLine($"A million rows against 100,000: ratio {large / small:0.0}");
    }

    private static double Carry(BenchmarkSetup bench, string data, List<string> roots, int count)
    {
        var (random, file, peak) = (
            new Random(1),
            Path.Combine(bench.Folder, "positions.csv"),
            Path.Combine(bench.Folder, "peak")
        );
        File.WriteAllLines(file, Enumerable.Range(0, count).Select(Row).Prepend("Account,Symbol,Description,Quantity,Price"));
        var seconds = BenchmarkSetup.Seconds(() =>
            BenchmarkSetup.Run(
                "sh",
                "-c",
                Measured,
                peak,
                bench.Program,
                "positions",
                file,
                "--from",
                "2010-01-04",
                "--to",
                "2026-12-01",
                "--data",
                data
            )
        );
        Console.WriteLine(
            $"{count} rows: {seconds:0.0} s, peak memory {int.Parse(File.ReadAllText(peak), CultureInfo.InvariantCulture) >> 10} MB"
        );
        return seconds;

        string Row(int i)
        {
            var expiration = new DateOnly(2027, 1, 15).AddDays(7 * random.Next(50));
            return $"A{i % 50},{roots[random.Next(roots.Count)],-6}{expiration:yyMMdd}{"CP"[i % 2]}{500 * random.Next(20, 600):00000000},An option,{random.Next(-99, 99)},1.25";
        }
    }
}
