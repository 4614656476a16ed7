namespace MemoPipeline.Store.Files;

internal enum MailNoteKind
{
    /// <summary>
    /// A subject, a file's name, or a sentence of a cover note. It is held against each memo that came with it.
    /// </summary>
    Words,

    /// <summary>A part that could not be read.</summary>
    Unread,

    /// <summary>The sender is not one of the mailbox's senders.</summary>
    Stranger,
}

/// <summary>
/// Something that a reader of an e-mail would see beside a file in it. It stays with that file, and with the file's parts.
/// </summary>
/// <param name="Place">Where it stands, as the start of a sentence: "The e-mail's subject".</param>
internal sealed record MailNote(MailNoteKind Kind, string Place, string Text)
{
    /// <summary>The words and figures of the text that are not routine in any e-mail, with a bar between them.</summary>
    public string? Unknown { get; init; }

    public static List<MailNote> Parse(string? json) =>
        json is null ? [] : System.Text.Json.JsonSerializer.Deserialize<List<MailNote>>(json, MemoJson.Options)!;

    public static string? ToJson(IEnumerable<MailNote> notes) =>
        notes.Distinct().ToList() is { Count: > 0 } all ? MemoJson.Write(all) : null;
}
