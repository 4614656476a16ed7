namespace MemoPipeline.Ingest.Processing;

/// <summary>The tally of one run.</summary>
internal sealed class IngestSummary
{
    private readonly List<long> memoIds = [];
    private readonly Dictionary<Fate, int> fates = [];
    private readonly Dictionary<string, int> statuses = [];
    private int listedRows;

    public int Ignored { get; set; }
    public List<string> Failures { get; } = [];
    public List<string> Warnings { get; } = [];

    public void Add(FileResult result)
    {
        fates[result.Fate] = fates.GetValueOrDefault(result.Fate) + 1;
        memoIds.AddRange(result.Fate == Fate.Memo ? [result.MemoId!.Value] : []);
        Failures.AddRange(result.Error is null ? [] : [$"{result.Source}: {result.Error}"]);
        Warnings.AddRange(result.Listing?.Warnings.Select(warning => $"{result.Source}: {warning}") ?? []);
        (listedRows, Ignored) = (listedRows + (result.Listing?.Entries.Count ?? 0), Ignored + result.Ignored);
    }

    /// <summary>A later memo can change an earlier one's status, so statuses are counted at the end.</summary>
    public void CountStatuses(Database database)
    {
        foreach (var status in database.Read(session => memoIds.Chunk(500).SelectMany(session.StatusesOf).ToList()))
        {
            statuses[status] = statuses.GetValueOrDefault(status) + 1;
        }
    }

    public override string ToString()
    {
        var parts = new List<string>
        {
            $"{memoIds.Count} new memos ({statuses.GetValueOrDefault(MemoStatus.AutoApproved)} approved, {statuses.GetValueOrDefault(MemoStatus.NeedsReview)} for review"
                + (statuses.TryGetValue(MemoStatus.Superseded, out var superseded) ? $", {superseded} superseded)" : ")"),
        };
        parts.AddRange(fates.TryGetValue(Fate.Copy, out var copies) ? [$"{copies} copies of memos on file"] : []);
        parts.AddRange(fates.TryGetValue(Fate.Listing, out var listings) ? [$"{listings} listings ({listedRows} rows)"] : []);
        parts.AddRange(fates.TryGetValue(Fate.Unpacked, out var unpacked) ? [$"{unpacked} zips or e-mails"] : []);
        return $"{string.Join(", ", parts)}, {fates.GetValueOrDefault(Fate.Duplicate)} already stored, {Failures.Count} failed, {Ignored} ignored.";
    }
}
