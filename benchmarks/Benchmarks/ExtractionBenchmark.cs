using MemoPipeline.Extract;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Extract.Scoring;

namespace MemoPipeline.Benchmarks;

/// <summary>Extraction from text, warm; and how its time grows with the text.</summary>
internal static class ExtractionBenchmark
{
    private static readonly Extractor Extractor = new(ExtractionModel.Shipped);

    public static void Run(BenchmarkSetup bench)
    {
        Warm("generated", [.. Enumerable.Range(0, 40).Select(seed => MemoGenerator.Clean(seed).Text)]);
        Warm("real", [.. bench.Real("*.txt").Select(File.ReadAllText)]);

        var memo = MemoGenerator.Clean(1, kind: ShareEvents.Distribution, arrangement: TextArrangement.Inline).Text;
        var middle = memo.IndexOf("Pricing", StringComparison.OrdinalIgnoreCase);
        string[] units =
        [
            memo[..middle],
            "Some ordinary words follow. ",
            "1 ",
            "(",
            "Odd Label:\n",
            "CUSIP: ",
            "AB = AB + ",
            "Old Strike 1.00 ",
            "1AB AB C 01/16/2026 5 ",
            "$1 x ",
        ];
        var growth = units.Select(unit => Time(unit, 2_000_000) / Time(unit, 500_000)).ToList();
        Console.WriteLine(
            $"Four times the text, over {units.Length} kinds of repetition: {BenchmarkSetup.Percentile(growth, 0.5):0.0} times the time at the median, {growth.Max():0.0} at worst"
        );

        double Time(string unit, int length)
        {
            var text = memo.Insert(middle, string.Concat(Enumerable.Repeat(unit, length / unit.Length)));
            return Enumerable.Range(0, 2).Min(_ => BenchmarkSetup.Seconds(() => Extractor.Extract(new SourceText(text))));
        }
    }

    private static void Warm(string what, List<string> texts)
    {
        for (var warming = Stopwatch.StartNew(); texts.Count > 0 && warming.Elapsed.TotalSeconds < 5;)
        {
            texts.ForEach(text => Extractor.Extract(new SourceText(text)));
        }

        var times = texts.ConvertAll(text =>
            BenchmarkSetup.Percentile(
                [
                    .. Enumerable.Range(0, 21).Select(_ =>
                        1000 * BenchmarkSetup.Seconds(() => Extractor.Extract(new SourceText(text)))
                    ),
                ],
                0.5
            )
        );
        Console.WriteLine(
            texts.Count == 0
                ? $"No {what} texts."
                : $"Extraction of {texts.Count} {what} texts, warm: median {BenchmarkSetup.Percentile(times, 0.5):0.00} ms, slowest {times.Max():0.00} ms"
        );
    }
}
