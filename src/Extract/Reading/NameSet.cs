namespace MemoPipeline.Extract.Reading;

/// <summary>A list of a format's names, written with white space between them. "border*" stands for all that start so.</summary>
internal sealed class NameSet
{
    private readonly HashSet<string> whole;
    private readonly string[] starts;

    public NameSet(string names)
    {
        var all = names.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        whole = [.. all];
        starts = [.. all.Where(name => name.EndsWith('*')).Select(name => name[..^1])];
    }

    public bool Has(string name) =>
        whole.Contains(name) || Array.Exists(starts, start => name.StartsWith(start, StringComparison.Ordinal));
}
