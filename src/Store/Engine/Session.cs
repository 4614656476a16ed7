using System.Data;
using System.Data.Common;
using Dapper;

namespace MemoPipeline.Store.Engine;

/// <summary>One transaction, and the moment at which it counts as having happened.</summary>
internal sealed class Session(DbConnection connection, DbTransaction transaction, Database database)
{
    private readonly Dictionary<Type, TransactionState> states = [];

    public Dialect Dialect => database.Dialect;
    public ReviewPolicy Policy => database.Policy;
    public DateTimeOffset Time { get; } = database.Clock.GetUtcNow();
    public string Now => field ??= Time.Stamp();
    public DateOnly Today => DayAt(Time);

    /// <summary>What is written now will be taken back.</summary>
    public bool IsTrying { get; private set; }

    public DateOnly DayAt(DateTimeOffset time) => database.DayAt(time);

    /// <summary>This transaction's one instance of a kind of state.</summary>
    public T State<T>()
        where T : TransactionState, new()
    {
        if (!states.TryGetValue(typeof(T), out var state))
        {
            states[typeof(T)] = state = new T();
        }

        return (T)state;
    }

    public void PrepareCommit() => states.Values.ToList().ForEach(state => state.BeforeCommit(this));

    /// <summary>Finds out what a change would do, and takes it back.</summary>
    public T Trying<T>(Func<T> change)
    {
        var wasTrying = IsTrying;
        IsTrying = true;
        Execute("savepoint trying");
        try
        {
            return change();
        }
        finally
        {
            IsTrying = wasTrying;
            Execute("rollback to savepoint trying; release savepoint trying");
            states.Values.ToList().ForEach(state => state.AfterRollback());
        }
    }

    /// <summary>Runs a query that has <c>in @keys</c>, however many keys there are. It may also have a time, <c>@at</c>.</summary>
    public List<T> QueryEach<T, TKey>(string sql, IEnumerable<TKey> keys, string? at = null) =>
        keys.ToArray() is [_, ..] list ? Query<T>(WithList(sql), new { keys = Dialect.ListOf(list), at }) : [];

    public void ExecuteEach<TKey>(string sql, IEnumerable<TKey> keys, string? at = null)
    {
        if (keys.ToArray() is [_, ..] list)
        {
            Execute(WithList(sql), new { keys = Dialect.ListOf(list), at });
        }
    }

    public string In(TimeSpan delay) => (Time + delay).Stamp();

    public int Execute(string sql, object? parameters = null) => For(sql).Execute(sql, parameters, transaction);

    public List<T> Query<T>(string sql, object? parameters = null) => For(sql).Query<T>(sql, parameters, transaction).AsList();

    public T? First<T>(string sql, object? parameters = null) => For(sql).QueryFirstOrDefault<T>(sql, parameters, transaction);

    /// <summary>Streams rows, for results too large to hold.</summary>
    public IDataReader Read(string sql, object? parameters = null) => connection.ExecuteReader(sql, parameters, transaction);

    private string WithList(string sql) => sql.Replace("in @keys", Dialect.InKeysSql, StringComparison.Ordinal);

    private DbConnection For(string sql)
    {
        (connection as PreparingConnection)?.Expect(sql);
        return connection;
    }
}
