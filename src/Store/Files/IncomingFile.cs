namespace MemoPipeline.Store.Files;

/// <summary>A file on its way in. <paramref name="Content"/> is null for one that could not be read, and <see cref="Refusal"/> says why.</summary>
internal sealed record IncomingFile(string Name, string Source, OriginalFile? Content)
{
    public string? Refusal { get; init; }

    /// <summary>The refusal is no fault: the file is of a kind that holds no memo, or is mail from a stranger.</summary>
    public bool IsPassedOver { get; init; }
    public long Size { get; init; } = Content?.Bytes.Length ?? 0;

    /// <summary>The number under which it was fetched.</summary>
    public int? ExpectedNumber { get; init; }

    /// <summary>The account that uploaded it.</summary>
    public string? SentBy { get; init; }

    /// <summary>The source that it came from, as <i>Sources</i> names it.</summary>
    public string? SourceName { get; init; }

    /// <summary>What came with it in an e-mail.</summary>
    public List<MailNote> MailNotes { get; init; } = [];

    /// <summary>An analyst says that it is a memo, whatever it looks like.</summary>
    public bool Insisted { get; init; }

    public FileStatus FirstStatus =>
        this switch
        {
            { IsPassedOver: true } => FileStatus.Ignored,
            { Content: not null } => FileStatus.Pending,
            _ => FileStatus.Failed,
        };

    public IncomingFile With(List<MailNote> notes) =>
        notes.Count == 0 ? this : this with { MailNotes = [.. MailNotes, .. notes] };

    public static IncomingFile PassedOver(string name, string source, long size, string reason) =>
        new(name, source, null)
        {
            Size = size,
            Refusal = reason,
            IsPassedOver = true,
        };

    public static IncomingFile Refused(string name, string source, long size, string reason) =>
        new(name, source, null) { Size = size, Refusal = reason };
}
