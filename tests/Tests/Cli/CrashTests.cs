using MemoPipeline.Ingest.Jobs;
using MemoPipeline.Store.Upkeep;
using MemoPipeline.Tests.Extract;

namespace MemoPipeline.Tests.Cli;

public class CrashTests
{
    private const int Count = 500;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Twenty_kills_lose_and_double_nothing(bool deleteJobStorage)
    {
        using var s = new Scratch();
        using var occ = new StandInOcc { FeedLength = Count };
        Enumerable.Range(0, Count).ToList().ForEach(seed => occ.Publish(seed));
        var environment = new Dictionary<string, string> { ["MEMOPIPE_OCC__SCHEDULE"] = "* * * * * *", ["MEMOPIPE_OCC__REQUESTSPERSECOND"] = "25" };
        var random = new Random(deleteJobStorage ? 1 : 2);
        for (var kill = 0; kill < 20; kill++)
        {
            var before = Progress(s);
            using (Memopipe.Serve(s, ["--occ", occ.Address], environment))
            {
                Memopipe.WaitUntil(() => Progress(s) > before, "work resumes", seconds: 30);
                Thread.Sleep(random.Next(700));
            }

            Assert.True(s.Count("memos") < Count, "The run ended before the last kill.");
            Directory.GetFiles(s.Settings.Data, JobHosting.FileName + "*").Where(_ => deleteJobStorage).ToList().ForEach(File.Delete);
        }

        using var last = Memopipe.Serve(s, ["--occ", occ.Address], new(environment) { ["MEMOPIPE_OCC__REQUESTSPERSECOND"] = "500" });
        AssertAllInOnce(s, Count);
    }

    [SkippableFact]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void A_document_that_kills_the_worker_is_set_aside()
    {
        using var s = new Scratch();
        s.Write("in/1-scan.pdf", ReadingTests.ScanOf(Paths.Sample("93003"), s));
        s.Write("in/2-memo.txt", Memos.SpinOff);
        File.SetUnixFileMode(s.Write("bin/tesseract", "#!/bin/sh\nkill -9 $PPID\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        var environment = new Dictionary<string, string> { ["PATH"] = $"{s.Folder}/bin:{Environment.GetEnvironmentVariable("PATH")}", ["MEMOPIPE_INBOX__SETTLESECONDS"] = "0" };
        var deaths = 0;
        for (; s.Count("documents where status <> 'pending'") < 2; Assert.InRange(deaths, 0, FileQueue.MostAttempts))
        {
            using var server = Memopipe.Serve(s, ["--inbox", Path.Combine(s.Folder, "in")], environment);
            Memopipe.WaitUntil(() => server.HasExited || s.Count("documents where status <> 'pending'") == 2, "the worker dies or is done");
            deaths += server.HasExited ? 1 : 0;
        }

        Assert.Equal(FileQueue.MostAttempts, deaths);
        Assert.Equal(["failed|Set aside", "extracted|"], s.Sql("select status, substr(error, 1, 9) from documents order by name"));
    }

    internal static void AssertAllInOnce(Scratch s, int count)
    {
        Memopipe.WaitUntil(() => s.Count("documents where status = 'extracted'") == count, "every document is extracted", seconds: 150);
        Assert.Equal([$"{count}|{count}"], s.Sql("select count(*), count(distinct number) from memos"));
        Assert.Equal((count, count), (s.Count("documents"), s.Count("extractions")));
        Assert.Empty(Verification.Problems(s.Db));
    }

    private static int Progress(Scratch s) => s.Count("documents") + s.Count("memos");
}
