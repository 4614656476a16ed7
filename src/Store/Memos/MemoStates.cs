using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Store.Memos;

/// <summary>Reads memos' present states.</summary>
internal sealed class MemoStates(Session session)
{
    public MemoState? ById(long id) => session.First<MemoState>("select * from heads where id = @id", new { id });

    public int NextVersion(int? number) =>
        number is null
            ? 1
            : session.First<int>("select coalesce(max(version), 0) + 1 from heads where number = @number", new { number });

    public List<MemoStatus> StatusesOf(IEnumerable<long> ids) =>
        session.QueryEach<MemoStatus, long>("select status from heads where id in @keys", ids);

    /// <summary>The memos that a memo has taken out of force.</summary>
    public List<MemoState> SupersededBy(long id) =>
        session
            .QueryEach<MemoState, long>("select * from heads where id in @keys order by id", IdsInFamilyOf([FiledMemo.IdKey(id)]))
            .FindAll(state => state.SupersededBy == id);

    public List<long> AllIds() => session.Query<long>("select id from heads order by id");

    public long[] IdsInFamilyOf(IEnumerable<string> keys)
    {
        var (seen, ids) = (new HashSet<string>(), new HashSet<long>());
        for (var frontier = keys.Where(seen.Add).ToList(); frontier.Count > 0;)
        {
            var rows = session.QueryEach<(long Id, string Key), string>(
                "select memo_id, memo_key from memo_keys where memo_id in (select memo_id from memo_keys where memo_key in @keys)",
                frontier
            );
            ids.UnionWith(rows.Select(r => r.Id));
            frontier = [.. rows.Select(r => r.Key).Where(seen.Add)];
        }

        return [.. ids.Order()];
    }
}
