using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using MemoPipeline.Store.Upkeep;
using Npgsql;

namespace MemoPipeline.Tests.Support;

internal sealed class ManualClock : TimeProvider
{
    public DateTimeOffset Now { get; set; } = new(2026, 3, 2, 12, 0, 0, TimeSpan.Zero);

    public override DateTimeOffset GetUtcNow() => Now;
}

/// <summary>A temporary folder and a real database, on SQLite or on the PostgreSQL server that TEST_POSTGRES names.</summary>
internal sealed class Scratch : IDisposable
{
    private const string MemoryDisk = "/dev/shm";

    /// <param name="inMemory">For thousands of commits, which would each wait for a real disk.</param>
    public Scratch(bool postgres = false, ReviewPolicy policy = null, TimeProvider clock = null, bool inMemory = false)
    {
        Folder =
            inMemory && Directory.Exists(MemoryDisk)
                ? Directory.CreateDirectory(Path.Combine(MemoryDisk, $"memopipe{Guid.NewGuid():N}")).FullName
                : Directory.CreateTempSubdirectory("memopipe").FullName;
        Settings = new Settings { Data = Path.Combine(Folder, "data"), Database = postgres ? NewPostgresDatabase() : null };
        (Rules, Clock) = (policy ?? new ReviewPolicy(AuditPercent: 0), clock);
    }

    public string Folder { get; }
    public Settings Settings { get; }
    public TimeProvider Clock { get; }
    public Database Db => field ??= DatabaseFactory.Open(Settings.Data, Settings.Database, Rules, Clock);
    public ModelProvider Models => field ??= new ModelProvider(Db, Settings.Review.Threshold);

    private ReviewPolicy Rules { get; }

    public static string NewPostgresDatabase()
    {
        var server = Environment.GetEnvironmentVariable("TEST_POSTGRES");
        Assert.SkipWhen(string.IsNullOrEmpty(server), "TEST_POSTGRES does not name a PostgreSQL server.");
        var name = $"test_{Guid.NewGuid():N}";
        using var connection = new NpgsqlConnection(server);
        connection.Open();
        using var create = new NpgsqlCommand($"create database {name}", connection);
        create.ExecuteNonQuery();
        return new NpgsqlConnectionStringBuilder(server) { Database = name }.ToString();
    }

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        var path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        System.IO.File.WriteAllBytes(path, bytes);
        return path;
    }

    public IngestSummary Ingest(params string[] paths) =>
        new IngestPipeline(Db, Models).IngestFiles(InputFile.Expand(paths, Settings.Data, []));

    /// <summary>Ingests a text, and returns the id of its memo.</summary>
    public long IngestText(string text)
    {
        Ingest(Write($"{Guid.NewGuid():N}.txt", text));
        return Db.Read(s => s.First<long>("select memo_id from files order by id desc limit 1"));
    }

    public FileResult Upload(string person, string text, string name = "memo.txt")
    {
        var file = new IncomingFile(name, name, new OriginalFile(Encoding.UTF8.GetBytes(text))) { SentBy = person };
        return new IngestPipeline(Db, Models).IngestUploads([file]).Results[0];
    }

    /// <summary>Files terms as if they had been read, without going through a text.</summary>
    public long File(Memo memo, bool doubted = false) =>
        Db.Write(session =>
        {
            var (file, _) = new FileQueue(session).Receive(
                new IncomingFile("memo.txt", "test", new OriginalFile(Guid.NewGuid().ToByteArray()))
            );
            var (id, _, _, _) = new MemoFiler(session).File(
                file,
                new MemoReading(
                    memo,
                    doubted ? [new CheckResult(FieldPath.Memo, DoubtKind.LeftOver, CheckOutcome.Doubt, "In doubt.")] : [],
                    "",
                    [],
                    "test"
                )
                {
                    CompareWith = _ => new CopyDifference([], []),
                }
            );
            new FileQueue(session).Finish(file.Id, FileStatus.Extracted, memoId: id);
            return id;
        });

    public MemoState Head(long id) => Db.Read(s => new MemoStates(s).ById(id));

    public Memo Terms(long id) => Db.Read(s => new Revisions(s).ById(new MemoStates(s).ById(id).RevisionId).ReadTerms());

    public MemoState Decide(long id, Verdict verdict, Memo terms = null, string actor = "first") =>
        Db.Write(s =>
            new MemoDecisions(s).Decide(new Decision(id, new MemoStates(s).ById(id).RevisionId, actor, verdict, terms))
        );

    /// <summary>The rows of a query, as the sqlite3 shell would print them.</summary>
    public List<string> Sql(string query) =>
        Db.Read(session =>
        {
            var rows = new List<string>();
            using var reader = session.Read(query);
            while (reader.Read())
            {
                rows.Add(
                    string.Join('|', Enumerable.Range(0, reader.FieldCount).Select(i => PublicViews.Cell(reader.GetValue(i))))
                );
            }

            return rows;
        });

    public int Count(string from) => Numbers.ParseInt(Sql($"select count(*) from {from}")[0]);

    public void Dispose()
    {
        if (Settings.Database is not null)
        {
            using var connection = new NpgsqlConnection(new PostgresDialect(Settings.Database).ConnectionString);
            NpgsqlConnection.ClearPool(connection);
        }

        Directory.Delete(Folder, recursive: true);
    }
}
