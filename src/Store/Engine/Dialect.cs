using System.Data.Common;
using DbUp.Builder;

namespace MemoPipeline.Store.Engine;

/// <summary>All that differs between SQLite and PostgreSQL, with the two migration scripts named for them.</summary>
internal abstract class Dialect
{
    /// <summary>The suffix of the migration scripts that are for this engine alone.</summary>
    public abstract string Name { get; }

    /// <summary>The column types and statements that migration scripts leave open.</summary>
    public abstract Dictionary<string, string> Types { get; }

    /// <summary>A query for the names of the tables.</summary>
    public abstract string TablesSql { get; }

    /// <summary>A condition on <c>memo_search</c> for the parameter <c>@words</c>.</summary>
    public abstract string SearchSql { get; }

    /// <summary>The test for membership in the list <c>@keys</c>.</summary>
    public abstract string InKeysSql { get; }

    /// <summary>A list as the value of that one parameter.</summary>
    public abstract object ListOf<T>(T[] keys);

    /// <summary>A query for texts that have a word beginning with each of these, which are letters and digits only.</summary>
    public abstract string SearchWords(IEnumerable<string> words);

    public abstract DbConnection Connect();

    /// <summary>Starts the one write that may run at a time, across all processes and machines.</summary>
    public abstract DbTransaction BeginWrite(DbConnection connection);

    /// <summary>Starts a transaction that sees one moment and blocks no writer.</summary>
    public abstract DbTransaction BeginRead(DbConnection connection);

    /// <summary>Sets what is kept in the database itself, once its version is known to be ours.</summary>
    public virtual void Configure(DbConnection connection) { }

    public abstract UpgradeEngineBuilder Upgrader(DbConnection connection);

    /// <summary>Keeps other processes from migrating at the same time.</summary>
    public abstract IDisposable LockForMigration(DbConnection connection);

    /// <summary>The engine's own reports of damage.</summary>
    public abstract IEnumerable<string> IntegrityProblems(Session session);

    /// <summary>Makes new ids follow rows that were copied in with theirs.</summary>
    public virtual void ContinueIds(Session session, string table) { }

    /// <summary>The cause of a failure in an operator's words, or null if it is a fault of the program.</summary>
    public abstract string? Explain(DbException failure);

    /// <summary>One letter, as in "S&amp;P", would begin some word of every memo.</summary>
    protected static bool IsPrefix(string word) => word.Length > 1;
}
