using MemoPipeline.Extract.Reading;
using MemoPipeline.Store.Files;

namespace MemoPipeline.Ingest.Intake;

/// <summary>Finds and reads files on disk. Nothing here writes, moves or deletes.</summary>
internal static class DiskFiles
{
    /// <summary>The files in a folder and below, in name order. Hidden folders and links to folders are passed over, as is <paramref name="except"/>.</summary>
    /// <param name="faults">Gets a message for each folder that cannot be read.</param>
    public static List<string> Under(string folder, string? except, List<string> faults)
    {
        try
        {
            var below = new DirectoryInfo(folder)
                .GetDirectories()
                .Where(d => d.LinkTarget is null && !d.Name.StartsWith('.') && d.FullName != except);
            return
            [
                .. Directory.GetFiles(folder).Order(StringComparer.Ordinal),
                .. below.OrderBy(d => d.Name, StringComparer.Ordinal).SelectMany(d => Under(d.FullName, except, faults)),
            ];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            faults.Add($"The folder cannot be read: {e.Message}");
            return [];
        }
    }

    /// <param name="named">The user named this very file, so it is taken whatever its type.</param>
    public static IncomingFile Read(string path, string source, bool named)
    {
        var (name, size) = (Path.GetFileName(path), new FileInfo(path).Length);
        if (!named && FileTypes.ReasonNotToOpen(name) is { } reason)
        {
            return IncomingFile.PassedOver(name, source, size, reason);
        }

        if (size > DocumentLimits.Bytes)
        {
            return IncomingFile.Refused(name, source, size, DocumentLimits.TooLarge) with
            {
                IsPassedOver = !named && !FileTypes.IsDocument(name),
            };
        }

        // Opening a named pipe would block, and its size is zero too.
        var bytes = size == 0 && !named ? [] : ReadBytes(path);
        return named ? new IncomingFile(name, source, new OriginalFile(bytes)) : FileTypes.ToIncomingFile(name, source, bytes);
    }

    /// <exception cref="UserErrorException">The file is missing, unreadable or past the size limit.</exception>
    public static byte[] ReadBytes(string path, int limit = DocumentLimits.Bytes, string tooLarge = DocumentLimits.TooLarge)
    {
        try
        {
            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            if (!file.CanSeek)
            {
                return ReadAtMost(file, limit) ?? throw new UserErrorException(tooLarge);
            }

            return file.Length <= limit ? ReadKnownLength(file) : throw new UserErrorException(tooLarge);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UserErrorException(
                Directory.Exists(path) ? "This is a folder, not a file."
                    : !Path.Exists(path) ? "There is no such file."
                    : $"The file cannot be read: {e.Message}",
                e
            );
        }
    }

    /// <summary>All of a stream, or null as soon as it proves longer than <paramref name="limit"/>.</summary>
    public static byte[]? ReadAtMost(Stream stream, long limit)
    {
        using var all = new MemoryStream();
        var buffer = new byte[81920];
        for (int read; all.Length <= limit && (read = stream.Read(buffer)) > 0;)
        {
            all.Write(buffer, 0, read);
        }

        return all.Length <= limit ? all.ToArray() : null;
    }

    private static byte[] ReadKnownLength(FileStream file)
    {
        var bytes = GC.AllocateUninitializedArray<byte>((int)file.Length);
        file.ReadExactly(bytes);
        return bytes;
    }
}
