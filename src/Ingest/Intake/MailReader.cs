using System.Text;
using System.Text.RegularExpressions;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Ledger.Memos;
using MimeKit;
using MimeKit.Tnef;
using Outlook = MsgReader.Outlook.Storage;

namespace MemoPipeline.Ingest.Intake;

/// <summary>Takes from an e-mail its attachments, the memos pasted into it, and the numbers that it links to.</summary>
internal sealed partial class MailReader(ContainerContents contents)
{
    private const int DeepestForwarding = 30;

    private int bodies;

    /// <summary>One rendering of a message's text.</summary>
    private sealed record MessageBody(string Extension, string Text);

    public void Read(ContainerKind kind, byte[] bytes)
    {
        // Outlook's formats ask for Windows code pages, and any message may hold a winmail.dat.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var stream = new MemoryStream(bytes);
        if (kind == ContainerKind.Outlook)
        {
            using var message = new Outlook.Message(stream);
            Walk(message, 0);
        }
        else if (kind == ContainerKind.Tnef)
        {
            using var wrapping = new TnefPart { Content = new MimeContent(stream) };
            Walk(wrapping, 0);
        }
        else
        {
            using var message = MimeMessage.Load(stream);
            Walk(message.Body, 0);
        }
    }

    private static void RequireShallow(int depth)
    {
        if (depth > DeepestForwarding)
        {
            throw new UserErrorException($"The e-mail's parts are nested more than {DeepestForwarding} deep.");
        }
    }

    private static bool IsBody(MimeEntity part) =>
        part is TextPart { FileName: null } text && (text.IsHtml || text.IsPlain || text.IsRichText);

    private static MessageBody BodyOf(TextPart part) =>
        part switch
        {
            { IsHtml: true } => new MessageBody(".html", part.Text),
            { IsRichText: true } => new MessageBody(".rtf", part.Text),
            _ => new MessageBody(".txt", part.IsFlowed ? Unflow(part) : part.Text),
        };

    // With DelSp, a line may break inside a word or a number.
    private static string Unflow(TextPart part) =>
        "yes".Equals(part.ContentType.Parameters["delsp"], StringComparison.OrdinalIgnoreCase)
            ? SoftBreak().Replace(part.Text, "")
            : part.Text;

    private static SourceText TextOf(MessageBody body) =>
        body.Extension switch
        {
            ".html" => HtmlReader.Read(body.Text).Text,
            ".rtf" => WordDocumentReader.ReadRtf(Encoding.UTF8.GetBytes(body.Text)),
            _ => new SourceText(body.Text),
        };

    private void Walk(MimeEntity? entity, int depth)
    {
        RequireShallow(depth);
        switch (entity)
        {
            case TnefPart wrapping:
                WalkAlternatives([.. wrapping.ExtractAttachments()], depth);
                break;
            case MultipartAlternative alternatives:
                WalkAlternatives([.. alternatives], depth);
                break;
            case Multipart parts:
                parts.ToList().ForEach(part => Walk(part, depth + 1));
                break;
            case MessagePart forwarded:
                Walk(forwarded.Message?.Body, depth + 1);
                break;
            case TextPart text when IsBody(text):
                TakeBody([BodyOf(text)]);
                break;
            case MimePart { Content: { } content } part:
                using (var decoded = new MemoryStream())
                {
                    content.DecodeTo(decoded);
                    contents.Add(part.FileName ?? "attachment", decoded.ToArray());
                }

                break;
        }
    }

    private void WalkAlternatives(List<MimeEntity> parts, int depth)
    {
        TakeBody([.. parts.Where(IsBody).Cast<TextPart>().Select(BodyOf)]);
        parts.FindAll(part => !IsBody(part)).ForEach(part => Walk(part, depth + 1));
    }

    private void Walk(Outlook.Message message, int depth)
    {
        RequireShallow(depth);
        MessageBody[] renderings = [new(".html", message.BodyHtml), new(".txt", message.BodyText), new(".rtf", message.BodyRtf)];
        TakeBody([.. renderings.Where(body => !string.IsNullOrWhiteSpace(body.Text))]);
        foreach (var attachment in message.Attachments)
        {
            if (attachment is Outlook.Message forwarded)
            {
                Walk(forwarded, depth + 1);
            }
            else if (attachment is Outlook.Attachment file)
            {
                contents.Add(file.FileName ?? "attachment", file.Data ?? []);
            }
        }
    }

    /// <summary>Of the renderings of one text, HTML comes first: only it shows what is struck out.</summary>
    private void TakeBody(List<MessageBody> renderings)
    {
        var alerts = renderings.SelectMany(body => AlertReader.Read(TextOf(body).Original, null)).ToList();
        alerts.ForEach(alert => contents.Listed[alert.Number] = alert);
        foreach (var link in renderings.SelectMany(body => MemoLink().Matches(body.Text)))
        {
            var number = Numbers.ParseInt(link.Groups[1].ValueSpan);
            contents.Listed.TryAdd(number, new ListedMemo(number, null, null, null));
        }

        if (alerts.Count == 0 && renderings.OrderBy(body => body.Extension != ".html").FirstOrDefault(body => MemoDetector.HoldsMemo(TextOf(body).Flat)) is { } pasted)
        {
            contents.Add($"message{(++bodies > 1 ? $"-{bodies}" : "")}{pasted.Extension}", Encoding.UTF8.GetBytes(pasted.Text));
        }
    }

    // Mail filters rewrite links with their punctuation escaped.
    [GeneratedRegex(@"infomemos(?:\?|%3F|-3F)number(?:=|%3D|-3D)([0-9]{4,6})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex MemoLink();

    [GeneratedRegex(@" \r?\n>*")]
    private static partial Regex SoftBreak();
}
