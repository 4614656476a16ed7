using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Ledger.References;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Ingest.Processing;

/// <summary>Stores what was found in a file, and ends the work on it.</summary>
internal sealed class FileSaver(Session session)
{
    public List<FileResult> Save(ParsedFile read)
    {
        var (file, content) = (read.File, read.Content);
        var stored = new FileQueue(session).ById(file.Id)!;
        if (stored.Status != FileStatus.Pending)
        {
            return [new FileResult(file.Source, IngestOutcome.Duplicate)];
        }

        // Another e-mail brought the same file while it was being read, and says more about it.
        if (stored.MailNotes != file.MailNotes)
        {
            new FileQueue(session).Release([file.Id]);
            return [];
        }

        var unfinished = content.Error is null ? new UnfinishedFiles(session).ReplaceBeginningsOf(file) : null;
        return content switch
        {
            _ when read.Readings.Count > 0 => SaveMemos(stored, read.Readings, unfinished),
            { Listing: { } listing } => [SaveListing(file, listing)],
            { Reference: { } reference } => [SaveReference(file, reference)],
            { Contents: { } contents } => SaveContents(file, contents),
            { PassedOver: { } reason } => [PassOver(file, reason)],
            _ => [Fail(file, content.Error)],
        };
    }

    private List<FileResult> SaveMemos(StoredFile file, List<MemoReading> readings, MemoState? unfinished)
    {
        var filed = readings.ConvertAll(reading =>
            new MemoFiler(session).File(file, reading, reading.Part == 0 ? unfinished : null)
        );
        new FileQueue(session).Finish(file.Id, FileStatus.Extracted, memoId: filed[0].MemoId);
        if (file.MemoId is { } earlier && earlier != filed[0].MemoId)
        {
            new FileQueue(session).AddFurtherMemo(file.Id, earlier);
        }

        readings.ForEach(reading => new ListingFiler(session).FileCitedBy(reading.Memo));
        filed[1..].ForEach(further => new FileQueue(session).AddFurtherMemo(file.Id, further.MemoId));
        return filed.ConvertAll(memo => new FileResult(file.Source, memo.Joined ? IngestOutcome.Copy : IngestOutcome.Memo)
        {
            MemoId = memo.MemoId,
            Effect = FilingEffect.Of(memo),
        });
    }

    private FileResult SaveListing(StoredFile file, Listing listing)
    {
        new ListingFiler(session).File(listing.Entries, file);
        new FileQueue(session).Finish(
            file.Id,
            FileStatus.Listing,
            warning: listing.Warnings.Count > 0 ? string.Join(' ', listing.Warnings) : null
        );
        return new FileResult(file.Source, IngestOutcome.Listing)
        {
            Listing = listing,
            Effect = FilingEffect.OfDisputes(new ListingFiler(session).DisputedAmong(listing.Entries)),
        };
    }

    private FileResult SaveReference(StoredFile file, ReferenceFile reference)
    {
        new ReferenceFiler(session).File(file, reference);
        return new FileResult(file.Source, IngestOutcome.Reference);
    }

    private List<FileResult> SaveContents(StoredFile file, ContainerContents contents)
    {
        contents.Files.ForEach(part =>
            new FileQueue(session).Receive(part with { SentBy = file.SentBy, SourceName = file.SourceName })
        );
        new ListingFiler(session).File([.. contents.Listed.Values], file);
        var passedOver = contents
            .Files.Where(part => part.IsPassedOver)
            .Select(part => new FileResult(part.Source, IngestOutcome.Ignored) { Reason = part.Refusal });
        if (!contents.HoldsAnything)
        {
            return [Fail(file, contents.Fault), .. passedOver];
        }

        new FileQueue(session).Finish(file.Id, FileStatus.Unpacked);
        return [new FileResult(file.Source, IngestOutcome.Unpacked, contents.Fault), .. passedOver];
    }

    private FileResult PassOver(StoredFile file, string reason)
    {
        new FileQueue(session).Finish(file.Id, FileStatus.Ignored, reason);
        return new FileResult(file.Source, IngestOutcome.Ignored) { Reason = reason };
    }

    private FileResult Fail(StoredFile file, string? error)
    {
        new FileQueue(session).Finish(file.Id, FileStatus.Failed, error);
        return new FileResult(file.Source, IngestOutcome.Failed, error);
    }
}
