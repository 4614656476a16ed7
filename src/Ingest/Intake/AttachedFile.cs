using MemoPipeline.Extract.Reading;
using MemoPipeline.Holdings.References;
using MemoPipeline.Store.Files;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Intake;

/// <summary>What an attachment means for the memos beside it in one e-mail.</summary>
internal sealed class AttachedFile(MailAttachment attachment, IncomingFile file)
{
    /// <summary>A logo has a name and perhaps a motto.</summary>
    private const int MostWordsInLogo = 6;

    private (bool IsMemo, List<MailNote> Notes)? judged;

    public IncomingFile File => file;

    public bool IsPicture => OcrReader.IsPicture(attachment.Bytes) || attachment.Bytes.AsSpan().StartsWith("GIF8"u8);

    /// <summary>It is a memo, or a file that may hold some. Asking reads it.</summary>
    public bool IsMemo => (judged ??= Judge()).IsMemo;

    /// <summary>What it says, if it is no memo, or else that it could not be read. Asking reads it.</summary>
    public List<MailNote> Notes => (judged ??= Judge()).Notes;

    private (bool, List<MailNote>) Judge()
    {
        var bytes = attachment.Bytes;
        if (attachment.Damage is not null)
        {
            return (false, [Unread(attachment.Damage)]);
        }

        if (Containers.KindOf(bytes) is ContainerKind.Zip or ContainerKind.Mbox)
        {
            return (true, []);
        }

        if (bytes.Length == 0 || SettlementsReport.IsReport(bytes) || FileTypes.IsListing(bytes))
        {
            return (false, []);
        }

        try
        {
            var text = TextOf(bytes);
            var isMemo = MemoDetector.HoldsMemo(text.Flat) && !MailText.IsCoverNote(text.Flat);
            var isLogo = IsPicture && text.Flat.Split(' ').Length <= MostWordsInLogo && !CoverWords.Warns(text.Flat);
            return (isMemo, isMemo || isLogo ? [] : CoverNotes.Of($"The attachment {attachment.Name}", text.Original));
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            var isIcon = IsPicture && bytes.Length < FileTypes.SmallestPictureOfText;
            return (false, isIcon ? [] : [Unread(e.GetBaseException().Message)]);
        }
    }

    private SourceText TextOf(byte[] bytes)
    {
        if (!DocumentReader.IsDocument(bytes) && TextDecoder.Decode(bytes) is var html && HtmlReader.IsHtml(html))
        {
            return HtmlReader.Read(html).Text;
        }

        // A PDF cannot be interrupted within a page, so it is read on a thread that can be left behind.
        using var limit = new CancellationTokenSource(DocumentLimits.Time);
        var cancel = limit.Token;
        return Task.Run(() => DocumentReader.Read(bytes, file.Name, cancel)).WaitAsync(cancel).GetAwaiter().GetResult();
    }

    private MailNote Unread(string cause) => new(MailNoteKind.Unread, $"The attachment {attachment.Name}", cause);
}
