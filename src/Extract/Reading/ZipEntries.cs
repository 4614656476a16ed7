using System.IO.Compression;
using System.IO.Hashing;

namespace MemoPipeline.Extract.Reading;

internal static class ZipEntries
{
    /// <summary>The entry's bytes, or null if they do not match its length and checksum, which .NET does not check.</summary>
    /// <exception cref="InvalidDataException">
    /// It cannot be opened, as with a compression that .NET lacks. It may be sound.
    /// </exception>
    public static byte[]? Read(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        try
        {
            var bytes = new byte[entry.Length];
            stream.ReadExactly(bytes);
            return stream.ReadByte() < 0 && Crc32.HashToUInt32(bytes) == entry.Crc32 ? bytes : null;
        }
        catch (Exception e) when (e is InvalidDataException or EndOfStreamException)
        {
            return null;
        }
    }
}
