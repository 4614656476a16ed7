using System.Text.Json;
using MemoPipeline.Store.Control;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using MemoPipeline.Store.Recording;

namespace MemoPipeline.Store.Upkeep;

/// <summary>Checks the database file, each original against its hash, and the ledger against the memos.</summary>
internal static class DatabaseVerifier
{
    private const int Batch = 200;

    private static readonly string[] Derived =
    [
        "id, status, superseded_by, number, memo_date, issuer, event, effective_date from heads where id",
        "* from adjustment_rows where memo_id",
        "* from component_rows where memo_id",
        "* from strike_rows where memo_id",
        "* from series_rows where memo_id",
        "c.* from adjustment_rows a join caution_rows c on c.root = a.new_root where a.memo_id",
        "n.* from adjustment_rows a join notice_rows n on n.root = a.new_root where a.memo_id",
    ];

    /// <param name="progress">Told the share done, from 0 to 1.</param>
    public static List<string> Problems(Database database, Action<double>? progress = null)
    {
        // Deriving the ledger again writes, although it is all taken back.
        if (database.Dialect is SqliteDialect { Access: not SqliteAccess.Write } readOnly)
        {
            database = new Database(new SqliteDialect(ReadOnlySqlite.TemporaryCopy(readOnly.Path))) { Policy = database.Policy };
        }

        var problems = database.Read(s => s.Dialect.IntegrityProblems(s).Concat(new AuditLog(s).Problems()).ToList());
        var (files, memos) = database.Read(s =>
            (s.Query<long>("select id from files where sha256 is not null order by id"), new MemoStates(s).AllIds())
        );
        var done = 0.0;
        foreach (var ids in files.Chunk(Batch))
        {
            problems.AddRange(
                database.Read(s =>
                    ids.Select(id => new FileQueue(s).ById(id)!)
                        .Where(f => OriginalFile.Hash(OriginalFile.Load(s, f.Parts)) != f.Sha256)
                        .Select(f => $"The original of {f.Name} does not match its hash {f.Sha256}.")
                        .ToList()
                )
            );
            progress?.Invoke((done += ids.Length) / (files.Count + memos.Count));
        }

        foreach (var ids in memos.Chunk(Batch))
        {
            problems.AddRange(database.Write(s => ids.Select(id => LedgerProblem(s, id)).OfType<string>().ToList()));
            progress?.Invoke((done += ids.Length) / (files.Count + memos.Count));
        }

        return problems;
    }

    /// <summary>Derives a memo's rows again from its terms, compares them with those stored, and takes the change back.</summary>
    private static string? LedgerProblem(Session session, long id)
    {
        var state = new MemoStates(session).ById(id)!;
        var name = $"memo {state.Number?.Plain() ?? $"with id {id}"}";
        try
        {
            var terms = new Revisions(session).ById(state.RevisionId).ReadTerms();
            var stored = Rows(session, id);
            var derived = new Gate(session)
                .Preview(() =>
                {
                    new MemoWriter(session).Derive(id, terms, isNew: false);
                    new CautionRows(session).Refresh();
                    return Rows(session, id);
                })
                .Result;
            return stored.SequenceEqual(derived) && state.Number == terms.Number
                ? null
                : $"The ledger's rows for {name} do not follow from its terms.";
        }
        catch (JsonException)
        {
            return $"The stored terms of {name} cannot be read.";
        }
        finally
        {
            session.State<StaleRoots>().Clear();
        }
    }

    private static List<string> Rows(Session session, long id)
    {
        var rows = new List<string>();
        foreach (var query in Derived)
        {
            using var reader = session.Read($"select {query} = @id", new { id });
            while (reader.Read())
            {
                rows.Add(
                    string.Join('|', Enumerable.Range(0, reader.FieldCount).Select(i => PublicViews.Cell(reader.GetValue(i))))
                );
            }
        }

        return [.. rows.Order(StringComparer.Ordinal)];
    }
}
