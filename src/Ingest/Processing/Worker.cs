using MemoPipeline.Ingest.Listings;
using MemoPipeline.Ingest.Telemetry;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Filing;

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

    /// <summary>Why it was passed over.</summary>
    public string? Reason { get; init; }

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

/// <summary>A file that has been read but not yet saved.</summary>
internal sealed record ParsedFile(StoredFile File, FileContent Content, List<MemoReading> Readings)
{
    public static ParsedFile Of(StoredFile file, byte[] bytes, ActiveModel model)
    {
        var content = FileReader.Read(file, bytes, model.Extractor);
        var memos = content.Memos ?? [];
        memos.ForEach(memo => Processing.StoredExtractions.CheckNumber(memo, file));
        return new ParsedFile(file, content, memos.ConvertAll(memo => Processing.StoredExtractions.From(memo, model.Name)));
    }

    public static ParsedFile Failure(StoredFile file, string error) => new(file, new FileContent { Error = error }, []);
}

/// <summary>Works off pending files. Reading happens outside any transaction, and saving a file twice changes nothing.</summary>
internal sealed class Worker(Database database, ModelProvider models)
{
    private const int Batch = 20;

    private const string KillsItsReader =
        $"{FileQueue.SetAside}: reading this document, alone and in a process of its own, kills that process.";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    /// <summary>Works until no file can be leased.</summary>
    public void Drain(Action<FileResult>? report = null, CancellationToken cancel = default)
    {
        using var crashes = new CrashDetector();
        while (!cancel.IsCancellationRequested && database.Read(s => new FileQueue(s).HasFilesToLease()))
        {
            var leased = database.Write(s => new FileQueue(s).LeaseNext(Batch));
            long[] ids = [.. leased.Select(f => f.Id)];
            using var lease = FileQueue.KeepLeased(database, ids);
            try
            {
                Save(Read(leased, crashes)).ForEach(result => report?.Invoke(result));
            }
            catch (StoreUnavailableException)
            {
                lease.GiveUp(s => new FileQueue(s).Release(ids));
                throw;
            }
        }
    }

    /// <summary>Also sees through the files that other processes have in hand now: they finish them, or their leases end.</summary>
    public void Finish(Action<FileResult> report)
    {
        var outstanding = database.Read(s => new FileQueue(s).PendingIds()).ToHashSet();
        while (outstanding.Count > 0)
        {
            database.Write(s => new FileQueue(s).FreeFilesOfTheDead());
            Drain(report);
            outstanding.IntersectWith(database.Read(s => new FileQueue(s).PendingIds()));
            Thread.Sleep(outstanding.Count > 0 ? Pause : TimeSpan.Zero);
        }
    }

    /// <summary>Saves a batch in one transaction; if some file's terms cannot be stored, it alone fails.</summary>
    public List<FileResult> Save(List<ParsedFile> files)
    {
        try
        {
            var results = database.Write(session => files.SelectMany(file => new FileSaver(session).Save(file)).ToList());
            results.ForEach(r => Metrics.Documents.Add(1, KeyValuePair.Create<string, object?>("fate", r.Outcome.Name())));
            return results;
        }
        catch (Exception e)
            when (e is not (StoreUnavailableException or OutOfMemoryException) && files is not [{ Content.Error: not null }])
        {
            return files is [var only]
                ? Save([ParsedFile.Failure(only.File, $"What was read could not be stored: {e.Message}")])
                : [.. files.SelectMany(file => Save([file]))];
        }
    }

    private List<ParsedFile> Read(List<StoredFile> leased, CrashDetector crashes)
    {
        var model = models.Current();
        var loaded = database.Read(s => leased.ConvertAll(file => (File: file, Bytes: OriginalFile.Load(s, file.Parts))));
        var culprits = loaded
            .Where(f => f.File.IsSuspect && crashes.IsCulprit(f.File, f.Bytes))
            .Select(f => f.File.Id)
            .ToHashSet();
        return
        [
            .. loaded
                .AsParallel()
                .AsOrdered()
                .Select(f =>
                    culprits.Contains(f.File.Id)
                        ? ParsedFile.Failure(f.File, KillsItsReader)
                        : ParsedFile.Of(f.File, f.Bytes, model)
                ),
        ];
    }
}
