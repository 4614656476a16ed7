using System.Data;
using System.Data.Common;
using Dapper;

namespace MemoPipeline.Store.Engine;

/// <summary>One transaction, and the moment at which it counts as having happened.</summary>
internal sealed class Session(DbConnection connection, DbTransaction transaction, Database database)
{
    public Dialect Dialect => database.Dialect;
    public StoreRules Rules => database.Rules;
    public DateTimeOffset Time { get; } = database.Clock.GetUtcNow();
    public string Now => field ??= Time.Stamp();
    public DateOnly Today => database.Today;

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
