using System.Data.Common;
using System.Runtime.ExceptionServices;
using DbUp.Engine;

namespace MemoPipeline.Store.Upkeep;

/// <summary>Brings a database's schema up to date: after a backup, and all or nothing.</summary>
internal static class Migrator
{
    /// <summary>The scripts for one engine, in order. A released script is never edited.</summary>
    public static List<(string Name, string Sql)> Scripts(Dialect dialect)
    {
        var assembly = typeof(Migrator).Assembly;
        return
        [
            .. assembly
                .GetManifestResourceNames()
                .Select(resource => (Resource: resource, Parts: resource.Split('.')))
                .Where(r => r.Parts.Length == 2 || r.Parts[1] == dialect.Name)
                .OrderBy(r => r.Resource, StringComparer.Ordinal)
                .Select(r =>
                {
                    using var reader = new StreamReader(assembly.GetManifestResourceStream(r.Resource)!);
                    return (r.Parts[0], reader.ReadToEnd());
                }),
        ];
    }

    public static List<string> Applied(Session session) =>
        session.Query<string>(session.Dialect.TablesSql).Contains("schemaversions", StringComparer.OrdinalIgnoreCase)
            ? session.Query<string>("select scriptname from schemaversions")
            : [];

    public static void Upgrade(Database database, List<(string Name, string Sql)> scripts, string backupFolder)
    {
        var outstanding = Outstanding(database, scripts);
        database.Connected(connection =>
        {
            database.Dialect.Configure(connection);
            return outstanding == 0 || Apply(database, connection, scripts, backupFolder);
        });
    }

    public static bool IsCurrent(Database database) =>
        Outstanding(database, Scripts(database.Dialect)) == 0 && !database.Read(Rederivation.IsDue);

    private static int Outstanding(Database database, List<(string Name, string Sql)> scripts)
    {
        var applied = database.Read(Applied);
        return applied.Except(scripts.Select(s => s.Name)).FirstOrDefault() is { } unknown
            ? throw new UserErrorException(
                $"The database was written by a newer version of MemoPipeline (it has the migration {unknown}). It was left untouched; upgrade this program."
            )
            : scripts.Count - applied.Count;
    }

    private static bool Apply(
        Database database,
        DbConnection connection,
        List<(string Name, string Sql)> scripts,
        string backupFolder
    )
    {
        using var exclusive = database.Dialect.LockForMigration(connection);
        var outstanding = Outstanding(database, scripts);
        if (outstanding > 0 && outstanding < scripts.Count)
        {
            Backup.Write(
                database,
                Path.Combine(
                    backupFolder,
                    $"before-{scripts[^outstanding].Name}-{database.Clock.GetUtcNow().ToUnixTimeMilliseconds()}.db"
                )
            );
        }

        var result = database
            .Dialect.Upgrader(connection)
            .WithScripts(scripts.Select(s => new SqlScript(s.Name, s.Sql)))
            .WithVariables(database.Dialect.Types)
            .WithTransaction()
            .LogToNowhere()
            .Build()
            .PerformUpgrade();
        if (result.Error is DbException failure && database.Dialect.Explain(failure) is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        return result.Successful
            ? true
            : throw new UserErrorException(
                $"The migration {result.ErrorScript?.Name} failed, and the database is as it was: {result.Error.Message}",
                result.Error
            );
    }
}
