using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Ledger.References;

namespace MemoPipeline.Ingest.Processing;

/// <summary>Stores what was found in a file, and ends the work on it.</summary>
internal static class Saving
{
    public static List<FileResult> Save(Session session, ReadFile read)
    {
        var (file, found) = (read.File, read.Found);
        if (session.FileById(file.Id)!.Status != FileStatus.Pending)
        {
            return [new FileResult(file.Source, Fate.Duplicate)];
        }

        var unfinished = found.Error is null ? session.ReplaceBeginningsOf(file) : null;
        return found switch
        {
            { Memos: not null } => SaveMemos(session, file, read.Readings, unfinished),
            { Listing: { } listing } => [SaveListing(session, file, listing)],
            { Reference: { } reference } => [SaveReference(session, file, reference)],
            { Contents: { } contents } => SaveContents(session, file, contents),
            { PassedOver: { } reason } => [PassOver(session, file, reason)],
            _ => [Fail(session, file, found.Error)],
        };
    }

    private static List<FileResult> SaveMemos(Session session, StoredFile file, List<Reading> readings, Head? unfinished)
    {
        var filed = readings.ConvertAll(reading => session.File(file.Id, reading, reading.Part == 0 ? unfinished : null));
        session.Finish(file.Id, FileStatus.Extracted, memoId: filed[0].MemoId);
        filed[1..].ForEach(further => session.AddFurtherMemo(file.Id, further.MemoId));
        return filed.ConvertAll(memo => new FileResult(file.Source, memo.Joined ? Fate.Copy : Fate.Memo)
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
        return new FileResult(file.Source, Fate.Listing) { Listing = listing };
    }

    private static FileResult SaveReference(Session session, StoredFile file, Reference reference)
    {
        session.AddReference(file, reference);
        return new FileResult(file.Source, Fate.Reference);
    }

    private static List<FileResult> SaveContents(Session session, StoredFile file, Contents contents)
    {
        contents.Files.ForEach(part => session.Receive(part));
        session.AddToCatalog([.. contents.Numbers.Select(number => new ListedMemo(number, null, null, null))]);
        var passedOver = contents
            .Files.Where(part => part.IsPassedOver)
            .Select(part => new FileResult(part.Source, Fate.Ignored) { Reason = part.Refusal });
        if (!contents.HoldsAnything)
        {
            return [Fail(session, file, contents.Fault), .. passedOver];
        }

        session.Finish(file.Id, FileStatus.Unpacked);
        return [new FileResult(file.Source, Fate.Unpacked, contents.Fault), .. passedOver];
    }

    private static FileResult PassOver(Session session, StoredFile file, string reason)
    {
        session.Finish(file.Id, FileStatus.Ignored, reason);
        return new FileResult(file.Source, Fate.Ignored) { Reason = reason };
    }

    private static FileResult Fail(Session session, StoredFile file, string? error)
    {
        session.Finish(file.Id, FileStatus.Failed, error);
        return new FileResult(file.Source, Fate.Failed, error);
    }
}
