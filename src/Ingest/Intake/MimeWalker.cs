using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using MemoPipeline.Terms.Text;
using MimeKit;
using MimeKit.Tnef;

namespace MemoPipeline.Ingest.Intake;

/// <summary>
/// Sorts the MIME parts of a message into texts, attachments and forwarded messages. Only <see cref="ShowsNothing"/> are
/// dropped.
/// </summary>
internal sealed partial class MimeWalker(MailParts parts)
{
    /// <summary>Signatures, and what Word saves beside a page for its own use.</summary>
    private static readonly string[] ShowsNothing =
    [
        "application/pkcs7-signature",
        "application/x-pkcs7-signature",
        "application/pgp-signature",
        "application/vnd.ms-officetheme",
    ];

    public static MailParts ReadMessage(byte[] bytes, int depth)
    {
        using var message = MimeMessage.Load(new MemoryStream(bytes));
        var parts = PartsOf(message, depth);
        parts.IsCutOff =
            message.Body is Multipart { Boundary: var boundary }
            && bytes.AsSpan().LastIndexOf(Encoding.UTF8.GetBytes($"--{boundary}--")) < 0;
        return parts;
    }

    public static MailParts ReadWinmail(byte[] bytes, int depth)
    {
        if (WinmailCheck.DamageOf(bytes) is { } damage)
        {
            throw new UserErrorException(damage);
        }

        using var wrapping = new TnefPart { Content = new MimeContent(new MemoryStream(bytes)) };
        using var message = wrapping.ConvertToMessage();
        return PartsOf(message, depth);
    }

    private static MailParts PartsOf(MimeMessage message, int depth)
    {
        var parts = new MailParts
        {
            Subjects = [.. message.Headers.Where(header => header.Id == HeaderId.Subject).Select(header => header.Value)],
            Sent = message.Date.Year > 1970 ? DateOnly.FromDateTime(message.Date.DateTime) : null,
        };
        new MimeWalker(parts).Walk(message.Body, depth);
        return parts;
    }

    private static byte[] BytesOf(MimePart part)
    {
        using var decoded = new MemoryStream();
        part.Content?.DecodeTo(decoded);
        return decoded.ToArray();
    }

    /// <summary>Some programs call any part text, so the bytes must agree.</summary>
    private static bool IsBody(MimeEntity part) =>
        part is TextPart { FileName: null } text
        && (text.IsRichText || ((text.IsHtml || text.IsPlain) && !FileTypes.HasSignature(BytesOf(text))));

    private static MessageBody BodyOf(TextPart part) =>
        part switch
        {
            { IsHtml: true } => new MessageBody(BodyFormat.Html, TextOf(part)),
            { IsRichText: true } => new MessageBody(BodyFormat.Rtf, part.Text),
            _ => new MessageBody(BodyFormat.Txt, Unflowed(part)),
        };

    /// <summary>A part that names no character set, or wrongly says ASCII, is decoded as any text file is.</summary>
    private static string TextOf(TextPart part) =>
        part.ContentType.Charset?.ToLowerInvariant() is null or "us-ascii" or "iso-8859-1"
            ? TextDecoder.Decode(BytesOf(part))
            : part.Text;

    // With DelSp, a line may break inside a word or a number.
    private static string Unflowed(TextPart part) =>
        part.IsFlowed && "yes".Equals(part.ContentType.Parameters["delsp"], StringComparison.OrdinalIgnoreCase)
            ? SoftBreak().Replace(TextOf(part), "")
            : TextOf(part);

    /// <summary>
    /// A browser saves each style sheet as a part of its own. The page needs it back, as it may hide or strike out text.
    /// </summary>
    private static MessageBody WithStyles(MessageBody page, List<TextPart> sheets)
    {
        return new MessageBody(page.Format, LinkTag().Replace(page.Markup, link => StyleFor(link) ?? link.Value));

        string? StyleFor(Match link)
        {
            var address = WebUtility.HtmlDecode(link.Groups["address"].Value);
            var sheet = sheets.Find(s =>
                s.Headers[HeaderId.ContentLocation]?.Trim() == address || $"cid:{s.ContentId}" == address
            );
            return sheet is null ? null : $"<style{link.Groups["before"]}{link.Groups["after"]}>{TextOf(sheet)}</style>";
        }
    }

    /// <summary>
    /// The texts of one alternative. A page with pictures or styles is a part of several, and the rest are attachments.
    /// </summary>
    private List<MessageBody> RenderingsOf(MimeEntity entity, int depth)
    {
        MailParts.RequireShallow(depth);
        switch (entity)
        {
            case TextPart text when IsBody(text):
                return [BodyOf(text)];
            case MultipartAlternative alternatives:
                return [.. alternatives.SelectMany(alternative => RenderingsOf(alternative, depth + 1))];
            case MultipartRelated { Root: { } root } related:
                var sheets = related.OfType<TextPart>().Where(part => part.ContentType.IsMimeType("text", "css")).ToList();
                var pages = RenderingsOf(root, depth + 1)
                    .ConvertAll(b => b.Format == BodyFormat.Html ? WithStyles(b, sheets) : b);
                var others = related.Except([root, .. sheets]).Where(part => !IsWordsFileList(part));
                others.ToList().ForEach(part => Walk(part, depth + 1));
                return pages;
            default:
                Walk(entity, depth + 1);
                return [];
        }

        static bool IsWordsFileList(MimeEntity part) =>
            part.ContentType.IsMimeType("text", "xml") && part.ContentLocation is not null;
    }

    private void Walk(MimeEntity? entity, int depth)
    {
        MailParts.RequireShallow(depth);
        switch (entity)
        {
            case MultipartAlternative or MultipartRelated { Root: not null }:
            case TextPart when IsBody(entity):
                parts.AddText(RenderingsOf(entity, depth + 1));
                break;
            case Multipart several:
                several.ToList().ForEach(part => Walk(part, depth + 1));
                break;
            case MessagePart { Message: { } forwarded }:
                parts.Forwarded.Add(PartsOf(forwarded, depth + 1));
                break;
            case MimePart part:
                Attach(part, depth);
                break;
        }
    }

    private void Attach(MimePart part, int depth)
    {
        var (name, bytes) = (part.FileName ?? "attachment", BytesOf(part));
        if (ShowsNothing.Contains(part.ContentType.MimeType, StringComparer.OrdinalIgnoreCase) && !FileTypes.HasSignature(bytes))
        {
            return;
        }

        // Only the message says which character set a text file is in.
        if (
            part is TextPart text
            && !FileTypes.HasSignature(bytes)
            && TextOf(text).TrimStart('\ufeff') != TextDecoder.Decode(bytes)
        )
        {
            bytes = Encoding.UTF8.GetBytes(TextOf(text));
        }

        parts.Attach(name, bytes, depth);
    }

    [GeneratedRegex(@" \r?\n>*")]
    private static partial Regex SoftBreak();

    [GeneratedRegex(
        """<link(?<before>\s[^>]*?)href="(?<address>[^">]*)"(?<after>[^>]*?)/?>""",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex LinkTag();
}
