using Dapper;
using Microsoft.Data.Sqlite;

namespace MemoPipeline.Store.Upkeep;

/// <summary>Opens a SQLite database in a folder that cannot be written to, for the commands that only read.</summary>
internal static class ReadOnlySqlite
{
    private const int ReadOnly = 8;
    private const int CannotOpen = 14;

    public static bool IsReadOnly(string path)
    {
        try
        {
            using var connection = new SqliteDialect(path).Connect();

            // Neither statement waits for a writer, or changes anything.
            connection.Execute("select count(*) from sqlite_master");
            return SQLitePCL.raw.sqlite3_db_readonly(((SqliteConnection)connection).Handle, "main") == 1;
        }
        catch (SqliteException e)
        {
            return e.SqliteErrorCode is ReadOnly or CannotOpen && File.Exists(path);
        }
    }

    /// <summary>
    /// Reads the file where it is. Beside a live writer, SQLite shares its log; with no log, nothing is writing. Where the
    /// log cannot be read in place, or the schema is of an earlier release, a temporary copy is read.
    /// </summary>
    public static Dialect Open(string path, Func<Dialect, bool> isCurrent)
    {
        var inPlace = new SqliteDialect(path)
        {
            Access = File.Exists(path + "-wal") ? SqliteAccess.Read : SqliteAccess.Immutable,
        };
        try
        {
            if (isCurrent(inPlace))
            {
                return inPlace;
            }
        }
        catch (StoreUnavailableException) when (inPlace.Access == SqliteAccess.Read)
        {
            // The copy has a folder in which the log can be replayed.
        }

        return new SqliteDialect(TemporaryCopy(path)) { Access = SqliteAccess.Read, ShownPath = path };
    }

    /// <summary>An up-to-date copy, which is deleted when the process ends.</summary>
    public static string TemporaryCopy(string path)
    {
        var folder = Directory.CreateTempSubdirectory("memopipe").FullName;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Directory.Delete(folder, recursive: true);
        var copy = Path.Combine(folder, Database.FileName);
        string[] suffixes = ["", "-wal"];
        foreach (var suffix in suffixes.Where(suffix => File.Exists(path + suffix)))
        {
            using var from = File.OpenRead(path + suffix);
            using var to = File.Create(copy + suffix);
            from.CopyTo(to);
        }

        DatabaseFactory.Open(folder);
        return copy;
    }
}
