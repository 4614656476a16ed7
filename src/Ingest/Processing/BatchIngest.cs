using MemoPipeline.Ingest.Intake;

namespace MemoPipeline.Ingest.Processing;

/// <summary>A file to take in. <paramref name="Named"/> means that the user named it, not just its folder.</summary>
internal sealed record InputFile(string Path, bool Named);

/// <summary>Stores and extracts files now. Batches are read on all cores and saved in order, so a run always files memos the same way.</summary>
internal sealed class BatchIngest(Database database, ModelSource models)
{
    private const int FilesInBatch = 25;
    private const long BytesInBatch = 24 * 1024 * 1024;

    private readonly Worker worker = new(database, models);

    public static List<InputFile> Expand(IEnumerable<string> paths, string dataFolder) =>
        [
            .. paths
                .Select(Path.GetFullPath)
                .SelectMany(path =>
                    Directory.Exists(path)
                        ? DiskFiles.Under(path, dataFolder).Select(f => new InputFile(f, false))
                        : [new InputFile(path, true)]
                ),
        ];

    /// <param name="progress">Told how many more files are done.</param>
    public IngestSummary Run(List<InputFile> files, Action<int>? progress = null)
    {
        var summary = new IngestSummary();
        var model = new Lazy<ActiveModel>(models.Current);
        var running = new Queue<Task<Prepared>>();
        foreach (var batch in Batches(files))
        {
            running.Enqueue(Task.Factory.StartNew(() => Load(batch, model), TaskCreationOptions.LongRunning));
            if (running.Count > Environment.ProcessorCount)
            {
                SaveNext();
            }
        }

        while (running.Count > 0)
        {
            SaveNext();
        }

        // What zips and e-mails held, and anything that an interrupted run left.
        worker.Drain(summary.Add);
        summary.CountStatuses(database);
        return summary;

        void SaveNext()
        {
            var prepared = running.Dequeue().GetAwaiter().GetResult();
            Save(prepared, summary);
            progress?.Invoke(prepared.Settled.Count + prepared.Read.Count + prepared.Ignored);
        }
    }

    /// <summary>Takes in files that are already in memory. What a zip or e-mail holds is left for the workers.</summary>
    public IngestSummary Run(List<Arrival> arrivals)
    {
        var summary = new IngestSummary();
        Save(Prepare(arrivals, new Lazy<ActiveModel>(models.Current)), summary);
        summary.CountStatuses(database);
        return summary;
    }

    private sealed record Prepared(List<ReadFile> Read, List<FileResult> Settled, Lease Lease, int Ignored = 0);

    private void Save(Prepared prepared, IngestSummary summary)
    {
        using var lease = prepared.Lease;
        prepared.Settled.Concat(prepared.Read.Count > 0 ? worker.Save(prepared.Read) : []).ToList().ForEach(summary.Add);
        summary.Ignored += prepared.Ignored;
    }

    private static IEnumerable<List<InputFile>> Batches(List<InputFile> files)
    {
        var (batch, bytes) = (new List<InputFile>(), 0L);
        foreach (var (i, file) in files.Index())
        {
            batch.Add(file);
            bytes += new FileInfo(file.Path) is { Exists: true } info ? info.Length : 0;
            if (batch.Count == FilesInBatch || bytes > BytesInBatch || i == files.Count - 1)
            {
                yield return batch;
                (batch, bytes) = ([], 0);
            }
        }
    }

    private Prepared Load(List<InputFile> batch, Lazy<ActiveModel> model)
    {
        var (arrivals, unreadable) = (new List<Arrival>(), new List<FileResult>());
        foreach (var file in batch)
        {
            try
            {
                arrivals.AddRange(DiskFiles.Read(file.Path, file.Path, file.Named) is { } arrival ? [arrival] : []);
            }
            catch (Exception e) when (e is UserErrorException or IOException)
            {
                unreadable.Add(
                    new FileResult(
                        file.Path,
                        Fate.Failed,
                        e is FileNotFoundException or DirectoryNotFoundException ? "There is no such file or folder." : e.Message
                    )
                );
            }
        }

        var prepared = Prepare(arrivals, model);
        return prepared with
        {
            Settled = [.. unreadable, .. prepared.Settled],
            Ignored = batch.Count - arrivals.Count - unreadable.Count,
        };
    }

    private Prepared Prepare(List<Arrival> arrivals, Lazy<ActiveModel> model)
    {
        var stored = database.Write(session => arrivals.ConvertAll(arrival => (Arrival: arrival, File: Store(session, arrival))));
        var settled = stored
            .Where(s => s.File.Status != FileStatus.Pending)
            .Select(s =>
                s.File.Status == FileStatus.Failed
                    ? new FileResult(s.Arrival.Source, Fate.Failed, s.File.Error)
                    : new FileResult(s.Arrival.Source, Fate.Duplicate)
            );
        var pending = stored.FindAll(s => s.File.Status == FileStatus.Pending);
        var lease = Lease.OnFiles(database, [.. pending.Select(s => s.File.Id)]);
        return new Prepared(
            pending.ConvertAll(s => Worker.Read(s.File, s.Arrival.Content!.Bytes, model.Value)),
            [.. settled],
            lease
        );
    }

    private static StoredFile Store(Session session, Arrival arrival)
    {
        var (file, isNew) = session.Receive(arrival, leased: true);
        return isNew ? file : session.Resume(file);
    }
}
