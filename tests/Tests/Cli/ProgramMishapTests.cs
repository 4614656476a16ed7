using MemoPipeline.Operations.Monitoring;
using MemoPipeline.Tests.Cli.Commands;
using MemoPipeline.Tests.Store.Upkeep;
using Npgsql;

namespace MemoPipeline.Tests.Cli;

public class ProgramMishapTests
{
    [Fact]
    public void Kills_of_ingest_blame_no_file()
    {
        using var s = new Scratch();
        var (folder, kills) = (Path.Combine(s.Folder, "in"), Soak.Kills);
        MemoGenerator.WriteFolder(folder, 0, 15 * kills, damaged: false, LabelSpelling.Known);
        Array.ForEach(Directory.GetFiles(folder, "*.json"), File.Delete);
        for (var kill = 0; kill < kills; kill++)
        {
            var before = Attempts();
            using var ingest = MemopipeProcess.Start(s, ["ingest", folder]);
            MemopipeProcess.WaitUntil(() => ingest.HasExited || Attempts() != before, "files are in hand");
        }

        Assert.Equal(0, MemopipeProcess.Run(s, "ingest", folder).Exit);
        ServeCommandCrashTests.AssertAllInOnce(s, 15 * kills);

        string Attempts() => s.Sql("select sum(attempts) from files")[0];
    }

    [Fact]
    public void A_role_that_cannot_make_the_job_schema_is_told_the_grant()
    {
        using var s = new Scratch(postgres: true);
        var address = new NpgsqlConnectionStringBuilder(s.Settings.Database) { Username = $"limited_{Guid.NewGuid():N}" };
        using (var owner = new NpgsqlConnection($"{s.Settings.Database};Pooling=false"))
        {
            Dapper.SqlMapper.Execute(
                owner,
                $"create role {address.Username} login; grant all on schema public to {address.Username}"
            );
        }

        s.Settings.Database = address.ToString();
        var run = MemopipeProcess.Run(s, "serve", "--urls", "http://127.0.0.1:0");
        Assert.Equal(1, run.Exit);
        Assert.Contains("grant create on database", run.Error, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void The_operators_connection_string_is_kept()
    {
        var kept = new NpgsqlConnectionStringBuilder(
            new PostgresDialect("Host=db;GSS Encryption Mode=Require;Command Timeout=7").ConnectionString
        );
        Assert.Equal((GssEncryptionMode.Require, 7), (kept.GssEncryptionMode, kept.CommandTimeout));
    }

    [Fact]
    public void Health_is_degraded_when_a_job_is_overdue()
    {
        var clock = new ManualClock { Now = DateTimeOffset.UtcNow };
        using var s = new Scratch(clock: clock);
        using (MemopipeProcess.Serve(s))
        {
            MemopipeProcess.WaitUntil(() => HealthAfter(TimeSpan.FromDays(2)).OverdueJobs.Count > 0, "the jobs are scheduled");
        }

        Assert.Equal(("ok", "degraded"), (HealthAfter(TimeSpan.Zero).Status, HealthAfter(TimeSpan.FromDays(2)).Status));

        Health HealthAfter(TimeSpan time)
        {
            clock.Now = DateTimeOffset.UtcNow + time;
            return s.Db.Read(session => Health.Of(session, s.Settings));
        }
    }

    [Fact]
    public void Commands_that_only_read_work_on_a_read_only_folder()
    {
        using var s = BackupTests.Filled(postgres: false);
        var folder = Path.Combine(s.Folder, "frozen");
        MemoPipeline.Store.Upkeep.Backup.Write(s.Db, Path.Combine(folder, Database.FileName));
        Assert.Equal(0, MemopipeProcess.Run(s, "verify", "--data", folder).Exit);

        // The superuser may write anywhere until it gives up that right.
        var program = $"dotnet {Path.Combine(AppContext.BaseDirectory, "memopipe.dll")}";
        program = Environment.IsPrivilegedProcess
            ? $"{Paths.Program("setpriv")} --bounding-set=-dac_override {program}"
            : program;
        var commands =
            $"{program} terms WKZP1 --as-of 2026-06-01 && {program} export memos && {program} verify && ! {program} watch add AB";
        var run = MemopipeProcess.Other(
            "sh",
            "-c",
            $"chmod -R a-w {folder}; export MEMOPIPE_DATA={folder}; {commands}; end=$?; chmod -R u+w {folder}; exit $end"
        );
        Assert.True(run.Exit == 0, run.Error);
        Assert.Contains("89 UHDH", run.Out);
        Assert.Contains("cannot be opened for writing", run.Error);
    }
}
