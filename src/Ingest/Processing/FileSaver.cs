using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.References;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Ingest.Processing;

/// <summary>Stores what was found in a file, and ends the work on it.</summary>
internal static class FileSaver
{
    public static List<FileResult> Save(Session session, ParsedFile read)
    {
        var (file, content) = (read.File, read.Content);
        if (session.FileById(file.Id)!.Status != FileStatus.Pending)
        {
            return [new FileResult(file.Source, IngestOutcome.Duplicate)];
        }

        var unfinished = content.Error is null ? session.ReplaceBeginningsOf(file) : null;
        return content switch
        {
            { Memos: not null } => SaveMemos(session, file, read.Readings, unfinished),
            { Listing: { } listing } => [SaveListing(session, file, listing)],
            { Reference: { } reference } => [SaveReference(session, file, reference)],
            { Contents: { } contents } => SaveContents(session, file, contents),
            { PassedOver: { } reason } => [PassOver(session, file, reason)],
            _ => [Fail(session, file, content.Error)],
        };
    }

    private static List<FileResult> SaveMemos(Session session, StoredFile file, List<MemoReading> readings, MemoState? unfinished)
    {
        var filed = readings.ConvertAll(reading => session.File(file.Id, reading, reading.Part == 0 ? unfinished : null));
        session.Finish(file.Id, FileStatus.Extracted, memoId: filed[0].MemoId);
        filed[1..].ForEach(further => session.AddFurtherMemo(file.Id, further.MemoId));
        return filed.ConvertAll(memo => new FileResult(file.Source, memo.Joined ? IngestOutcome.Copy : IngestOutcome.Memo)
        {
            MemoId = memo.MemoId,
        });
    }

    private static FileResult SaveListing(Session session, StoredFile file, Listing listing)
    {
        session.AddToCatalog(listing.Entries);
        session.Finish(
            file.Id,
            FileStatus.Listing,
            warning: listing.Warnings.Count > 0 ? string.Join(' ', listing.Warnings) : null
        );
        return new FileResult(file.Source, IngestOutcome.Listing) { Listing = listing };
    }

    private static FileResult SaveReference(Session session, StoredFile file, ReferenceFile reference)
    {
        session.AddReference(file, reference);
        return new FileResult(file.Source, IngestOutcome.Reference);
    }

    private static List<FileResult> SaveContents(Session session, StoredFile file, ContainerContents contents)
    {
        contents.Files.ForEach(part => session.Receive(part));
        session.AddToCatalog([.. contents.Numbers.Select(number => new ListedMemo(number, null, null, null))]);
        var passedOver = contents
            .Files.Where(part => part.IsPassedOver)
            .Select(part => new FileResult(part.Source, IngestOutcome.Ignored) { Reason = part.Refusal });
        if (!contents.HoldsAnything)
        {
            return [Fail(session, file, contents.Fault), .. passedOver];
        }

        session.Finish(file.Id, FileStatus.Unpacked);
        return [new FileResult(file.Source, IngestOutcome.Unpacked, contents.Fault), .. passedOver];
    }

    private static FileResult PassOver(Session session, StoredFile file, string reason)
    {
        session.Finish(file.Id, FileStatus.Ignored, reason);
        return new FileResult(file.Source, IngestOutcome.Ignored) { Reason = reason };
    }

    private static FileResult Fail(Session session, StoredFile file, string? error)
    {
        session.Finish(file.Id, FileStatus.Failed, error);
        return new FileResult(file.Source, IngestOutcome.Failed, error);
    }
}
