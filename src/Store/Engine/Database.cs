using System.Data.Common;
using Dapper;

namespace MemoPipeline.Store.Engine;

/// <summary>The way in to the store: every read and write is one transaction.</summary>
internal sealed class Database(Dialect dialect)
{
    public const string FileName = "memos.db";

    // Writers within a process queue here, fairly, in place of polling the engine's lock.
    private readonly Lock writing = new();

    private FirmTimeZone timeZone = new([]);

    static Database() => DefaultTypeMap.MatchNamesWithUnderscores = true;

    public Dialect Dialect => dialect;
    public ReviewPolicy Policy { get; init; } = new();
    public TimeProvider Clock { get; init; } = TimeProvider.System;
    public DateOnly Today => DayAt(Clock.GetUtcNow());

    /// <summary>Reads the time zone that tells the day, and says whether the database has one.</summary>
    public bool LoadTimeZone()
    {
        timeZone = Read(FirmTimeZone.Load);
        return timeZone.IsSet;
    }

    /// <summary>Makes this machine's time zone the one that tells the day. The commands that take memos in do so.</summary>
    public Database AdoptLocalZone()
    {
        if (!timeZone.IsSet || !Read(session => FirmTimeZone.IsIn(session, Clock.LocalTimeZone)))
        {
            timeZone = Write(session => FirmTimeZone.Set(session, Clock.LocalTimeZone));
        }

        return this;
    }

    public DateOnly DayAt(DateTimeOffset time) => timeZone.DayAt(time);

    public T Read<T>(Func<Session, T> query) => Run(dialect.BeginRead, query);

    public T Write<T>(Func<Session, T> change)
    {
        lock (writing)
        {
            return Run(dialect.BeginWrite, session =>
            {
                var result = change(session);
                session.PrepareCommit();
                return result;
            });
        }
    }

    public void Write(Action<Session> change) =>
        Write(session =>
        {
            change(session);
            return true;
        });

    /// <summary>Runs work on a bare connection, turning the engine's failures into errors that an operator can act on.</summary>
    public T Connected<T>(Func<DbConnection, T> work)
    {
        try
        {
            using var connection = dialect.Connect();
            return work(connection);
        }
        catch (DbException e) when (dialect.Explain(e) is { } cause)
        {
            throw new StoreUnavailableException(cause, e);
        }
    }

    private T Run<T>(Func<DbConnection, DbTransaction> begin, Func<Session, T> work) =>
        Connected(connection =>
        {
            using var transaction = begin(connection);
            var result = work(new Session(connection, transaction, this));
            transaction.Commit();
            return result;
        });
}

/// <summary>The database cannot be used just now. It is no fault of the document or request at hand.</summary>
internal sealed class StoreUnavailableException(string message, Exception cause) : Exception(message, cause);
