using MemoPipeline.Extract;
using MemoPipeline.Extract.Scoring;
using MemoPipeline.Training.Evaluating;

namespace MemoPipeline.Benchmarks;

/// <summary>Edits to real memos, from the file that EDITS names, judged by the rules alone and with the models.</summary>
internal static class EditsBenchmark
{
    public static void Run(BenchmarkSetup bench)
    {
        var file = Environment.GetEnvironmentVariable("EDITS") ?? Path.Combine(bench.RealMemos, "..", "cases", "wording.jsonl");
        if (!File.Exists(file))
        {
            Console.WriteLine($"No edits in {file}; set EDITS to a file of them.");
            return;
        }

        foreach (var (name, model) in new[] { ("Rules alone", null), ("With the models", ExtractionModel.Shipped) })
        {
            var results = EditTrials.Try(file, bench.RealMemos, new Extractor(model)).ToLookup(
                r => r.Edit.Doubtful,
                r => r.IsRight
            );
            Console.WriteLine(
                $"{name}: {results[true].Count(right => right)}/{results[true].Count()} doubtful edits stopped, "
                    + $"{results[false].Count(right => right)}/{results[false].Count()} harmless ones passed"
            );
        }
    }
}
