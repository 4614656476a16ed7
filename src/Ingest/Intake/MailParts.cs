using System.Text;
using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Ingest.Intake;

/// <summary>The forms of a message's text, best first: plain text cannot show what is struck out.</summary>
internal enum BodyFormat
{
    Html,
    Rtf,
    Txt,
}

/// <summary>One rendering of a message's text.</summary>
internal sealed record MessageBody(BodyFormat Format, string Markup)
{
    public string Extension => "." + Format.ToString().ToLowerInvariant();

    /// <summary>What a person sees of it.</summary>
    public string Text =>
        field ??= Format switch
        {
            BodyFormat.Html => HtmlReader.Read(Markup).Text.Original,
            BodyFormat.Rtf => DocumentReader.Read(Encoding.UTF8.GetBytes(Markup), Extension).Original,
            _ => Markup,
        };
}

/// <param name="Damage">Why it cannot be read, if that is known without reading it.</param>
internal sealed record MailAttachment(string Name, byte[] Bytes, string? Damage = null);

/// <summary>All that a mail program shows of one message, whichever form it was saved in.</summary>
internal sealed class MailParts
{
    private const int DeepestForwarding = 30;

    public List<string> Subjects { get; init; } = [];

    /// <summary>The day at the sender's place.</summary>
    public DateOnly? Sent { get; init; }

    /// <summary>Each text that is shown, with its alternative renderings.</summary>
    public List<List<MessageBody>> Texts { get; } = [];
    public List<MailAttachment> Attachments { get; } = [];
    public List<MailParts> Forwarded { get; } = [];

    /// <summary>Its last part has no end, so more may have followed.</summary>
    public bool IsCutOff { get; set; }

    public static MailParts Of(ContainerKind kind, byte[] bytes, int depth = 0)
    {
        // Outlook's formats ask for Windows code pages, and any message may hold a winmail.dat.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return kind switch
        {
            ContainerKind.Outlook => OutlookMessage.Read(bytes, depth),
            ContainerKind.Tnef => MimeWalker.ReadWinmail(bytes, depth),
            _ => MimeWalker.ReadMessage(MailFile.AsSent(bytes), depth),
        };
    }

    public static void RequireShallow(int depth)
    {
        if (depth > DeepestForwarding)
        {
            throw new UserErrorException($"The e-mail's parts are nested more than {DeepestForwarding} deep.");
        }
    }

    /// <summary>A file that is itself a message counts as forwarded. If it is damaged, the other parts are still read.</summary>
    public void Attach(string name, byte[] bytes, int depth)
    {
        try
        {
            if (Containers.KindOf(bytes) is { } kind and not (ContainerKind.Zip or ContainerKind.Mbox))
            {
                Forwarded.Add(Of(kind, bytes, depth + 1));
            }
            else
            {
                Attachments.Add(new MailAttachment(name, bytes));
            }
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            Attachments.Add(new MailAttachment(name, bytes, e.Message));
        }
    }

    /// <summary>Outlook also wraps its HTML or plain text in RTF, which then adds nothing to them.</summary>
    public void AddText(IEnumerable<MessageBody> renderings)
    {
        var present = renderings.Where(body => !string.IsNullOrWhiteSpace(body.Markup)).OrderBy(body => body.Format).ToList();
        var own = present.FindAll(body =>
            !IsWrapping(body, @"\fromhtml", BodyFormat.Html) && !IsWrapping(body, @"\fromtext", BodyFormat.Txt)
        );
        if (own.Count > 0)
        {
            Texts.Add(own);
        }

        bool IsWrapping(MessageBody body, string mark, BodyFormat wrapped) =>
            body.Format == BodyFormat.Rtf
            && body.Markup.AsSpan(0, Math.Min(body.Markup.Length, 200)).Contains(mark, StringComparison.Ordinal)
            && present.Exists(other => other.Format == wrapped);
    }
}
