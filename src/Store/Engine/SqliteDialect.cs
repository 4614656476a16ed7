using System.Data.Common;
using Dapper;
using DbUp;
using DbUp.Builder;
using DbUp.Sqlite.Helpers;
using Microsoft.Data.Sqlite;

namespace MemoPipeline.Store.Engine;

internal enum SqliteAccess
{
    Write,
    Read,

    /// <summary>Read without locks or a log, as on a disk that nothing can write to.</summary>
    Immutable,
}

internal sealed class SqliteDialect(string path, bool pooled = true) : Dialect
{
    public SqliteAccess Access { get; init; }
    public string Path { get; } = path;

    /// <summary>The file that messages name, where a copy of it is read.</summary>
    public string ShownPath
    {
        get => field ?? Path;
        init;
    }

    private string ConnectionString =>
        field ??= new SqliteConnectionStringBuilder
        {
            DataSource = Access == SqliteAccess.Immutable ? $"{new Uri(Path).AbsoluteUri}?immutable=1" : Path,
            Mode = Access == SqliteAccess.Write ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadOnly,
            DefaultTimeout = 120,
            ForeignKeys = true,
            Pooling = pooled,
        }.ToString();

    public override string Name => "sqlite";

    public override Dictionary<string, string> Types =>
        new()
        {
            ["id"] = "integer primary key",
            ["blob"] = "blob",
            ["date"] = "text",
            ["now"] = "strftime('%Y-%m-%dT%H:%M:%fZ', 'now')",
            ["today"] = "date('now', minutes || ' minutes')",
            ["dropview"] = "drop view",
            ["replaceview"] = "create view",
        };

    public override string TablesSql => "select name from sqlite_master where type = 'table'";

    public override string SearchSql => "memo_search match @words";

    // With a parameter for each key, the statement would differ from list to list, and binding would take quadratic time.
    public override string InKeysSql => "in (select value from json_each(@keys))";

    public override object ListOf<T>(T[] keys) => MemoJson.Write(keys);

    public override string SearchWords(IEnumerable<string> words) =>
        string.Join(' ', words.Select(w => IsPrefix(w) ? $"\"{w}\"*" : $"\"{w}\""));

    public override DbConnection Connect()
    {
        var connection = new PreparingConnection(ConnectionString);
        connection.Open();

        // SQLite's own wait retries within milliseconds; the driver's sleeps for 150 at a time and can starve behind a busy writer.
        connection.Execute("pragma busy_timeout = 60000; pragma synchronous = full");
        return connection;
    }

    public override DbTransaction BeginWrite(DbConnection connection) =>
        ((SqliteConnection)connection).BeginTransaction(deferred: false);

    public override DbTransaction BeginRead(DbConnection connection) =>
        ((SqliteConnection)connection).BeginTransaction(deferred: true);

    public override void Configure(DbConnection connection) => connection.Execute("pragma journal_mode = wal");

    public override UpgradeEngineBuilder Upgrader(DbConnection connection) =>
        DeployChanges.To.SqliteDatabase(new SharedConnection(connection));

    public override IDisposable LockForMigration(DbConnection connection)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return new FileStream(Path + ".migrating", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (attempt < 600 && File.Exists(Path + ".migrating"))
            {
                Thread.Sleep(100);
            }
        }
    }

    public override IEnumerable<string> IntegrityProblems(Session session) =>
        session
            .Query<string>("pragma integrity_check")
            .Where(line => line != "ok")
            .Concat(
                session.Query<string>(
                    "select distinct 'A row of ' || \"table\" || ' refers to a missing row of ' || parent from pragma_foreign_key_check"
                )
            );

    public override string? Explain(DbException failure) =>
        (failure as SqliteException)?.SqliteErrorCode switch
        {
            5 or 6 => $"Another program has kept {ShownPath} locked for minutes. Close any open transaction on it.",
            8 or 14 =>
                $"{ShownPath} cannot be opened for writing. Check the permissions of it and its folder, and that the disk is not full.",
            10 => $"The disk that holds {ShownPath} is full or failing ({failure.Message}). What was stored before is intact.",
            11 or 26 => $"{ShownPath} is damaged or is not a database ({failure.Message}). Restore it from a backup.",
            13 => $"The disk that holds {ShownPath} is full. What was stored before is intact; free some space and try again.",
            _ => null,
        };
}
