using Hangfire;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Hangfire.Storage.SQLite;
using MemoPipeline.Operations.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using SQLite;

namespace MemoPipeline.Operations.Jobs;

/// <summary>Runs Hangfire in this process: on a SQLite file of its own, or in the shared PostgreSQL database.</summary>
internal static class JobHosting
{
    public const string FileName = "hangfire.db";

    /// <summary>Keeps a second <c>serve</c> off one SQLite data folder, whose job storage only one process may own.</summary>
    public static IDisposable? LockDataFolder(Settings settings)
    {
        var path = Path.Combine(settings.Data, "serve.lock");
        try
        {
            Directory.CreateDirectory(settings.Data);
            return settings.Database is null
                ? new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
                : null;
        }
        catch (IOException e) when (File.Exists(path))
        {
            throw new UserErrorException(
                $"Another memopipe serve is already running on {settings.Data}. Stop it, use another --data, or use PostgreSQL for several nodes.",
                e
            );
        }
    }

    public static void AddPipelineJobs(this IServiceCollection services, Settings settings, Database database)
    {
        // Opened now, so that a storage that cannot be used stops the start.
        var storage = Storage(settings, database);
        services.AddSingleton(_ => storage);
        services.AddHangfire(
            (provider, hangfire) =>
                hangfire
                    .SetDataCompatibilityLevel(CompatibilityLevel.Version_180)
                    .UseTypeSerializer(StoredJobType.NameOf)
                    .UseTypeResolver(StoredJobType.Resolve)
                    .UseRecommendedSerializerSettings()
                    .UseStorage(provider.GetRequiredService<JobStorage>())
                    .WithJobExpirationTimeout(TimeSpan.FromHours(1))
        );
        services.AddHangfireServer(server =>
            (server.WorkerCount, server.SchedulePollingInterval, server.ShutdownTimeout) = (
                5 + settings.Mailboxes.Count,
                SchedulePolling(settings),
                TimeSpan.FromSeconds(10)
            )
        );
        services.AddTransient<PipelineJobs>();
        services.AddHostedService<JobDispatcher>();
    }

    /// <summary>Each poll takes a lock, which is a write. Only a schedule that Hangfire keeps to the second needs it often.</summary>
    private static TimeSpan SchedulePolling(Settings settings) =>
        TimeSpan.FromSeconds(
            JobSchedule.Of(settings).Any(job => job.Look is null && job.Schedule.Trim().Count(' ') == 5) ? 1 : 30
        );

    private static PostgreSqlStorage OpenPostgres(PostgresDialect postgres, PostgreSqlStorageOptions options)
    {
        try
        {
            using var alone = postgres.Connect();
            using var oneNodeAtATime = postgres.LockForMigration(alone);
            var storage = new PostgreSqlStorage(new NpgsqlConnectionFactory(postgres.ConnectionString, options), options);
            using var connection = storage.GetConnection();
            connection.AcquireDistributedLock("start", TimeSpan.FromMinutes(1)).Dispose();
            return storage;
        }
        catch (Exception e) when (CauseOf(e) is { } cause)
        {
            var login = new NpgsqlConnectionStringBuilder(postgres.ConnectionString);
            throw new UserErrorException(
                $"Hangfire cannot set up its schema \"{options.SchemaName}\", so no job would run: {cause.MessageText}. "
                    + $"As the database's owner, run: GRANT CREATE ON DATABASE \"{login.Database ?? login.Username}\" TO \"{login.Username}\"; "
                    + "If another role owns that schema, make this one its owner.",
                e
            );
        }

        static PostgresException? CauseOf(Exception? e) => e is null ? null : e as PostgresException ?? CauseOf(e.InnerException);
    }

    private static JobStorage Storage(Settings settings, Database database)
    {
        if (database.Dialect is PostgresDialect postgres)
        {
            // A lock left by a killed node would otherwise hold up the schedule for ten minutes.
            var options = new PostgreSqlStorageOptions
            {
                AllowDegradedModeWithoutStorage = false,
                StartupConnectionMaxRetries = 0,
                EnableLongPolling = true,
                UseSlidingInvisibilityTimeout = true,
                QueuePollInterval = TimeSpan.FromSeconds(1),
                DistributedLockTimeout = TimeSpan.FromSeconds(20),
            };
            return OpenPostgres(postgres, options);
        }

        var path = Path.Combine(settings.Data, FileName);
        try
        {
            return OpenSqlite(path);
        }
        catch (SQLiteException e) when (e.Result is SQLite3.Result.Corrupt or SQLite3.Result.NonDBFile)
        {
            // The file holds nothing that our own tables do not.
            Array.ForEach([path, path + "-wal", path + "-shm"], File.Delete);
            return OpenSqlite(path);
        }
    }

    private static SQLiteStorage OpenSqlite(string path)
    {
        var storage = new SQLiteStorage(
            new SQLiteDbConnectionFactory(Connect),
            new SQLiteStorageOptions { QueuePollInterval = TimeSpan.FromMilliseconds(200) }
        );

        // This process owns the file, so any lock in it was left by one that was killed.
        using var connection = Connect();
        connection.DeleteAll<Hangfire.Storage.SQLite.Entities.DistributedLock>();
        return storage;

        // Without FullMutex, the library's lock heartbeat races its other use of the connection and crashes the process.
        SQLiteConnection Connect() =>
            new(path, SQLiteOpenFlags.ReadWrite | SQLiteOpenFlags.Create | SQLiteOpenFlags.FullMutex, storeDateTimeAsTicks: true)
            {
                BusyTimeout = TimeSpan.FromSeconds(10),
            };
    }
}
