using Dapper;

namespace MemoPipeline.Store.Upkeep;

/// <summary>Copies a whole database to an empty one, on either engine, in one transaction.</summary>
internal static class DatabaseCopier
{
    /// <summary>Every table but the leases, parents first. A test holds this list to the schema.</summary>
    public static string[] Tables { get; } =
    [
        "blobs",
        "files",
        "extractions",
        "heads",
        "revisions",
        "revision_changes",
        "states",
        "memo_keys",
        "doubt_rows",
        "adjustment_rows",
        "strike_rows",
        "series_rows",
        "component_rows",
        "memo_search",
        "further_memos",
        "memo_notes",
        "wording_rows",
        "memo_wordings",
        "wording_steps",
        "wording_effects",
        "security_keys",
        "listings",
        "listing_roots",
        "reference_files",
        "reference_rows",
        "caution_rows",
        "notice_rows",
        "break_rows",
        "break_notes",
        "break_acceptances",
        "column_roles",
        "books",
        "book_roots",
        "dismissals",
        "zone_offsets",
        "fetches",
        "inbox_files",
        "source_states",
        "mail_cursors",
        "mail_tokens",
        "marks",
        "models",
        "accounts",
        "provider_accounts",
        "audit_rows",
        "tokens",
        "protection_keys",
        "watched",
        "alerts",
        "deliveries",
    ];

    /// <summary>Returns the number of rows copied.</summary>
    public static long Copy(Database from, Database to, Action<string>? progress = null) =>
        from.Read(source =>
            to.Write(target =>
            {
                var tables = Tables.Intersect(source.Query<string>(source.Dialect.TablesSql)).ToList();
                ForgetTimeZone(target, tables);
                if (tables.Find(table => target.First<long>($"select count(*) from {table}") > 0) is { } used)
                {
                    throw new UserErrorException(
                        $"The target database is in use already (it has {used}). Copy into an empty one."
                    );
                }

                return tables.Sum(table =>
                {
                    progress?.Invoke(table);
                    return CopyTable(source, target, table);
                });
            })
        );

    /// <summary>Even an empty database has one, and it is to have the source's.</summary>
    private static void ForgetTimeZone(Session target, List<string> tables)
    {
        if (tables.Contains("zone_offsets"))
        {
            FirmTimeZone.Forget(target);
        }
    }

    private static long CopyTable(Session source, Session target, string table)
    {
        using var reader = source.Read($"select {(table == "memo_search" ? "rowid, body" : "*")} from {table}");
        var columns = Enumerable.Range(0, reader.FieldCount).Select(reader.GetName).ToList();
        var insert =
            $"insert into {table} ({string.Join(", ", columns)}) values ({string.Join(", ", columns.Select(c => "@" + c))})";
        var rows = 0L;
        for (; reader.Read(); rows++)
        {
            var values = new DynamicParameters();
            foreach (var (i, column) in columns.Index())
            {
                values.Add(
                    column,
                    reader.GetValue(i) switch
                    {
                        DBNull => null,
                        double real => (decimal)real,
                        var value => value,
                    }
                );
            }

            target.Execute(insert, values);
        }

        if (columns.Contains("id"))
        {
            target.Dialect.ContinueIds(target, table);
        }

        return rows;
    }
}
