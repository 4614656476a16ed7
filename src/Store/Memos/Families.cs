namespace MemoPipeline.Store.Memos;

/// <summary>Finds the memos that bear on one another: those that share a key, and those that share one with them.</summary>
internal static class Families
{
    public static long[] FamilyOf(this Session session, IEnumerable<string> keys)
    {
        var (seen, ids) = (new HashSet<string>(), new HashSet<long>());
        for (var frontier = keys.Where(seen.Add).ToList(); frontier.Count > 0;)
        {
            var rows = frontier
                .Chunk(500)
                .SelectMany(chunk =>
                    session.Query<(long Id, string Key)>(
                        $"select k.memo_id, other.memo_key from memo_keys k join memo_keys other on other.memo_id = k.memo_id where k.memo_key {session.Dialect.In("@chunk")}",
                        new { chunk }
                    )
                )
                .ToList();
            ids.UnionWith(rows.Select(r => r.Id));
            frontier = [.. rows.Select(r => r.Key).Where(seen.Add)];
        }

        return [.. ids.Order()];
    }

    /// <summary>The ledger for one key, as the database has it now or had it at <paramref name="knownAt"/>.</summary>
    public static Book BookFor(this Session session, string key, bool includeUnreviewed = false, DateTimeOffset? knownAt = null)
    {
        var rows = session.Query<(long Id, int Version, string Status, string Terms)>(
            $"""
            select h.id, h.version, s.status, r.terms
            from heads h
            join states s on s.id = (select max(id) from states where memo_id = h.id and created_at <= @at)
            join revisions r on r.id = s.revision_id
            where h.id {session.Dialect.In("@ids")} and s.status <> 'rejected' and s.status <> 'superseded'
            """,
            new { ids = session.FamilyOf([key]), at = (knownAt ?? DateTimeOffset.MaxValue).Stamp() }
        );
        return new Book(
            rows.Select(r => new FiledMemo(
                r.Id,
                MemoJson.Read<Memo>(r.Terms),
                MemoStatus.IsPublished(r.Status) ? Standing.Approved : Standing.Doubted,
                r.Version
            )),
            includeUnreviewed
        );
    }
}
