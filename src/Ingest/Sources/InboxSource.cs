using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Configuration;
using MemoPipeline.Ingest.Intake;

namespace MemoPipeline.Ingest.Sources;

/// <summary>Stores what appears in a folder. The folder's files are never changed, moved or deleted.</summary>
internal sealed class InboxSource(Database database, Settings settings)
{
    private const int Batch = 10;

    /// <summary>How long a file that is visibly unfinished may pause before it is taken as it is.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static string NameOf(string folder) => $"inbox {folder}";

    /// <summary>Returns the number of new documents, and the first fault if there was one.</summary>
    public (int Stored, string? Error) Scan(string folder, CancellationToken cancel = default)
    {
        var (stored, error) = (0, (string?)null);
        var seen = database.Read(s => s.SeenInboxFiles());
        try
        {
            foreach (
                var paths in DiskFiles
                    .Under(folder, settings.Data)
                    .Where(p => FileTypes.MayBeTaken(p) && seen.GetValueOrDefault(p) != Stamp(p))
                    .Chunk(Batch)
            )
            {
                cancel.ThrowIfCancellationRequested();
                var ready = paths.Select(path => TryRead(path, ref error)).OfType<ReadyFile>().ToList();
                stored +=
                    ready.Count == 0
                        ? 0
                        : database.Write(session =>
                        {
                            ready.ForEach(file => session.MarkSeen(file.Path, file.Stamp));
                            return ready.Count(file => file.Arrival is { } arrival && session.Receive(arrival).IsNew);
                        });
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            error = $"The folder cannot be read: {e.Message}";
        }

        database.Write(session => session.RecordPass(NameOf(folder), stored, error));
        return (stored, error);
    }

    private sealed record ReadyFile(string Path, string Stamp, Arrival? Arrival);

    private static string Stamp(string path) =>
        new FileInfo(path) is { Exists: true } file ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "";

    private static bool LooksUnfinished(string path, byte[] bytes) =>
        bytes.Length == 0
        || FileTypes.Extension(path) switch
        {
            ".pdf" => DocumentReader.IsPdf(bytes) && !DocumentReader.IsWholePdf(bytes),
            ".zip" => bytes.AsSpan(Math.Max(0, bytes.Length - 66_000)).IndexOf("PK\x05\x06"u8) < 0,
            _ => false,
        };

    /// <summary>Null while the file is still being written, or cannot be read; the next scan tries again.</summary>
    private ReadyFile? TryRead(string path, ref string? error)
    {
        var stamp = Stamp(path);

        // A file server's clock may be ahead of ours.
        var idle = (database.Clock.GetUtcNow() - File.GetLastWriteTimeUtc(path)).Duration();
        if (stamp.Length == 0 || idle.TotalSeconds < settings.Inbox.SettleSeconds)
        {
            return null;
        }

        try
        {
            var arrival = DiskFiles.Read(path, path, named: false);
            return
                Stamp(path) != stamp
                || (idle < Patience && arrival?.Content is { } content && LooksUnfinished(path, content.Bytes))
                ? null
                : new ReadyFile(path, stamp, arrival);
        }
        catch (Exception e) when (e is UserErrorException or IOException)
        {
            error ??= $"{path}: {e.Message}";
            return null;
        }
    }
}
