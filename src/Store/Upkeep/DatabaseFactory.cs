namespace MemoPipeline.Store.Upkeep;

/// <summary>Opens the database, and brings its schema and its derived rows up to date.</summary>
internal static class DatabaseFactory
{
    static DatabaseFactory() => StoredEnums.Register();

    /// <summary>Opens PostgreSQL if a connection string is given, else SQLite in the data folder.</summary>
    public static Database Open(
        string dataFolder,
        string? connectionString = null,
        ReviewPolicy? policy = null,
        TimeProvider? clock = null
    )
    {
        Directory.CreateDirectory(dataFolder);
        var path = Path.GetFullPath(Path.Combine(dataFolder, Database.FileName));
        if (connectionString is null && File.Exists(path) && ReadOnlySqlite.IsReadOnly(path))
        {
            var readOnly = On(ReadOnlySqlite.Open(path, dialect => Migrator.IsCurrent(On(dialect))));
            readOnly.LoadTimeZone();
            return readOnly;
        }

        var database = On(connectionString is null ? new SqliteDialect(path) : new PostgresDialect(connectionString));
        Migrator.Upgrade(database, Migrator.Scripts(database.Dialect), dataFolder);
        if (!database.LoadTimeZone())
        {
            database.AdoptLocalZone();
        }

        Rederivation.RunIfDue(database);
        return database;

        Database On(Dialect dialect) => new(dialect) { Policy = policy ?? new(), Clock = clock ?? TimeProvider.System };
    }
}
