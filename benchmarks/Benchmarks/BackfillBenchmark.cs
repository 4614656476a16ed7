using MemoPipeline.Extract;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Extract.Scoring;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Engine;
using MemoPipeline.Store.Upkeep;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Benchmarks;

/// <summary>
/// A backfill of generated memos that would skip review as they are. Half get one of 40 harmless wordings that the model does
/// not know, some far commoner than others, and one in twenty a doubtful sentence. A stand-in analyst accepts only harmless ones.
/// </summary>
internal static class BackfillBenchmark
{
    private const int Count = 2000;
    private const int HarmlessWordings = 40;

    private static readonly string[] Subjects =
    [
        "ombudsman",
        "archivist",
        "quartermaster",
        "almoner",
        "bursar",
        "herald",
        "purser",
        "notary",
    ];

    private static readonly string[] Deeds =
    [
        "has circulated a commemorative pamphlet",
        "has updated the visitors' gallery",
        "attended the anniversary luncheon",
        "has translated the newsletter",
        "has catalogued the old certificates",
    ];

    private static readonly string[] Doubtful =
    [
        "The board has decided not to proceed.",
        "The event is postponed until further notice.",
        "This is subject to regulatory approval.",
        "A withholding tax will be deducted.",
        "Holders will also receive a contingent payment.",
        "Weekly series are excluded.",
    ];

    public static void Run(BenchmarkSetup bench)
    {
        var (folder, data, isDoubtful) = (bench.NewFolder(), bench.NewFolder(), new Dictionary<int, bool>());
        var harmless = Subjects.SelectMany(who => Deeds.Select(deed => $"The company's {who} {deed}.")).ToList();
        Write(folder, harmless, isDoubtful);
        var database = DatabaseFactory.Open(data);
        new IngestPipeline(database, new ModelProvider(database, Extractor.DefaultThreshold)).IngestFiles(
            InputFile.Expand([folder], data, [])
        );
        for (var decisions = 0; decisions <= HarmlessWordings; decisions++)
        {
            if (decisions is 0 or 10 or HarmlessWordings)
            {
                Report(database, decisions, isDoubtful);
            }

            var next = database
                .Read(session => new StoredWordings(session).All())
                .Find(w => w.State == WordingState.New && Subjects.Any(w.Wording.Contains));
            if (next is not null)
            {
                database.Write(session => new WordingDecisions(session).Accept(next.Id, "stand-in"));
            }
        }
    }

    /// <summary>A wording belongs to one kind of event, so each kind has its share of the 40.</summary>
    private static void Write(string folder, List<string> harmless, Dictionary<int, bool> isDoubtful)
    {
        var (extractor, random) = (new Extractor(ExtractionModel.Shipped), new Random(1));
        var generated = Enumerable.Range(0, 2 * Count).AsParallel().AsOrdered().Select(seed => MemoGenerator.Clean(seed));
        var memos = generated
            .Where(m => m.Truth is { Anticipated: false, Adjustments.Count: > 0 })
            .Where(m => !extractor.Extract(new SourceText(m.Text)).NeedsReview)
            .Take(Count)
            .ToList();
        var kinds = memos.Select(memo => memo.Truth.Event).Distinct().ToList();
        var ofKind = harmless.Index().ToLookup(w => kinds[w.Index % kinds.Count], w => w.Item);
        foreach (var memo in memos)
        {
            var (number, own) = (memo.Truth.Number!.Value, ofKind[memo.Truth.Event].ToList());
            var remark = random.Next(2) == 0 ? own[(int)(own.Count * Math.Pow(random.NextDouble(), 3))] : "";
            isDoubtful[number] = random.Next(20) == 0;
            var change = isDoubtful[number] ? Doubtful[random.Next(Doubtful.Length)] : "";
            File.WriteAllText(Path.Combine(folder, $"{number}.txt"), $"{memo.Text}\n{remark} {change}");
        }
    }

    private static void Report(Database database, int decisions, Dictionary<int, bool> isDoubtful)
    {
        var waiting = database.Read(s => s.Query<int>("select number from memos where status = 'needs_review'")).ToHashSet();
        var skipped = isDoubtful.ToLookup(memo => memo.Value, memo => !waiting.Contains(memo.Key));
        Console.WriteLine(
            $"After {decisions} decisions, {skipped[false].Average(s => s ? 1.0 : 0):0.0%} of {skipped[false].Count()} clean memos skip review, "
                + $"and {skipped[true].Count(s => s)} of {skipped[true].Count()} doubtful ones"
        );
    }
}
