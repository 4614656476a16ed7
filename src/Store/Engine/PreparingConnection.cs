using System.Data;
using Microsoft.Data.Sqlite;

namespace MemoPipeline.Store.Engine;

/// <summary>
/// Keeps each statement prepared until the connection closes. Dapper makes a command for every call, and SQLite takes
/// longer to prepare a small statement than to run it.
/// </summary>
internal sealed class PreparingConnection(string connectionString) : SqliteConnection(connectionString)
{
    private readonly Dictionary<string, KeptCommand> kept = [];
    private string? nextSql;

    /// <summary>The next command is for this statement, and will be done with before another is made.</summary>
    public void Expect(string sql) => nextSql = sql;

    public override SqliteCommand CreateCommand()
    {
        (var sql, nextSql) = (nextSql, null);
        if (sql is null)
        {
            return base.CreateCommand();
        }

        return kept.TryGetValue(sql, out var command) ? command : kept[sql] = new KeptCommand { Connection = this };
    }

    public override void Close()
    {
        foreach (var command in kept.Values)
        {
            command.IsKept = false;
            command.Dispose();
        }

        kept.Clear();
        base.Close();
    }

    private sealed class KeptCommand : SqliteCommand
    {
        public bool IsKept { get; set; } = true;

        public override SqliteDataReader ExecuteReader(CommandBehavior behavior)
        {
            // Dapper leaves the sign out, and the driver would then look for the name four times.
            foreach (SqliteParameter parameter in Parameters)
            {
                parameter.ParameterName = "@" + parameter.ParameterName.TrimStart('@');
            }

            return base.ExecuteReader(behavior);
        }

        protected override void Dispose(bool disposing)
        {
            Parameters.Clear();
            if (!IsKept)
            {
                base.Dispose(disposing);
            }
        }
    }
}
