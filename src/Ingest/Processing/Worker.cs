using System.Diagnostics;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Processing;

internal enum Fate
{
    Memo,
    Copy,
    Duplicate,
    Listing,
    Unpacked,
    Failed,
}

/// <summary>What became of one file.</summary>
internal sealed record FileResult(string Source, Fate Fate, string? Error = null)
{
    public long? MemoId { get; init; }
    public Listing? Listing { get; init; }
    public int Ignored { get; init; }
}

/// <summary>A file that has been read but not yet saved. Exactly one of the optional parts is set.</summary>
internal sealed record ReadFile(
    StoredFile File,
    Reading? Reading = null,
    Listing? Listing = null,
    Contents? Contents = null,
    string? Error = null
);

/// <summary>Works off pending files. Reading happens outside any transaction, and saving a file twice changes nothing.</summary>
internal sealed class Worker(Database database, ModelSource models)
{
    private const int Batch = 20;

    /// <summary>Works until no file can be claimed.</summary>
    public void Drain(Action<FileResult>? report = null, CancellationToken cancel = default)
    {
        while (
            !cancel.IsCancellationRequested
            && database.Read(s => s.HasClaimableFiles())
            && database.Write(s => s.Claim(Batch)) is { Count: > 0 } claimed
        )
        {
            long[] ids = [.. claimed.Select(f => f.Id)];
            using var lease = Lease.OnFiles(database, ids);
            try
            {
                var model = models.Current();
                Save([
                        .. claimed
                            .AsParallel()
                            .AsOrdered()
                            .Select(file => Read(file, database.Read(s => Original.Load(s, file.Parts)), model)),
                    ])
                    .ForEach(report ?? (_ => { }));
            }
            catch (Exception e)
                when (e is StoreUnavailableException or AggregateException { InnerException: StoreUnavailableException })
            {
                lease.GiveUp(s => s.Release(ids));
                throw e as StoreUnavailableException ?? e.InnerException!;
            }
        }
    }

    public static ReadFile Read(StoredFile file, byte[] bytes, ActiveModel model)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            return Containers.Open(file, bytes) is { } contents ? new ReadFile(file, Contents: contents)
                : FileTypes.Extension(file.Name) != ".pdf" && ListingReader.Read(bytes) is { } listing
                    ? new ReadFile(file, Listing: listing)
                : FileTypes.Extension(file.Name) is ".csv" or ".tsv" or ".xlsx"
                && !string.IsNullOrWhiteSpace(TextDecoder.Decode(bytes))
                    ? new ReadFile(
                        file,
                        Error: "The table is not an OCC listing: no header row has the columns number, post date and title."
                    )
                : new ReadFile(file, Readings.From(model.Extractor.Extract(bytes, file.Name), file, model.Name));
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return new ReadFile(file, Error: e is UserErrorException ? e.Message : $"The file could not be read: {e.Message}");
        }
        finally
        {
            Metrics.ReadSeconds.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);
        }
    }

    /// <summary>Saves a batch in one transaction; if some file's terms cannot be stored, it alone fails.</summary>
    public List<FileResult> Save(List<ReadFile> files)
    {
        try
        {
            var results = database.Write(session => files.ConvertAll(file => Save(session, file)));
            results.ForEach(r => Metrics.Documents.Add(1, KeyValuePair.Create<string, object?>("fate", r.Fate.Name())));
            return results;
        }
        catch (Exception e) when (e is not StoreUnavailableException && files is not [{ Error: not null }])
        {
            return files is [var only]
                ? Save([new ReadFile(only.File, Error: $"What was read could not be stored: {e.Message}")])
                : [.. files.SelectMany(file => Save([file]))];
        }
    }

    private static FileResult Save(Session session, ReadFile read)
    {
        var (id, source) = (read.File.Id, read.File.Source);
        if (session.FileById(id)!.Status != FileStatus.Pending)
        {
            return new FileResult(source, Fate.Duplicate);
        }

        if (read.Reading is { } reading)
        {
            var (memoId, joined) = session.File(id, reading);
            session.Finish(id, FileStatus.Extracted, memoId: memoId);
            return new FileResult(source, joined ? Fate.Copy : Fate.Memo) { MemoId = memoId };
        }

        if (read.Listing is { } listing)
        {
            session.AddToCatalog(listing.Entries);
            session.Finish(
                id,
                FileStatus.Listing,
                warning: listing.Warnings.Count > 0 ? string.Join(' ', listing.Warnings) : null
            );
            return new FileResult(source, Fate.Listing) { Listing = listing };
        }

        if (read.Contents is { } contents)
        {
            contents.Files.ForEach(file => session.Receive(file));
            session.AddToCatalog(contents.Numbers.ConvertAll(number => new ListedMemo(number, null, null, null)));
            session.Finish(id, FileStatus.Unpacked);
            var refused = string.Join(
                ' ',
                contents.Files.Where(f => f.Refusal is not null).Take(5).Select(f => $"{f.Name}: {f.Refusal}")
            );
            return new FileResult(source, Fate.Unpacked, refused.Length > 0 ? refused : null) { Ignored = contents.Ignored };
        }

        session.Finish(id, FileStatus.Failed, read.Error);
        return new FileResult(source, Fate.Failed, read.Error);
    }
}
