using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Telemetry;
using MemoPipeline.Store.Files;

namespace MemoPipeline.Ingest.Processing;

/// <summary>
/// The one way from a file to stored memos. Each batch of files goes through three steps:
/// <list type="number">
/// <item><b>Lease.</b> New files are stored and leased (<see cref="Receive"/>), or stored ones are leased (<see cref="LeasePending"/>).</item>
/// <item><b>Read.</b> Each file is parsed and checked, outside any transaction (<see cref="Read"/>).</item>
/// <item><b>Save.</b> The batch is filed in one transaction (<see cref="Save"/>). Saving a file twice changes nothing.</item>
/// </list>
/// Batches are read on all cores and saved in order, so a run always files memos the same way.
/// </summary>
internal sealed class IngestPipeline(Database database, ModelProvider models)
{
    private const int FewestInBatch = 10;
    private const int MostInBatch = 100;
    private const long BytesInBatch = 6 * 1024 * 1024;
    private const string CrashesReader = $"{FileQueue.SetAside}: this file crashed the reader each time that it was tried alone.";

    /// <summary>One for each core to read, one being saved, and where cores could stand idle meanwhile, one more.</summary>
    private static readonly int BatchesInHand = Environment.ProcessorCount + Math.Min(2, Environment.ProcessorCount);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    /// <summary>Takes in files from disk, with whatever they hold, and whatever an interrupted run left.</summary>
    /// <param name="progress">Told how many more files are done.</param>
    public IngestSummary IngestFiles(List<InputFile> files, Action<int>? progress = null)
    {
        var summary = new IngestSummary();
        database.Write(session => new FileQueue(session).FreeFilesOfTheDead());
        Run(InBatches(files).Select(batch => InBackground(() => Read(ReceiveFromDisk(batch)))), summary.Add, progress);
        FinishAllPending(summary.Add);
        summary.CountStatuses(database);
        return summary;
    }

    /// <summary>Takes in files that are already in memory, with whatever they hold.</summary>
    public IngestSummary IngestUploads(List<IncomingFile> uploads)
    {
        var summary = new IngestSummary();
        Run([InBackground(() => Read(Receive(uploads)))], summary.Add);
        if (summary.Results.Exists(result => result.Outcome == IngestOutcome.Unpacked))
        {
            IngestPending(summary.Add);
        }

        summary.CountStatuses(database);
        return summary;
    }

    /// <summary>Takes in the files that sources have stored, until none is left to lease.</summary>
    public void IngestPending(Action<FileResult>? report = null, CancellationToken cancel = default)
    {
        using var crashes = new CrashDetector();

        // Saving a zip or an e-mail stores the files in it, which the next round takes.
        while (HasWork())
        {
            Run(Batches(), result => report?.Invoke(result));
        }

        bool HasWork() => !cancel.IsCancellationRequested && database.Read(session => new FileQueue(session).HasFilesToLease());

        IEnumerable<Task<FileBatch>> Batches()
        {
            while (HasWork())
            {
                var batch = LeasePending(crashes);
                yield return InBackground(() => Read(batch));
            }
        }
    }

    /// <summary>The same, but also waits for the files that other processes have now: they finish them, or their leases end.</summary>
    public void FinishAllPending(Action<FileResult> report)
    {
        var outstanding = database.Read(session => new FileQueue(session).PendingIds()).ToHashSet();
        while (outstanding.Count > 0)
        {
            database.Write(session => new FileQueue(session).FreeFilesOfTheDead());
            IngestPending(report);
            outstanding.IntersectWith(database.Read(session => new FileQueue(session).PendingIds()));
            Thread.Sleep(outstanding.Count > 0 ? Pause : TimeSpan.Zero);
        }
    }

    /// <summary>Keeps a few batches being read, and saves each in turn.</summary>
    private void Run(IEnumerable<Task<FileBatch>> batches, Action<FileResult> report, Action<int>? progress = null)
    {
        var reading = new Queue<Task<FileBatch>>();
        try
        {
            foreach (var batch in batches)
            {
                reading.Enqueue(batch);
                SaveWhileMoreThan(BatchesInHand - 1);
            }

            SaveWhileMoreThan(0);
        }
        finally
        {
            reading.ToList().ForEach(HandBack);
        }

        void SaveWhileMoreThan(int count)
        {
            while (reading.Count > count)
            {
                var batch = reading.Peek().GetAwaiter().GetResult();
                var saved = Save(batch.Parsed);
                reading.Dequeue();
                batch.Dispose();
                batch.NotRead.Concat(saved).ToList().ForEach(report);
                progress?.Invoke(batch.NotRead.Count + batch.Files.Count);
            }
        }
    }

    // Step 1: lease.

    private FileBatch ReceiveFromDisk(List<InputFile> files)
    {
        var (incoming, unreadable) = (new List<IncomingFile>(), new List<FileResult>());
        foreach (var file in files)
        {
            try
            {
                incoming.Add(DiskFiles.Read(file.Path, file.Path, file.Named));
            }
            catch (Exception e) when (e is UserErrorException or IOException)
            {
                var isMissing = e is FileNotFoundException or DirectoryNotFoundException;
                var error = isMissing ? "There is no such file or folder." : e.Message;
                unreadable.Add(new FileResult(file.Path, IngestOutcome.Failed, error));
            }
        }

        var batch = Receive(incoming);
        batch.NotRead.InsertRange(0, unreadable);
        return batch;
    }

    private FileBatch Receive(List<IncomingFile> files)
    {
        var (leased, notRead) = (new List<LeasedFile>(), new List<FileResult>());
        database.Write(session =>
        {
            var queue = new FileQueue(session);
            foreach (var incoming in files)
            {
                var (file, isNew) = queue.Receive(incoming, leased: true);
                if (isNew ? file.Status == FileStatus.Pending : queue.Resume(file) is not null)
                {
                    leased.Add(new LeasedFile(file, incoming.Content!.Bytes));
                }
                else if (FileResult.WithoutReading(file, incoming.Source) is { } result)
                {
                    notRead.Add(result);
                }
            }
        });
        return new FileBatch(database, leased) { NotRead = notRead };
    }

    /// <summary>A file that was in hand at two crashes is first tried in another process.</summary>
    private FileBatch LeasePending(CrashDetector crashes)
    {
        var stored = database.Write(session => new FileQueue(session).LeaseNext(FewestInBatch));
        var files = database.Read(session =>
            stored.ConvertAll(file => new LeasedFile(file, OriginalFile.Load(session, file.Parts)))
        );
        using var meanwhile = new FileBatch(database, files);
        return new FileBatch(
            database,
            files.ConvertAll(f => f with { CrashesReader = f.File.IsSuspect && crashes.IsCulprit(f.File, f.Bytes) })
        );
    }

    // Step 2: read.

    private FileBatch Read(FileBatch batch)
    {
        try
        {
            var model = new Lazy<ActiveModel>(models.Current);
            batch.Parsed.AddRange(
                batch.Files.Select(f =>
                    f.CrashesReader ? ParsedFile.Failure(f.File, CrashesReader) : ParsedFile.Of(f.File, f.Bytes, model.Value)
                )
            );
            return batch;
        }
        catch
        {
            // The attempt stays counted, since a file may be the cause.
            batch.Dispose();
            throw;
        }
    }

    // Step 3: save.

    /// <summary>If some file's terms cannot be stored, it alone fails.</summary>
    private List<FileResult> Save(List<ParsedFile> files)
    {
        if (files.Count == 0)
        {
            return [];
        }

        try
        {
            var results = database.Write(session => files.SelectMany(new FileSaver(session).Save).ToList());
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

    /// <summary>A failure has stopped the run, and this batch was not saved.</summary>
    private static void HandBack(Task<FileBatch> reading)
    {
        Task.WaitAny(reading);
        if (reading.IsCompletedSuccessfully)
        {
            using var batch = reading.Result;
            batch.HandBack();
        }
    }

    private static Task<FileBatch> InBackground(Func<FileBatch> work) =>
        Task.Factory.StartNew(work, TaskCreationOptions.LongRunning);

    /// <summary>
    /// Larger batches need fewer commits, but each core should have several. They start small and grow, since batches of one size
    /// would all be read at the same moment, and leave the cores idle while they are saved.
    /// </summary>
    private static IEnumerable<List<InputFile>> InBatches(List<InputFile> files)
    {
        var most = Math.Clamp(files.Count / (4 * BatchesInHand), FewestInBatch, MostInBatch);
        var (batch, bytes, size) = (new List<InputFile>(), 0L, FewestInBatch);
        foreach (var (i, file) in files.Index())
        {
            batch.Add(file);
            bytes += file.Size;
            if (batch.Count >= size || bytes > BytesInBatch || i == files.Count - 1)
            {
                yield return batch;
                (batch, bytes, size) = ([], 0, Math.Min(most, 2 * size));
            }
        }
    }
}
