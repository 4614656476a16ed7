using MemoPipeline.Operations.Monitoring;
using MemoPipeline.Store.Files;
using MemoPipeline.Tests.Extract.Reading;

namespace MemoPipeline.Tests.Ingest.Processing;

public class CrashDetectorTests
{
    [Fact]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void A_document_that_kills_the_worker_is_set_aside()
    {
        Paths.Program("tesseract");
        using var s = new Scratch();
        s.Write("in/1-scan.pdf", DocumentReaderTests.ScanOf(Paths.Sample("93003"), s));
        s.Write("in/2-memo.txt", SampleMemos.SpinOff);
        File.SetUnixFileMode(
            s.Write("bin/tesseract", "#!/bin/sh\nkill -9 $PPID\n"),
            UnixFileMode.UserRead | UnixFileMode.UserExecute
        );
        var environment = new Dictionary<string, string>
        {
            ["PATH"] = $"{s.Folder}/bin:{Environment.GetEnvironmentVariable("PATH")}",
            ["MEMOPIPE_INBOX__SETTLESECONDS"] = "0",
        };
        var deaths = 0;
        for (; s.Count("documents where status <> 'pending'") < 2; Assert.InRange(deaths, 0, FileQueue.AttemptsBeforeIsolation))
        {
            using var server = MemopipeProcess.Serve(s, ["--inbox", Path.Combine(s.Folder, "in")], environment);
            MemopipeProcess.WaitUntil(
                () => server.HasExited || s.Count("documents where status <> 'pending'") == 2,
                "the worker dies or is done"
            );
            deaths += server.HasExited ? 1 : 0;
        }

        Assert.Equal(FileQueue.AttemptsBeforeIsolation, deaths);
        Assert.Equal(
            ["failed|Set aside", "extracted|"],
            s.Sql("select status, substr(error, 1, 9) from documents order by name")
        );
        Assert.Equal("degraded", s.Db.Read(session => Health.Of(session, s.Settings)).Status);

        // The cause is gone, and the file is named again.
        Assert.Equal(0, MemopipeProcess.Run(s, "ingest", Path.Combine(s.Folder, "in")).Exit);
        Assert.Equal(2, s.Count("documents where status = 'extracted'"));
    }
}
