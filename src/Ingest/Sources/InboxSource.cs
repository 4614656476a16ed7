using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Sources;

namespace MemoPipeline.Ingest.Sources;

/// <summary>Stores what appears in a folder. The folder's files are never changed, moved or deleted.</summary>
internal sealed class InboxSource(Database database, InboxSettings settings, string dataFolder)
{
    private const int Batch = 10;

    /// <summary>How long a file that is visibly unfinished may pause before it is taken as it is.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static string NameOf(string folder) => $"inbox {folder}";

    /// <summary>A line for each file that has not been taken in as it now is, and for each folder that cannot be read.</summary>
    public IEnumerable<string> Outstanding(string folder)
    {
        var faults = new List<string>();
        return [.. Unseen(folder, faults).Select(path => $"{path} {Stamp(path)}\n"), .. faults];
    }

    /// <summary>Returns the number of new documents, and the first fault if there was one. A fault holds up no other file.</summary>
    public (int Stored, string? Error) Scan(string folder, CancellationToken cancel = default)
    {
        var (stored, faults) = (0, new List<string>());
        foreach (var paths in Unseen(folder, faults).Chunk(Batch))
        {
            cancel.ThrowIfCancellationRequested();
            if (paths.Select(path => TryRead(path, faults)).OfType<ReadyFile>().ToList() is { Count: > 0 } ready)
            {
                stored += database.Write(session => ready.Count(file => Store(session, folder, file)));
            }
        }

        database.Write(session => new SourceStates(session).RecordPass(NameOf(folder), stored, faults.FirstOrDefault()));
        return (stored, faults.FirstOrDefault());
    }

    private static bool Store(Session session, string folder, ReadyFile file)
    {
        new SourceStates(session).MarkSeen(file.Path, file.Stamp);
        return new FileQueue(session).Receive(file.Incoming with { SourceName = NameOf(folder) }).IsNew
            && !file.Incoming.IsPassedOver;
    }

    private List<string> Unseen(string folder, List<string> faults)
    {
        var seen = database.Read(s => new SourceStates(s).SeenInboxFiles());
        return [.. DiskFiles.Under(folder, dataFolder, faults).Where(path => seen.GetValueOrDefault(path) != Stamp(path))];
    }

    private sealed record ReadyFile(string Path, string Stamp, IncomingFile Incoming);

    private static string? Stamp(string path) =>
        new FileInfo(path) is { Exists: true } file ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : null;

    private static bool LooksUnfinished(string path, byte[] bytes) =>
        bytes.Length == 0
        || FileTypes.Extension(path) switch
        {
            ".pdf" => DocumentReader.IsPdf(bytes) && !DocumentReader.IsWholePdf(bytes),
            ".zip" or ".docx" => bytes.AsSpan(Math.Max(0, bytes.Length - 66_000)).IndexOf("PK\x05\x06"u8) < 0,
            _ => false,
        };

    /// <summary>Null while the file is still being written, or cannot be read; the next scan tries again.</summary>
    private ReadyFile? TryRead(string path, List<string> faults)
    {
        var stamp = Stamp(path);

        // A file server's clock may be ahead of ours.
        var idle = (database.Clock.GetUtcNow() - File.GetLastWriteTimeUtc(path)).Duration();
        if (stamp is null || idle.TotalSeconds < settings.SettleSeconds)
        {
            return null;
        }

        try
        {
            var incoming = DiskFiles.Read(path, path, named: false);
            return
                Stamp(path) != stamp
                || (idle < Patience && incoming.Content is { } content && LooksUnfinished(path, content.Bytes))
                ? null
                : new ReadyFile(path, stamp, incoming);
        }
        catch (Exception e) when (e is UserErrorException or IOException)
        {
            faults.Add($"{path}: {e.Message}");
            return null;
        }
    }
}
