using System.Collections.Concurrent;

namespace MemoPipeline.Extract.Wording;

/// <summary>What follows from a wording alone. Memos are written from templates, so most wordings have been seen before. Thread-safe.</summary>
internal sealed class WordingCache<T>(Func<string, T> work)
{
    private const int Most = 20_000;

    private readonly ConcurrentDictionary<string, T> known = new();

    public T Of(string wording)
    {
        if (known.TryGetValue(wording, out var result))
        {
            return result;
        }

        if (known.Count >= Most)
        {
            known.Clear();
        }

        return known[wording] = work(wording);
    }
}
