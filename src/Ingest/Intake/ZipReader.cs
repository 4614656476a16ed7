using System.IO.Compression;
using System.IO.Hashing;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Store.Files;
using SharpArchive = SharpCompress.Archives.Zip.ZipArchive;

namespace MemoPipeline.Ingest.Intake;

/// <summary>Unpacks a zip. .NET reads the usual compressions, and SharpCompress the others, such as BZip2 and LZMA.</summary>
internal sealed class ZipReader(ContainerContents contents, Lazy<List<SharpCompress.Archives.Zip.ZipArchiveEntry>> sharpEntries)
{
    private const int MostEntries = 20_000;
    private const long LargestUnpacked = 300 * 1024 * 1024;
    private const string FailsChecksum = "It fails its checksum (CRC), so the zip is damaged. Get it again.";

    public static void Read(ContainerContents contents, byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        var entries = zip.Entries.Index().Where(e => e.Item.Name.Length > 0).ToList();
        var toOpen = entries.Take(MostEntries).Select(e => e.Item).Where(IsWorthOpening).ToHashSet();
        if (entries.Count > MostEntries || toOpen.Sum(e => Math.Min(e.Length, DocumentLimits.Bytes)) > LargestUnpacked)
        {
            throw new UserErrorException(
                $"The zip is past the limit of {MostEntries} files or 300 MB unpacked. Unpack it and ingest the folder."
            );
        }

        var reader = new ZipReader(contents, new(() => [.. SharpArchive.Open(new MemoryStream(bytes)).Entries]));
        foreach (var (index, entry) in entries)
        {
            contents.Files.Add(toOpen.Contains(entry) ? reader.Unpack(entry, index) : reader.PassOver(entry));
        }

        contents.Fault = contents.HoldsAnything ? null : "The zip holds no memo or listing.";
    }

    /// <summary>
    /// A name such as "Alder Corp. Split" has no type, although it seems to, so the first bytes get a look too.
    /// </summary>
    private static bool IsWorthOpening(ZipArchiveEntry entry)
    {
        if (FileTypes.ReasonNotToOpen(entry.Name) is null)
        {
            return true;
        }

        try
        {
            using var stream = entry.Open();
            var top = new byte[1024];
            var length = stream.ReadAtLeast(top, top.Length, throwOnEndOfStream: false);
            return !FileTypes.IsHidden(entry.Name) && DocumentReader.IsDocument(top.AsSpan(0, length));
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private IncomingFile PassOver(ZipArchiveEntry entry) =>
        IncomingFile.PassedOver(
            entry.Name,
            contents.SourceOf(entry.FullName),
            entry.Length,
            FileTypes.ReasonNotToOpen(entry.Name)!
        );

    private IncomingFile Unpack(ZipArchiveEntry entry, int index)
    {
        var source = contents.SourceOf(entry.FullName);
        try
        {
            return FileTypes.ByItsBytes(entry.Name, source, BytesOf(entry, index));
        }
        catch (UserErrorException e)
        {
            return IncomingFile.Refused(entry.Name, source, entry.Length, e.Message);
        }
    }

    private byte[] BytesOf(ZipArchiveEntry entry, int index)
    {
        if (entry.IsEncrypted || entry.Length > DocumentLimits.Bytes)
        {
            throw new UserErrorException(entry.IsEncrypted ? "The zip is password-protected." : DocumentLimits.TooLarge);
        }

        try
        {
            return ZipEntries.Read(entry) ?? throw new UserErrorException(FailsChecksum);
        }
        catch (InvalidDataException)
        {
            return InOtherCompression(entry, sharpEntries.Value[index]);
        }
    }

    private static byte[] InOtherCompression(ZipArchiveEntry entry, SharpCompress.Archives.Zip.ZipArchiveEntry same)
    {
        var bytes = new byte[entry.Length];
        try
        {
            using var stream = same.OpenEntryStream();
            stream.ReadExactly(bytes);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // Each decoder has exceptions of its own.
            throw new UserErrorException(
                $"It cannot be unpacked from its compression ({same.CompressionType}): {e.Message.TrimEnd('.')}. "
                    + "Get the zip again, or have it made with the usual compression, Deflate.",
                e
            );
        }

        return Crc32.HashToUInt32(bytes) == entry.Crc32 ? bytes : throw new UserErrorException(FailsChecksum);
    }
}
