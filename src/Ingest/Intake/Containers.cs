using System.IO.Compression;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Files;
using MemoPipeline.Tables;

namespace MemoPipeline.Ingest.Intake;

internal enum ContainerKind
{
    Zip,
    Mail,

    /// <summary>Outlook's own file, .msg.</summary>
    Outlook,

    /// <summary>Outlook's wrapping of a message's parts, winmail.dat.</summary>
    Tnef,
}

/// <summary>What a zip or an e-mail holds, including the parts that are passed over or refused.</summary>
internal sealed class ContainerContents(string source)
{
    public const string Inside = " > ";

    public List<IncomingFile> Files { get; } = [];

    /// <summary>The memos that an e-mail announces or links to, by number. The links themselves are never followed.</summary>
    public Dictionary<int, ListedMemo> Listed { get; } = [];

    /// <summary>What is wrong with it as a whole: parts that were refused, or that there is nothing in it.</summary>
    public string? Fault { get; set; }

    public bool HoldsAnything => Listed.Count > 0 || Files.Exists(file => file.Content is not null);

    public string SourceOf(string path) => source + Inside + path;

    public void Add(string path, byte[] bytes) =>
        Files.Add(FileTypes.ToIncomingFile(Path.GetFileName(path), SourceOf(path), bytes));
}

/// <summary>Opens zips and saved e-mails, in memory.</summary>
internal static class Containers
{
    private const int MostEntries = 20_000;
    private const long LargestUnpacked = 300 * 1024 * 1024;
    private const int DeepestNesting = 3;
    private const int MostRefusalsNamed = 5;

    public static ContainerKind? KindOf(string name, ReadOnlySpan<byte> bytes)
    {
        var extension = FileTypes.Extension(name);
        var isPlainZip =
            bytes.StartsWith("PK\x03\x04"u8)
            && extension is "" or ".pdf"
            && !Workbook.IsWorkbook(bytes)
            && !WordDocumentReader.IsDocx(bytes);
        return bytes switch
        {
            [] => null,
            [0x78, 0x9f, 0x3e, 0x22, ..] => ContainerKind.Tnef,
            _ when extension == ".zip" || isPlainZip => ContainerKind.Zip,
            [0xd0, 0xcf, 0x11, 0xe0, ..] when extension is ".msg" or ".eml" => ContainerKind.Outlook,
            _ when extension is ".eml" or ".msg" or ".mht" => ContainerKind.Mail,
            _ => null,
        };
    }

    /// <summary>The contents, or null if the file is no container.</summary>
    public static ContainerContents? Open(string name, string source, byte[] bytes)
    {
        if (KindOf(name, bytes) is not { } kind)
        {
            return null;
        }

        if (source.AsSpan().Count(ContainerContents.Inside) >= DeepestNesting)
        {
            throw new UserErrorException($"Zips and e-mails are opened {DeepestNesting} deep at most.");
        }

        var contents = new ContainerContents(source);
        try
        {
            Fill(contents, kind, bytes);
        }
        catch (Exception e) when (e is not (UserErrorException or OutOfMemoryException))
        {
            // Three libraries report a malformed file, through many exception types.
            throw new UserErrorException(
                $"The {(kind == ContainerKind.Zip ? "zip" : "e-mail")} is damaged or cut off: {e.Message}",
                e
            );
        }

        var refused = contents
            .Files.Where(f => f.FirstStatus == FileStatus.Failed)
            .Select(f => $"{f.Name}: {f.Refusal}")
            .ToList();
        if (refused.Count > 0)
        {
            contents.Fault = string.Join(' ', refused.Take(MostRefusalsNamed));
        }
        else if (!contents.HoldsAnything)
        {
            contents.Fault =
                kind == ContainerKind.Zip
                    ? "The zip holds no memo or listing."
                    : "The e-mail has no memo attached, pasted or linked.";
        }

        return contents;
    }

    private static void Fill(ContainerContents contents, ContainerKind kind, byte[] bytes)
    {
        if (kind == ContainerKind.Zip)
        {
            Unzip(contents, bytes);
        }
        else
        {
            new MailReader(contents).Read(kind, bytes);
        }
    }

    private static void Unzip(ContainerContents contents, byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        var entries = zip.Entries.Where(e => e.Name.Length > 0).ToList();
        var unpacked = entries.Where(e => FileTypes.ReasonNotToOpen(e.Name) is null).Sum(e =>
            Math.Min(e.Length, DocumentLimits.Bytes)
        );
        if (entries.Count > MostEntries || unpacked > LargestUnpacked)
        {
            throw new UserErrorException(
                $"The zip is past the limit of {MostEntries} files or 300 MB unpacked. Unpack it and ingest the folder."
            );
        }

        contents.Files.AddRange(entries.Select(entry => Unpack(entry, contents.SourceOf(entry.FullName))));
    }

    private static IncomingFile Unpack(ZipArchiveEntry entry, string source)
    {
        if (FileTypes.ReasonNotToOpen(entry.Name) is { } reason)
        {
            return IncomingFile.PassedOver(entry.Name, source, entry.Length, reason);
        }

        if (entry.IsEncrypted || entry.Length > DocumentLimits.Bytes)
        {
            return IncomingFile.Refused(
                entry.Name,
                source,
                entry.Length,
                entry.IsEncrypted ? "The zip is password-protected." : DocumentLimits.TooLarge
            );
        }

        return ZipEntries.Read(entry) is { } bytes
            ? FileTypes.ToIncomingFile(entry.Name, source, bytes)
            : IncomingFile.Refused(
                entry.Name,
                source,
                entry.Length,
                "It fails its checksum (CRC), so the zip is damaged. Get it again."
            );
    }
}
