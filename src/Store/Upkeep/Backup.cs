using Dapper;

namespace MemoPipeline.Store.Upkeep;

/// <summary>A backup is always one SQLite file, consistent as of one moment, that opens as a database.</summary>
internal static class Backup
{
    public static void Write(Database database, string path)
    {
        if (Path.Exists(path))
        {
            throw new UserErrorException($"{path} exists already. A backup never overwrites; choose another name.");
        }

        // The name appears only once the backup is whole.
        var partial = $"{Path.GetFullPath(path)}.{Guid.NewGuid():N}.partial";
        Directory.CreateDirectory(Path.GetDirectoryName(partial)!);
        try
        {
            if (database.Dialect is SqliteDialect)
            {
                database.Connected(connection => connection.Execute("vacuum into @partial", new { partial }));
            }
            else
            {
                var (copy, applied) = (new Database(new SqliteDialect(partial, pooled: false)), database.Read(Migrator.Applied));
                Migrator.Upgrade(copy, Migrator.Scripts(copy.Dialect).FindAll(s => applied.Contains(s.Name)), "");
                DatabaseCopier.Copy(database, copy);
            }

            using (var written = new FileStream(partial, FileMode.Open, FileAccess.ReadWrite))
            {
                written.Flush(flushToDisk: true);
            }

            File.Move(partial, path);
        }
        catch (StoreUnavailableException e)
        {
            throw new UserErrorException($"The backup to {path} failed; check that disk's free space. {e.Message}", e);
        }
        finally
        {
            File.Delete(partial);
            File.Delete(partial + ".migrating");
        }
    }
}
