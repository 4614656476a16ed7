using MemoPipeline.Operations.Jobs;
using MemoPipeline.Store.Upkeep;

namespace MemoPipeline.Tests.Cli.Commands;

// Two classes, so that they run side by side.
public class CrashKeepingJobStorageTests() : ServeCommandCrashTests(deleteJobStorage: false);

public class CrashLosingJobStorageTests() : ServeCommandCrashTests(deleteJobStorage: true);

public abstract class ServeCommandCrashTests(bool deleteJobStorage)
{
    private const int MemosPerKill = 25;

    private static readonly int Count = MemosPerKill * (Soak.Kills + 1);

    [Fact]
    public void Kills_of_serve_lose_and_double_nothing()
    {
        if (!deleteJobStorage)
        {
            Soak.Only();
        }

        using var s = new Scratch();
        using var occ = new StandInOcc { FeedLength = Count };
        Enumerable.Range(0, Count).ToList().ForEach(seed => occ.Publish(seed));
        var environment = new Dictionary<string, string>
        {
            ["MEMOPIPE_OCC__SCHEDULE"] = "* * * * * *",
            ["MEMOPIPE_OCC__REQUESTSPERSECOND"] = "5",
        };
        var random = new Random(deleteJobStorage ? 1 : 2);
        for (var kill = 0; kill < Soak.Kills; kill++)
        {
            // Every other kill comes while memos are being saved, and the rest as soon as anything moves.
            Func<int> progress = kill % 2 == 1 ? () => s.Count("memos") : () => s.Count("documents") + s.Count("memos");
            var before = progress();
            using (MemopipeProcess.Serve(s, ["--occ", occ.Address], environment))
            {
                MemopipeProcess.WaitUntil(() => progress() > before, "work resumes");
                Thread.Sleep(random.Next(700));
            }

            Assert.True(s.Count("memos") < Count, "The run ended before the last kill.");
            Directory
                .GetFiles(s.Settings.Data, JobHosting.FileName + "*")
                .Where(_ => deleteJobStorage)
                .ToList()
                .ForEach(File.Delete);
        }

        using var last = MemopipeProcess.Serve(
            s,
            ["--occ", occ.Address],
            new(environment) { ["MEMOPIPE_OCC__REQUESTSPERSECOND"] = "500" }
        );
        AssertAllInOnce(s, Count);
    }

    internal static void AssertAllInOnce(Scratch s, int count)
    {
        MemopipeProcess.WaitUntil(
            () => s.Count("documents where status = 'extracted'") == count,
            "every document is extracted",
            seconds: 150 + (count / 20)
        );
        Assert.Equal([$"{count}|{count}"], s.Sql("select count(*), count(distinct number) from memos"));
        Assert.Equal((count, count), (s.Count("documents"), s.Count("extractions")));
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
    }
}
