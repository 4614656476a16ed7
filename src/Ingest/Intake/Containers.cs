using MemoPipeline.Extract.Reading;
using MemoPipeline.Store.Files;
using MemoPipeline.Tables;

namespace MemoPipeline.Ingest.Intake;

internal enum ContainerKind
{
    Zip,

    /// <summary>One message, or a web page saved in the same form (MHTML).</summary>
    Mail,

    /// <summary>Many messages in one file.</summary>
    Mbox,

    /// <summary>Outlook's own file, .msg.</summary>
    Outlook,

    /// <summary>Outlook's wrapping of a message's parts, winmail.dat.</summary>
    Tnef,
}

/// <summary>Recognises and opens zips and saved e-mails, in memory.</summary>
internal static class Containers
{
    private const int DeepestNesting = 4;
    private const int MostRefusalsNamed = 5;

    /// <summary>
    /// The bytes decide. The name counts only where they say nothing, so that a broken file fails as what it was meant to
    /// be.
    /// </summary>
    public static ContainerKind? KindOf(string name, ReadOnlySpan<byte> bytes) =>
        KindOf(bytes) ?? (bytes.IsEmpty || DocumentReader.IsDocument(bytes) ? null : KindByName(name, bytes));

    public static ContainerKind? KindOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0x78, 0x9f, 0x3e, 0x22, ..] => ContainerKind.Tnef,
            [(byte)'P', (byte)'K', 3, 4, ..] => IsOfficeFile(bytes) ? null : ContainerKind.Zip,
            _ when OutlookMessage.IsOne(bytes) => ContainerKind.Outlook,
            _ when MailFile.IsMbox(bytes) => ContainerKind.Mbox,
            _ when MailFile.IsMessage(bytes) => ContainerKind.Mail,
            _ => null,
        };

    /// <summary>The contents, or null if the file is no container.</summary>
    /// <exception cref="NoMemoException">It is a sound e-mail about something else.</exception>
    public static ContainerContents? Open(StoredFile file, byte[] bytes)
    {
        if (KindOf(file.Name, bytes) is not { } kind)
        {
            return null;
        }

        if (file.Source.AsSpan().Count(ContainerContents.Inside) >= DeepestNesting)
        {
            throw new UserErrorException($"Zips and e-mails are opened {DeepestNesting} deep at most.");
        }

        var contents = new ContainerContents(file.Source);
        try
        {
            Fill(contents, kind, bytes, file.Insisted && !file.IsFromStranger);
        }
        catch (Exception e) when (e is not (UserErrorException or OutOfMemoryException))
        {
            // Several libraries report a malformed file, through many exception types.
            var what = kind == ContainerKind.Zip ? "zip" : "e-mail";
            throw new UserErrorException($"The {what} is damaged or cut off: {e.Message}", e);
        }

        var refused = contents
            .Files.Where(f => f.FirstStatus == FileStatus.Failed)
            .Select(f => $"{f.Name}: {f.Refusal}")
            .ToList();
        if (refused.Count > 0)
        {
            contents.Fault = string.Join(' ', refused.Take(MostRefusalsNamed));
        }

        var inherited = MailNote.Parse(file.MailNotes);
        for (var i = 0; i < contents.Files.Count; i++)
        {
            contents.Files[i] = contents.Files[i].With(inherited);
        }

        return contents;
    }

    private static ContainerKind? KindByName(string name, ReadOnlySpan<byte> bytes) =>
        FileTypes.Extension(name) switch
        {
            ".zip" => ContainerKind.Zip,
            ".msg" or ".eml" when OutlookMessage.IsCompoundFile(bytes) => ContainerKind.Outlook,
            ".msg" or ".eml" or ".mht" or ".mhtml" or ".mbox" or ".mbx" => ContainerKind.Mail,
            _ => null,
        };

    /// <summary>Microsoft's and OpenDocument's formats are zips too.</summary>
    private static bool IsOfficeFile(ReadOnlySpan<byte> bytes) =>
        Workbook.IsWorkbook(bytes)
        || WordDocumentReader.IsDocx(bytes)
        || bytes[Math.Min(bytes.Length, 30)..].StartsWith("mimetype"u8)
        || bytes[Math.Min(bytes.Length, 30)..].StartsWith("[Content_Types].xml"u8);

    private static void Fill(ContainerContents contents, ContainerKind kind, byte[] bytes, bool insist)
    {
        if (kind == ContainerKind.Zip)
        {
            ZipReader.Read(contents, bytes);
        }
        else if (kind == ContainerKind.Mbox)
        {
            foreach (var (i, message) in MailFile.MessagesOf(bytes).Index())
            {
                var name = $"message-{i + 1}.eml";
                contents.Files.Add(new IncomingFile(name, contents.SourceOf(name), new OriginalFile(message)));
            }
        }
        else
        {
            new MailReader(contents).Read(MailParts.Of(kind, bytes), insist);
        }
    }
}
