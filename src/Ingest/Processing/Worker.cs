using MemoPipeline.Ingest.Listings;

namespace MemoPipeline.Ingest.Processing;

internal enum Fate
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
internal sealed record FileResult(string Source, Fate Fate, string? Error = null)
{
    public long? MemoId { get; init; }
    public Listing? Listing { get; init; }

    /// <summary>Why it was passed over.</summary>
    public string? Reason { get; init; }

    /// <summary>What became of it, as a sentence.</summary>
    public string Describe() =>
        Fate switch
        {
            Fate.Memo => "A new memo.",
            Fate.Copy => "A copy of a memo on file.",
            Fate.Duplicate => "Already stored.",
            Fate.Listing => string.Join(
                ' ',
                [$"A listing of {Terms.Text.Plural.Of(Listing!.Entries.Count, "memo")}.", .. Listing.Warnings]
            ),
            Fate.Reference => "A settlements report, now held against the ledger.",
            Fate.Unpacked => $"Unpacked. {Error}".Trim(),
            Fate.Ignored => $"Passed over. {Reason}",
            _ => $"Failed. {Error}",
        };
}

/// <summary>A file that has been read but not yet saved.</summary>
internal sealed record ReadFile(StoredFile File, Found Found, List<Reading> Readings)
{
    public static ReadFile Of(StoredFile file, byte[] bytes, ActiveModel model)
    {
        var found = FileReader.Read(file, bytes, model.Extractor);
        var memos = found.Memos ?? [];
        memos.ForEach(memo => Processing.Readings.CheckNumber(memo, file));
        return new ReadFile(file, found, memos.ConvertAll(memo => Processing.Readings.From(memo, model.Name)));
    }

    public static ReadFile Failure(StoredFile file, string error) => new(file, new Found { Error = error }, []);
}

/// <summary>Works off pending files. Reading happens outside any transaction, and saving a file twice changes nothing.</summary>
internal sealed class Worker(Database database, ModelSource models)
{
    private const int Batch = 20;

    private const string KillsItsReader =
        $"{FileQueue.SetAside}: reading this document, alone and in a process of its own, kills that process.";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    /// <summary>Works until no file can be claimed.</summary>
    public void Drain(Action<FileResult>? report = null, CancellationToken cancel = default)
    {
        using var isolation = new Isolation();
        while (!cancel.IsCancellationRequested && database.Read(s => s.HasClaimableFiles()))
        {
            var claimed = database.Write(s => s.Claim(Batch));
            long[] ids = [.. claimed.Select(f => f.Id)];
            using var lease = Lease.OnFiles(database, ids);
            try
            {
                Save(Read(claimed, isolation)).ForEach(result => report?.Invoke(result));
            }
            catch (StoreUnavailableException)
            {
                lease.GiveUp(s => s.Release(ids));
                throw;
            }
        }
    }

    /// <summary>Also sees through the files that other processes have in hand now: they finish them, or their leases end.</summary>
    public void Finish(Action<FileResult> report)
    {
        var outstanding = database.Read(s => s.PendingFiles()).ToHashSet();
        while (outstanding.Count > 0)
        {
            database.Write(s => s.FreeFilesOfTheDead());
            Drain(report);
            outstanding.IntersectWith(database.Read(s => s.PendingFiles()));
            Thread.Sleep(outstanding.Count > 0 ? Pause : TimeSpan.Zero);
        }
    }

    /// <summary>Saves a batch in one transaction; if some file's terms cannot be stored, it alone fails.</summary>
    public List<FileResult> Save(List<ReadFile> files)
    {
        try
        {
            var results = database.Write(session => files.SelectMany(file => Saving.Save(session, file)).ToList());
            results.ForEach(r => Metrics.Documents.Add(1, KeyValuePair.Create<string, object?>("fate", r.Fate.Name())));
            return results;
        }
        catch (Exception e)
            when (e is not (StoreUnavailableException or OutOfMemoryException) && files is not [{ Found.Error: not null }])
        {
            return files is [var only]
                ? Save([ReadFile.Failure(only.File, $"What was read could not be stored: {e.Message}")])
                : [.. files.SelectMany(file => Save([file]))];
        }
    }

    private List<ReadFile> Read(List<StoredFile> claimed, Isolation isolation)
    {
        var model = models.Current();
        var loaded = database.Read(s => claimed.ConvertAll(file => (File: file, Bytes: Original.Load(s, file.Parts))));
        var culprits = loaded
            .Where(f => f.File.IsSuspect && isolation.IsCulprit(f.File, f.Bytes))
            .Select(f => f.File.Id)
            .ToHashSet();
        return
        [
            .. loaded
                .AsParallel()
                .AsOrdered()
                .Select(f =>
                    culprits.Contains(f.File.Id) ? ReadFile.Failure(f.File, KillsItsReader) : ReadFile.Of(f.File, f.Bytes, model)
                ),
        ];
    }
}
