using MemoPipeline.Ingest.Intake;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Leases;

namespace MemoPipeline.Ingest.Processing;

/// <summary>A file to take in. <paramref name="Named"/> means that the user named it, not just its folder.</summary>
internal sealed record InputFile(string Path, bool Named);

/// <summary>Stores and extracts files now. Batches are read on all cores and saved in order, so a run always files memos the same way.</summary>
internal sealed class BatchIngest(Database database, ModelProvider models)
{
    private const int FewestInBatch = 10;
    private const int MostInBatch = 100;
    private const long BytesInBatch = 6 * 1024 * 1024;

    /// <summary>One for each core to read, one being saved, and where cores could stand idle meanwhile, one more.</summary>
    private static readonly int BatchesInHand = Environment.ProcessorCount + Math.Min(2, Environment.ProcessorCount);

    private readonly Worker worker = new(database, models);

    public static List<InputFile> Expand(IEnumerable<string> paths, string dataFolder, List<string> faults) =>
        [
            .. paths
                .Select(Path.GetFullPath)
                .SelectMany(path =>
                    Directory.Exists(path)
                        ? DiskFiles.Under(path, dataFolder, faults).Select(f => new InputFile(f, false))
                        : [new InputFile(path, true)]
                ),
        ];

    /// <param name="progress">Told how many more files are done.</param>
    public IngestSummary Run(List<InputFile> files, Action<int>? progress = null)
    {
        var summary = new IngestSummary();
        var model = new Lazy<ActiveModel>(models.Current);
        database.Write(session => new FileQueue(session).FreeFilesOfTheDead());
        var running = new Queue<Task<Prepared>>();
        foreach (var batch in Batches(files))
        {
            running.Enqueue(Task.Factory.StartNew(() => Load(batch, model), TaskCreationOptions.LongRunning));
            if (running.Count >= BatchesInHand)
            {
                SaveNext();
            }
        }

        while (running.Count > 0)
        {
            SaveNext();
        }

        // What zips and e-mails held, and anything that an interrupted run left.
        worker.Finish(summary.Add);
        summary.CountStatuses(database);
        return summary;

        void SaveNext()
        {
            var prepared = running.Dequeue().GetAwaiter().GetResult();
            Save(prepared, summary);
            progress?.Invoke(prepared.Count);
        }
    }

    /// <summary>Takes in files that are already in memory, with whatever they hold.</summary>
    public IngestSummary Run(List<IncomingFile> incomingFiles)
    {
        var summary = new IngestSummary();
        Save(Prepare(incomingFiles, new Lazy<ActiveModel>(models.Current)), summary);
        if (summary.Results.Exists(result => result.Outcome == IngestOutcome.Unpacked))
        {
            worker.Drain(summary.Add);
        }

        summary.CountStatuses(database);
        return summary;
    }

    private sealed record Prepared(List<ParsedFile> Read, List<FileResult> NotRead, Lease Lease, int Count);

    private void Save(Prepared prepared, IngestSummary summary)
    {
        using var lease = prepared.Lease;
        prepared.NotRead.Concat(prepared.Read.Count > 0 ? worker.Save(prepared.Read) : []).ToList().ForEach(summary.Add);
    }

    private static IEnumerable<List<InputFile>> Batches(List<InputFile> files)
    {
        var (batch, bytes) = (new List<InputFile>(), 0L);
        foreach (var (i, file) in files.Index())
        {
            batch.Add(file);
            bytes += new FileInfo(file.Path) is { Exists: true } info ? info.Length : 0;
            if (batch.Count >= BatchSize(i, files.Count) || bytes > BytesInBatch || i == files.Count - 1)
            {
                yield return batch;
                (batch, bytes) = ([], 0);
            }
        }
    }

    /// <summary>Larger batches need fewer commits. Near a run's start and end they are small, or cores would wait for one.</summary>
    private static int BatchSize(int done, int count) =>
        Math.Clamp(Math.Min(done, count - done) / BatchesInHand, FewestInBatch, MostInBatch);

    private Prepared Load(List<InputFile> batch, Lazy<ActiveModel> model)
    {
        var (incomingFiles, unreadable) = (new List<IncomingFile>(), new List<FileResult>());
        foreach (var file in batch)
        {
            try
            {
                incomingFiles.Add(DiskFiles.Read(file.Path, file.Path, file.Named));
            }
            catch (Exception e) when (e is UserErrorException or IOException)
            {
                unreadable.Add(
                    new FileResult(
                        file.Path,
                        IngestOutcome.Failed,
                        e is FileNotFoundException or DirectoryNotFoundException ? "There is no such file or folder." : e.Message
                    )
                );
            }
        }

        var prepared = Prepare(incomingFiles, model);
        return prepared with { NotRead = [.. unreadable, .. prepared.NotRead], Count = batch.Count };
    }

    private Prepared Prepare(List<IncomingFile> incomingFiles, Lazy<ActiveModel> model)
    {
        var stored = database.Write(session => incomingFiles.ConvertAll(incoming => Store(session, incoming)));
        var inHand = stored.FindAll(s => s.IsInHand);
        var lease = FileQueue.KeepLeased(database, [.. inHand.Select(s => s.File.Id)]);
        return new Prepared(
            inHand.ConvertAll(s => ParsedFile.Of(s.File, s.Incoming.Content!.Bytes, model.Value)),
            [.. stored.Where(s => !s.IsInHand).Select(ResultOf).OfType<FileResult>()],
            lease,
            incomingFiles.Count
        );
    }

    private sealed record Stored(IncomingFile Incoming, StoredFile File, bool IsInHand);

    private static Stored Store(Session session, IncomingFile incoming)
    {
        var (file, isNew) = new FileQueue(session).Receive(incoming, leased: true);
        return new Stored(
            incoming,
            file,
            isNew ? file.Status == FileStatus.Pending : new FileQueue(session).Resume(file) is not null
        );
    }

    /// <summary>Null for a file under suspicion, which the worker will report on.</summary>
    private static FileResult? ResultOf(Stored stored) =>
        stored.File switch
        {
            { CanBeRetried: true } or { Status: FileStatus.Pending, Holder: null } => null,
            { Status: FileStatus.Failed } => new FileResult(stored.Incoming.Source, IngestOutcome.Failed, stored.File.Error),
            { Status: FileStatus.Ignored } =>
                new FileResult(stored.Incoming.Source, IngestOutcome.Ignored) { Reason = stored.File.Error },
            _ => new FileResult(stored.Incoming.Source, IngestOutcome.Duplicate) { MemoId = stored.File.MemoId },
        };
}
