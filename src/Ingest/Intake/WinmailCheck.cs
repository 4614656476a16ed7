using System.Buffers.Binary;

namespace MemoPipeline.Ingest.Intake;

/// <summary>
/// Checks the lengths and checksums of a winmail.dat (MS-OXTNEF). MimeKit's loose mode passes over damage in silence, and its
/// strict mode also refuses attributes that it merely does not know.
/// </summary>
internal static class WinmailCheck
{
    /// <summary>The signature and a key.</summary>
    private const int FileHeader = 6;

    /// <summary>A level, an identifier and a length. The value and its checksum follow.</summary>
    private const int AttributeHeader = 9;

    private const int Checksum = 2;
    private const uint StartOfAttachment = 0x00069002;
    private const uint AttachmentData = 0x0006800f;
    private const uint AttachmentProperties = 0x00069005;
    private const string CutOff = "The winmail.dat is cut off. Have it sent again.";

    /// <summary>
    /// The message's class, and its original class. The specification says that old programs sum these wrongly.
    /// </summary>
    private static readonly uint[] WronglySummed = [0x00078008, 0x00070600];

    /// <summary>What is wrong with it, or null.</summary>
    public static string? DamageOf(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length <= FileHeader)
        {
            return CutOff;
        }

        // Some servers add a line end.
        var rest = bytes[FileHeader..];
        var awaitsData = false;
        while (rest.ContainsAnyExcept("\r\n\0"u8))
        {
            if (rest[0] is not (1 or 2))
            {
                return "The winmail.dat is damaged: a part of it makes no sense. Have it sent again.";
            }

            var room = rest.Length - AttributeHeader - Checksum;
            if (room < 0 || BinaryPrimitives.ReadUInt32LittleEndian(rest[5..]) > room)
            {
                return CutOff;
            }

            var id = BinaryPrimitives.ReadUInt32LittleEndian(rest[1..]);
            var value = rest.Slice(AttributeHeader, BinaryPrimitives.ReadInt32LittleEndian(rest[5..]));
            rest = rest[(AttributeHeader + value.Length)..];
            if (Sum(value) != BinaryPrimitives.ReadUInt16LittleEndian(rest) && !WronglySummed.Contains(id))
            {
                return "The winmail.dat fails its checksum, so it is damaged. Have it sent again.";
            }

            rest = rest[Checksum..];
            awaitsData = id == StartOfAttachment || (awaitsData && id is not (AttachmentData or AttachmentProperties));
        }

        return awaitsData ? CutOff : null;
    }

    private static ushort Sum(ReadOnlySpan<byte> value)
    {
        ushort sum = 0;
        foreach (var one in value)
        {
            sum += one;
        }

        return sum;
    }
}
