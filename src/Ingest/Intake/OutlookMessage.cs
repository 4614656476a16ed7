using System.Text;
using Outlook = MsgReader.Outlook.Storage;

namespace MemoPipeline.Ingest.Intake;

/// <summary>Reads a message in Outlook's own file format, .msg.</summary>
internal static class OutlookMessage
{
    private static readonly byte[] PropertyStreamName = Encoding.Unicode.GetBytes("__substg1.0_");

    /// <summary>Old Word and Excel files are of this kind too.</summary>
    public static bool IsCompoundFile(ReadOnlySpan<byte> bytes) => bytes is [0xd0, 0xcf, 0x11, 0xe0, ..];

    public static bool IsOne(ReadOnlySpan<byte> bytes) => IsCompoundFile(bytes) && bytes.IndexOf(PropertyStreamName) >= 0;

    public static MailParts Read(byte[] bytes, int depth)
    {
        using var message = new Outlook.Message(new MemoryStream(bytes));
        return PartsOf(message, depth);
    }

    private static MailParts PartsOf(Outlook.Message message, int depth)
    {
        MailParts.RequireShallow(depth);
        var parts = new MailParts
        {
            Subjects = [message.Subject ?? ""],
            Sent = message.SentOn is { } sent ? DateOnly.FromDateTime(sent.DateTime) : null,
        };
        parts.AddText([
            new(BodyFormat.Html, message.BodyHtml),
            new(BodyFormat.Rtf, message.BodyRtf),
            new(BodyFormat.Txt, message.BodyText),
        ]);
        foreach (var attachment in message.Attachments)
        {
            if (attachment is Outlook.Message forwarded)
            {
                parts.Forwarded.Add(PartsOf(forwarded, depth + 1));
            }
            else if (attachment is Outlook.Attachment { Data: { } bytes } file)
            {
                parts.Attach(file.FileName ?? "attachment", bytes, depth);
            }
            else
            {
                var name = (attachment as Outlook.Attachment)?.FileName ?? "attachment";
                parts.Attachments.Add(new MailAttachment(name, [], "It is only a link to a file, which is not in the e-mail."));
            }
        }

        return parts;
    }
}
