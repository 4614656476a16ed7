namespace MemoPipeline.Store.Answers;

/// <summary>Rows by key, each read once. Keys that are known to be needed can be read together.</summary>
internal sealed class BatchedLookup<T>(Func<List<string>, IEnumerable<(string Key, T Row)>> read)
{
    private readonly Dictionary<string, List<T>> rows = [];

    public List<T> this[string key]
    {
        get
        {
            if (!rows.TryGetValue(key, out var found))
            {
                Read([key]);
            }

            return found ?? rows[key];
        }
    }

    public void Read(IEnumerable<string> keys)
    {
        var unread = keys.Where(key => rows.TryAdd(key, [])).ToList();
        foreach (var (key, row) in unread.Count > 0 ? read(unread) : [])
        {
            rows[key].Add(row);
        }
    }
}
