using MemoPipeline.Store.Memos;

namespace MemoPipeline.Ingest.Processing;

/// <summary>The tally of one run.</summary>
internal sealed class IngestSummary
{
    private readonly Dictionary<MemoStatus, int> statuses = [];

    public List<FileResult> Results { get; } = [];
    public List<string> Failures { get; } = [];
    public List<string> Warnings { get; } = [];

    public int Count(IngestOutcome outcome) => Results.Count(result => result.Outcome == outcome);

    public void Add(FileResult result)
    {
        Results.Add(result);
        Failures.AddRange(result.Error is null ? [] : [$"{result.Source}: {result.Error}"]);
        Warnings.AddRange(result is { Listing: not null, Effect: { } effect } ? [$"{result.Source}: {effect}"] : []);
        Warnings.AddRange(result.Listing?.Warnings.Select(warning => $"{result.Source}: {warning}") ?? []);
    }

    /// <summary>A later memo can change an earlier one's status, so statuses are counted at the end.</summary>
    public void CountStatuses(Database database)
    {
        var ids = Results.Where(result => result.Outcome == IngestOutcome.Memo).Select(result => result.MemoId!.Value);
        foreach (var status in database.Read(session => new MemoStates(session).StatusesOf(ids)))
        {
            statuses[status] = statuses.GetValueOrDefault(status) + 1;
        }
    }

    public override string ToString()
    {
        var superseded = statuses.TryGetValue(MemoStatus.Superseded, out var count) ? $", {count} superseded" : "";
        var (approved, waiting) = (
            statuses.GetValueOrDefault(MemoStatus.AutoApproved),
            statuses.GetValueOrDefault(MemoStatus.NeedsReview)
        );
        var rows = Results.Sum(result => result.Listing?.Entries.Count ?? 0);
        string?[] parts =
        [
            $"{Count(IngestOutcome.Memo)} new memos ({approved} approved, {waiting} for review{superseded})",
            IfAny(IngestOutcome.Copy, "copies of memos on file"),
            IfAny(IngestOutcome.Listing, $"listings ({rows} rows)"),
            IfAny(IngestOutcome.Reference, "settlements reports"),
            IfAny(IngestOutcome.Unpacked, "zips or e-mails"),
            $"{Count(IngestOutcome.Duplicate)} already stored, {Failures.Count} failed, {Count(IngestOutcome.Ignored)} ignored.",
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    private string? IfAny(IngestOutcome outcome, string what) => Count(outcome) > 0 ? $"{Count(outcome)} {what}" : null;
}
