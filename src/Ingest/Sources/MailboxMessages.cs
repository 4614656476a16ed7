using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Store.Files;
using MimeKit;

namespace MemoPipeline.Ingest.Sources;

/// <summary>
/// Makes a file of each message of a mailbox. One from a sender who is not listed is kept, but is not read unless an
/// analyst asks.
/// </summary>
internal sealed class MailboxMessages(MailboxSettings settings)
{
    private const int LongestName = 100;

    public IncomingFile Fetched(uint validity, uint uid, byte[] bytes)
    {
        var headers = HeadersOf(bytes);
        var source = $"{MailboxSource.NameOf(settings)}, message {validity}/{uid} from {SendersOf(headers)}";
        return Marked(new IncomingFile(NameOf(headers), source, new OriginalFile(bytes)), headers);
    }

    /// <summary>It has no bytes to be known by, so its source must stay the same when the folder is made again.</summary>
    public IncomingFile TooLarge(HeaderList headers, long size)
    {
        var id = Plain(headers[HeaderId.MessageId] ?? $"of {headers[HeaderId.Date]}");
        var source = $"{MailboxSource.NameOf(settings)}, message {id} from {SendersOf(headers)}";
        return Marked(IncomingFile.Refused(NameOf(headers), source, size, DocumentLimits.TooLarge), headers);
    }

    private static HeaderList HeadersOf(byte[] bytes)
    {
        try
        {
            return HeaderList.Load(new MemoryStream(bytes));
        }
        catch (FormatException)
        {
            return [];
        }
    }

    /// <summary>The addresses in every From line. The names beside them are free text, and count for nothing.</summary>
    private static List<string> AddressesOf(HeaderList headers) =>
        [
            .. headers
                .Where(header => header.Id == HeaderId.From)
                .SelectMany(header =>
                    InternetAddressList.TryParse(header.RawValue, out var list)
                        ? list.Mailboxes.Select(m => m.Address)
                        : ["nobody"]
                ),
        ];

    private static string SendersOf(HeaderList headers) =>
        Plain(string.Join(" and ", AddressesOf(headers).DefaultIfEmpty("nobody")));

    private static string NameOf(HeaderList headers) =>
        (Plain(headers[HeaderId.Subject] ?? "").Replace('/', '-') is [_, ..] subject ? subject : "No subject") + ".eml";

    /// <summary>Angle brackets would be taken for <see cref="ContainerContents.Inside"/>.</summary>
    private static string Plain(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => rune.Value is not ('<' or '>')).Take(LongestName)).Trim();

    private IncomingFile Marked(IncomingFile file, HeaderList headers)
    {
        file = file with { SourceName = MailboxSource.NameOf(settings) };
        if (AddressesOf(headers) is [_, ..] addresses && addresses.TrueForAll(IsListed))
        {
            return file;
        }

        var reason = $"The e-mail is from {SendersOf(headers)}, who is not among the senders of the mailbox {settings.Name}.";
        return file with
        {
            IsPassedOver = true,
            Refusal = $"{reason} {file.Refusal}".TrimEnd(),
            MailNotes = [new MailNote(MailNoteKind.Stranger, "The e-mail's sender", reason)],
        };
    }

    private bool IsListed(string address) =>
        settings.Senders.Exists(sender =>
            sender.StartsWith('@')
                ? address.EndsWith(sender, StringComparison.OrdinalIgnoreCase)
                : address.Equals(sender, StringComparison.OrdinalIgnoreCase)
        );
}
