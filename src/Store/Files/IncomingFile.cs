namespace MemoPipeline.Store.Files;

/// <summary>A file on its way in. <paramref name="Content"/> is null for one that could not be read, and <see cref="Refusal"/> says why.</summary>
internal sealed record IncomingFile(string Name, string Source, OriginalFile? Content)
{
    public string? Refusal { get; init; }

    /// <summary>The refusal is no fault: the file is of a kind that holds no memo.</summary>
    public bool IsPassedOver { get; init; }
    public long Size { get; init; } = Content?.Bytes.Length ?? 0;

    /// <summary>The number under which it was fetched.</summary>
    public int? ExpectedNumber { get; init; }

    /// <summary>The account that uploaded it.</summary>
    public string? SentBy { get; init; }

    /// <summary>The source that it came from, as <i>Sources</i> names it.</summary>
    public string? SourceName { get; init; }

    public FileStatus FirstStatus =>
        this switch
        {
            { Content: not null } => FileStatus.Pending,
            { IsPassedOver: true } => FileStatus.Ignored,
            _ => FileStatus.Failed,
        };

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
