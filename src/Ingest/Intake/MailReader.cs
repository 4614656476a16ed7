using System.Text;
using System.Text.RegularExpressions;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Store.Files;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Intake;

/// <summary>
/// Takes from an e-mail its attachments, the memos pasted into it, and the memos that it announces or links to.
/// Everything else that it shows goes with those files as notes, which <see cref="CoverCheck"/> holds against each memo.
/// </summary>
internal sealed partial class MailReader(ContainerContents contents)
{
    private const string Body = "The e-mail's text";

    private static readonly MailNote CutOff = new(MailNoteKind.Unread, "The end of the e-mail", "It is cut off.");

    private int pastedCount;

    /// <summary>
    /// The files of one message, each with the notes that bear on it, and the notes of the message as a whole.
    /// </summary>
    private sealed record MessageFiles(List<IncomingFile> Files, List<MailNote> Notes, bool HasMemo);

    /// <param name="insist">An analyst says that its text is a memo, if nothing else in it is.</param>
    public void Read(MailParts message, bool insist)
    {
        var (files, notes, _) = FilesOf(message, isAlone: true);
        contents.Files.AddRange(files);
        if (contents.HoldsAnything)
        {
            return;
        }

        if (insist && message.Texts is [[var body, ..], ..])
        {
            contents.Files.Add(Pasted(body) with { Insisted = true });
            return;
        }

        contents.Fault = WhyAMemoMayBeLost(message, notes)
            ?? throw new NoMemoException("The e-mail has no memo attached, pasted or linked.");
    }

    /// <summary>An e-mail that gives nothing is no failure, unless it seems to have been meant to.</summary>
    private static string? WhyAMemoMayBeLost(MailParts message, List<MailNote> notes)
    {
        if (notes.Find(note => note.Kind == MailNoteKind.Unread) is { } unread)
        {
            return $"The e-mail has no memo that could be read. {unread.Place} was not read. {unread.Text}";
        }

        var named = WordsOf(message).Select(text => NamedMemo().Match(text)).FirstOrDefault(match => match.Success);
        return named is null
            ? null
            : $"The e-mail speaks of memo {named.Groups["number"]}, but has no memo attached, pasted or linked.";

        static IEnumerable<string> WordsOf(MailParts parts) =>
            [.. parts.Subjects, .. parts.Texts.Select(text => text[0].Text), .. parts.Forwarded.SelectMany(WordsOf)];
    }

    private static IEnumerable<MailNote> NotesOnNames(MailParts message) =>
        [
            .. message.Subjects.SelectMany(subject => CoverNotes.OfSubject(subject, message.Sent)),
            .. message.Attachments.SelectMany(attachment => CoverNotes.OfFileName(attachment.Name)),
        ];

    /// <param name="isAlone">No message around it has anything that its notes could bear on.</param>
    private MessageFiles FilesOf(MailParts message, bool isAlone)
    {
        var texts = message.Texts.ConvertAll(renderings => new MailText(renderings));
        var attached = message.Attachments.ConvertAll(ToAttachedFile);
        texts.ForEach(text => AddListed(text, message.Sent));
        var forwarded = message.Forwarded.ConvertAll(inner => FilesOf(inner, isAlone: false));

        // An attachment is read here only if there is something beside it that it could bear on.
        var mayBePasted = texts.Exists(text => text.PastedMemo(besideMemo: false) is not null);
        var hasCompany = !isAlone || mayBePasted || attached.Count + forwarded.Count > 1;
        var toJudge = attached.FindAll(a => hasCompany || a.File.Content is null);
        var hasMemo = toJudge.Exists(a => a.IsMemo) || forwarded.Exists(inner => inner.HasMemo);

        List<MailNote> notes = [.. NotesOnNames(message), .. toJudge.SelectMany(a => a.Notes)];
        notes.AddRange(message.IsCutOff ? [CutOff] : []);

        // What a forwarded message says is about its own memos, if it has any.
        notes.AddRange(forwarded.Where(inner => !inner.HasMemo).SelectMany(inner => inner.Notes));

        var (pasted, abovePasted) = (new List<IncomingFile>(), new List<MailNote>());
        foreach (var text in texts)
        {
            if (text.PastedMemo(besideMemo: hasMemo) is { } memo)
            {
                pasted.Add(Pasted(memo));
                abovePasted.AddRange(CoverNotes.Of(Body, MailText.Above(memo), message.Sent));
                notes.AddRange(CoverNotes.Of("Another form of the e-mail's text", text.OnlyInOtherThan(memo), message.Sent));
            }
            else
            {
                notes.AddRange(CoverNotes.Of(Body, text.AsNote(), message.Sent));
            }
        }

        var enclosed = attached.Select(a => WithoutLogo(a, toJudge)).Concat(forwarded.SelectMany(inner => inner.Files));
        var files = pasted.Concat(enclosed.Select(file => file.With(abovePasted))).Select(file => file.With(notes));
        return new MessageFiles([.. files], notes, hasMemo || pasted.Count > 0);
    }

    private static IncomingFile WithoutLogo(AttachedFile attached, List<AttachedFile> judged) =>
        attached is { IsPicture: true, File: { Content: not null } file }
        && judged.Contains(attached)
        && attached is { IsMemo: false, Notes: [] }
            ? IncomingFile.PassedOver(file.Name, file.Source, file.Size, "The picture has next to no text.")
            : attached.File;

    private void AddListed(MailText text, DateOnly? sent)
    {
        foreach (var listed in text.Listed(sent).Where(l => l.Title is not null || !contents.Listed.ContainsKey(l.Number)))
        {
            contents.Listed[listed.Number] = listed;
        }
    }

    private AttachedFile ToAttachedFile(MailAttachment attachment)
    {
        var (name, source) = (Path.GetFileName(attachment.Name), contents.SourceOf(attachment.Name));
        var file = attachment.Damage is { } damage
            ? IncomingFile.Refused(name, source, attachment.Bytes.Length, damage)
            : FileTypes.ByItsBytes(name, source, attachment.Bytes);
        return new AttachedFile(attachment, file);
    }

    private IncomingFile Pasted(MessageBody body)
    {
        // An alert above the memo would be read as a memo of its own.
        var hasAlert = body.Format == BodyFormat.Txt && AlertReader.Read(body.Text, sent: null).Count > 0;
        var text = hasAlert ? AlertReader.WithoutEntries(body.Text) : body.Markup;
        var name = $"message{(++pastedCount > 1 ? $"-{pastedCount}" : "")}{body.Extension}";
        return new IncomingFile(name, contents.SourceOf(name), new OriginalFile(Encoding.UTF8.GetBytes(text)));
    }

    [GeneratedRegex(
        @"\b(?:info)?memo\W{0,4}(?:(?:no|number)\W{1,4})?(?<number>[0-9]{5,6})\b",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex NamedMemo();
}
