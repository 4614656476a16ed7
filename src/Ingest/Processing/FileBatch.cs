using MemoPipeline.Store.Files;
using MemoPipeline.Store.Leases;

namespace MemoPipeline.Ingest.Processing;

/// <summary>A stored file that this process has leased, with its bytes.</summary>
internal sealed record LeasedFile(StoredFile File, byte[] Bytes)
{
    /// <summary>It crashes the process that reads it, so it is not read here.</summary>
    public bool CrashesReader { get; init; }
}

/// <summary>Files that go through the pipeline together. They stay leased until the batch is disposed of.</summary>
internal sealed class FileBatch(Database database, List<LeasedFile> files) : IDisposable
{
    private readonly Lease lease = FileQueue.KeepLeased(database, IdsOf(files));

    public List<LeasedFile> Files => files;

    /// <summary>The results of files that need no reading: those already stored, refused or passed over.</summary>
    public List<FileResult> NotRead { get; init; } = [];

    /// <summary>What was read from <see cref="Files"/>, once that is done.</summary>
    public List<ParsedFile> Parsed { get; } = [];

    /// <summary>Lets another worker have the files at once, after a failure that was not theirs.</summary>
    public void HandBack() => lease.GiveUp(session => new FileQueue(session).Release(IdsOf(files)));

    public void Dispose() => lease.Dispose();

    private static long[] IdsOf(List<LeasedFile> files) => [.. files.Select(leased => leased.File.Id)];
}
