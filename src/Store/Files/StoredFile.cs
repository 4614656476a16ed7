namespace MemoPipeline.Store.Files;

internal sealed record StoredFile
{
    public long Id { get; init; }
    public string? Sha256 { get; init; }
    public string Parts { get; init; } = "";
    public string Name { get; init; } = "";
    public string Source { get; init; } = "";
    public string ReceivedAt { get; init; } = "";
    public FileStatus Status { get; init; }
    public string? Error { get; init; }
    public string? Warning { get; init; }
    public int? ExpectedNumber { get; init; }
    public int Attempts { get; init; }
    public long? MemoId { get; init; }
    public long Size { get; init; }
    public string? LeaseUntil { get; init; }
    public string? Holder { get; init; }

    /// <summary>An analyst says that it is a memo, whatever it looks like.</summary>
    public bool Insisted { get; init; }

    /// <summary>The account that uploaded it, or had it read.</summary>
    public string? SentBy { get; init; }
    public string? SourceName { get; init; }

    /// <summary>The <see cref="MailNote"/>s of every e-mail that it came in, as JSON.</summary>
    public string? MailNotes { get; init; }

    public bool IsFromStranger => MailNote.Parse(MailNotes).Exists(note => note.Kind == MailNoteKind.Stranger);

    public bool IsSuspect => Attempts >= FileQueue.AttemptsBeforeIsolation;

    public bool CanBeRetried => Status == FileStatus.Failed && Sha256 is not null;
}
