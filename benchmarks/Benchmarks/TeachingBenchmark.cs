using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Engine;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Upkeep;
using MemoPipeline.Terms;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Benchmarks;

/// <summary>What accepting a wording costs, by the memos that wait on it and the memos on file. Terms are filed without being read.</summary>
internal static class TeachingBenchmark
{
    private static readonly int[] Sizes = [6_000, 60_000];
    private static readonly int[] Waiting = [10, 100, 1000];

    public static void Run(BenchmarkSetup bench)
    {
        var (database, filed) = (DatabaseFactory.Open(bench.NewFolder()), 0);
        foreach (var size in Sizes)
        {
            // The first wording only warms the code up.
            var wordings = Waiting
                .Prepend(10)
                .Select((count, i) => (Count: count, Key: new WordingKey(MemoEvent.Other, $"{size} {i}")))
                .ToList();
            var doubts = wordings.SelectMany(w => Enumerable.Repeat(w.Key, w.Count)).ToList();
            foreach (var seeds in Enumerable.Range(filed, size - filed).Chunk(500))
            {
                database.Write(session =>
                    Array.ForEach(seeds, seed => File(session, seed, doubts.ElementAtOrDefault(seed - filed)))
                );
            }

            filed = size;
            var times = wordings.Select(w =>
                $"{1000 * BenchmarkSetup.Seconds(() => database.Write(s => new WordingDecisions(s).Accept(w.Key.Id, "stand-in"))):0} ms for {w.Count}"
            );
            Console.WriteLine(
                $"Accepting a wording, with {size} memos on file: {string.Join(", ", times.ToList().Skip(1))} that wait on it"
            );
        }
    }

    private static void File(Session session, int seed, WordingKey? wording)
    {
        var (file, _) = new FileQueue(session).Receive(
            new IncomingFile($"{seed}.txt", $"{seed}", new OriginalFile(BitConverter.GetBytes(seed)))
        );
        List<CheckResult> doubts = wording is null
            ? []
            : [new(FieldPath.Memo, DoubtKind.LeftOver, CheckOutcome.Doubt, "New.") { Wording = wording }];
        var reading = new MemoReading(MemoGenerator.Clean(seed).Truth, doubts, "", [], "none")
        {
            CompareWith = _ => new CopyDifference([], []),
        };
        new FileQueue(session).Finish(file.Id, FileStatus.Extracted, memoId: new MemoFiler(session).File(file, reading).MemoId);
    }
}
