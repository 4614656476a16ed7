using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using MemoPipeline.Store.Upkeep;
using MemoPipeline.Tests.Store.Upkeep;

namespace MemoPipeline.Tests.Cli.Commands;

public class ServeCommandTests
{
    [Fact]
    public async Task Memos_from_occ_and_the_inbox_arrive_with_no_command_typed()
    {
        using var s = new Scratch();
        using var occ = new StandInOcc();
        var metrics = new ConcurrentQueue<string>();
        using var collector = new LoopbackServer(async context =>
            metrics.Enqueue(await new StreamReader(context.Request.Body).ReadToEndAsync())
        );
        var inbox = Directory.CreateDirectory(Path.Combine(s.Folder, "in")).FullName;
        using var server = MemopipeProcess.Serve(
            s,
            ["--inbox", inbox, "--occ", occ.Address],
            new()
            {
                ["MEMOPIPE_OCC__SCHEDULE"] = "*/2 * * * * *",
                ["MEMOPIPE_OCC__REQUESTSPERSECOND"] = "50",
                ["MEMOPIPE_TELEMETRY__OTLPENDPOINT"] = collector.Address + "/v1/metrics",
                ["OTEL_METRIC_EXPORT_INTERVAL"] = "500",
            }
        );
        MemopipeProcess.WaitUntil(() => !occ.Requests.IsEmpty, "the first poll");

        var number = occ.Publish(1, kind: ShareEvents.ReverseSplit);
        s.Write("in/memo.txt", SampleMemos.SpinOff);
        MemopipeProcess.WaitUntil(
            () =>
                s.Count($"adjustments where memo_number = {number}") > 0 && s.Count("adjustments where memo_number = 70001") > 0,
            "both memos are in the views"
        );
        MemopipeProcess.WaitUntil(
            () => metrics.Any(m => m.Contains("memopipe.documents") && m.Contains("memopipe.backlog")),
            "metrics go out"
        );

        using var http = new HttpClient();
        var health = JsonNode.Parse(await http.GetStringAsync(server.Address + "/health"));
        Assert.Equal(
            ("ok", 2),
            ((string)health["status"], health["sources"].AsArray().Count(source => source["lastSuccess"] is not null))
        );
        Assert.Contains("Scan the inboxes", await http.GetStringAsync(server.Address + "/hangfire/recurring"));
        var log = server.Kill().Split('\n');
        Assert.Contains("consent", log[0]);
        Assert.Contains(log.Skip(1).SkipLast(1).Select(line => JsonNode.Parse(line)), entry =>
            (string)entry["State"]?["Fate"] == "Memo"
        );
    }

    [Fact]
    public void While_serve_runs_ingest_and_backup_work_and_a_second_serve_is_refused()
    {
        using var s = new Scratch();
        MemoGenerator.WriteFolder(Path.Combine(s.Folder, "in"), 0, 120, damaged: false, LabelSpelling.Known);
        MemoGenerator.WriteFolder(Path.Combine(s.Folder, "more"), 80, 120, damaged: false, LabelSpelling.Known);
        using var server = MemopipeProcess.Serve(
            s,
            ["--inbox", Path.Combine(s.Folder, "in")],
            new() { ["MEMOPIPE_INBOX__SETTLESECONDS"] = "0" }
        );
        using var restored = new Scratch();
        var ingest = MemopipeProcess.Start(s, ["ingest", Path.Combine(s.Folder, "more")]);
        MemopipeProcess.WaitUntil(() => s.Count("memos") > 0, "work has begun");
        Assert.Equal(0, MemopipeProcess.Run(s, "backup", Path.Combine(restored.Settings.Data, Database.FileName)).Exit);
        Assert.Equal(0, ingest.Finish().Exit);

        var second = MemopipeProcess.Run(s, "serve", "--urls", "http://127.0.0.1:0");
        Assert.Equal(1, second.Exit);
        Assert.Contains("already running", second.Error);
        MemopipeProcess.WaitUntil(
            () => s.Count("memos") == 200 && s.Count("documents where status = 'pending'") == 0,
            "all are in"
        );
        Assert.DoesNotContain("locked", server.Kill());
        Assert.Empty(DatabaseVerifier.Problems(restored.Db));
        Assert.InRange(restored.Count("memos"), 1, 200);
    }

    [Fact]
    public void The_documented_queries_work_in_the_sqlite3_shell_while_serve_runs()
    {
        var shell = Paths.Program("sqlite3");
        using var s = BackupTests.Filled(postgres: false);
        using var server = MemopipeProcess.Serve(s, ["--inbox", Paths.Samples]);
        foreach (
            var run in BackupTests
                .DocumentedQueries()
                .Append("pragma integrity_check")
                .Select(query => MemopipeProcess.Other(shell, Path.Combine(s.Settings.Data, Database.FileName), query))
        )
        {
            Assert.Equal("", run.Error);
            Assert.NotEmpty(run.Out);
        }
    }
}
