using System.Data;
using System.Data.Common;
using Dapper;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Engine;

/// <summary>One transaction, and the moment at which it counts as having happened.</summary>
internal sealed class Session(DbConnection connection, DbTransaction transaction, Database database)
{
    private const int KeysAtOnce = 500;

    private readonly Dictionary<string, Memo> parsed = [];

    public Dialect Dialect => database.Dialect;
    public ReviewPolicy Policy => database.Policy;
    public DateTimeOffset Time { get; } = database.Clock.GetUtcNow();
    public string Now => field ??= Time.Stamp();
    public DateOnly Today => DayAt(Time);

    /// <summary>The cautions that this transaction must derive again before it ends.</summary>
    public StaleRoots Stale { get; } = new();

    /// <summary>The watch list, once something in this transaction has needed it.</summary>
    public ILookup<string, string>? Watched { get; set; }

    /// <summary>Stored terms, parsed once in a transaction.</summary>
    public Memo TermsFrom(string json) =>
        parsed.TryGetValue(json, out var memo) ? memo : parsed[json] = MemoJson.Read<Memo>(json);

    /// <summary>Spares <see cref="TermsFrom"/> the parsing of terms that were just written.</summary>
    public void Remember(string json, Memo terms) => parsed[json] = terms;

    public DateOnly DayAt(DateTimeOffset time) => database.DayAt(time);

    /// <summary>Finds out what a change would do, and takes it back.</summary>
    public T Trying<T>(Func<T> change)
    {
        Execute("savepoint trying");
        try
        {
            return change();
        }
        finally
        {
            Execute("rollback to savepoint trying; release savepoint trying");
            Stale.Families.Clear();
        }
    }

    /// <summary>Runs a query with a list parameter <c>@keys</c>, however many keys there are.</summary>
    public List<T> QueryEach<T, TKey>(string sql, IEnumerable<TKey> keys, string? at = null) =>
        [
            .. keys.Chunk(KeysAtOnce)
                .SelectMany(chunk =>
                    Query<T>(sql.Replace("in @keys", Dialect.In("@keys"), StringComparison.Ordinal), new { keys = chunk, at })
                ),
        ];

    public void ExecuteEach<TKey>(string sql, IEnumerable<TKey> keys)
    {
        foreach (var chunk in keys.Chunk(KeysAtOnce))
        {
            Execute(sql.Replace("in @keys", Dialect.In("@keys"), StringComparison.Ordinal), new { keys = chunk });
        }
    }

    public string In(TimeSpan delay) => (Time + delay).Stamp();

    public int Execute(string sql, object? parameters = null) => For(sql).Execute(sql, parameters, transaction);

    public List<T> Query<T>(string sql, object? parameters = null) => For(sql).Query<T>(sql, parameters, transaction).AsList();

    public T? First<T>(string sql, object? parameters = null) => For(sql).QueryFirstOrDefault<T>(sql, parameters, transaction);

    /// <summary>Streams rows, for results too large to hold.</summary>
    public IDataReader Read(string sql, object? parameters = null) => connection.ExecuteReader(sql, parameters, transaction);

    private DbConnection For(string sql)
    {
        (connection as PreparingConnection)?.Expect(sql);
        return connection;
    }
}
