using MemoPipeline.Ingest.Listings;
using MemoPipeline.Store.Files;

namespace MemoPipeline.Ingest.Processing;

internal enum IngestOutcome
{
    Memo,
    Copy,
    Duplicate,
    Listing,
    Reference,
    Unpacked,
    Ignored,
    Failed,
}

/// <summary>What became of one file, or of one of the memos in it.</summary>
internal sealed record FileResult(string Source, IngestOutcome Outcome, string? Error = null)
{
    public long? MemoId { get; init; }
    public Listing? Listing { get; init; }

    /// <summary>What it did to published terms, as a sentence.</summary>
    public string? Effect { get; init; }

    /// <summary>Why it was passed over.</summary>
    public string? Reason { get; init; }

    /// <summary>For a file that is offered and not leased. Null if it stays pending, and so is reported on later.</summary>
    public static FileResult? WithoutReading(StoredFile file, string source) =>
        file switch
        {
            { CanBeRetried: true } or { Status: FileStatus.Pending, Holder: null } => null,
            { Status: FileStatus.Failed } => new FileResult(source, IngestOutcome.Failed, file.Error),
            { Status: FileStatus.Ignored } => new FileResult(source, IngestOutcome.Ignored) { Reason = file.Error },
            _ => new FileResult(source, IngestOutcome.Duplicate) { MemoId = file.MemoId },
        };

    /// <summary>What became of it, as a sentence.</summary>
    public string Describe() =>
        Outcome switch
        {
            IngestOutcome.Memo => "A new memo.",
            IngestOutcome.Copy => "A copy of a memo on file.",
            IngestOutcome.Duplicate => "Already stored.",
            IngestOutcome.Listing => string.Join(
                ' ',
                [$"A listing of {Terms.Text.Plural.Of(Listing!.Entries.Count, "memo")}.", .. Listing.Warnings]
            ),
            IngestOutcome.Reference => "A settlements report, now held against the ledger.",
            IngestOutcome.Unpacked => $"Unpacked. {Error}".Trim(),
            IngestOutcome.Ignored => $"Passed over. {Reason}",
            _ => $"Failed. {Error}",
        };
}
