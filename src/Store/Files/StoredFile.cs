namespace MemoPipeline.Store.Files;

/// <summary>The values of <c>documents.status</c>.</summary>
internal static class FileStatus
{
    public const string Pending = "pending";
    public const string Extracted = "extracted";
    public const string Listing = "listing";

    /// <summary>A zip or an e-mail, whose contents are documents of their own.</summary>
    public const string Unpacked = "unpacked";
    public const string Failed = "failed";
}

/// <summary>A file on its way in. <paramref name="Content"/> is null for one that could not be read, and <see cref="Refusal"/> says why.</summary>
internal sealed record Arrival(string Name, string Source, Original? Content)
{
    public string? Refusal { get; init; }
    public long Size { get; init; } = Content?.Bytes.Length ?? 0;

    /// <summary>The number under which it was fetched.</summary>
    public int? ExpectedNumber { get; init; }
}

internal sealed record StoredFile
{
    public long Id { get; init; }
    public string? Sha256 { get; init; }
    public string Parts { get; init; } = "";
    public string Name { get; init; } = "";
    public string Source { get; init; } = "";
    public string ReceivedAt { get; init; } = "";
    public string Status { get; init; } = "";
    public string? Error { get; init; }
    public string? Warning { get; init; }
    public int? ExpectedNumber { get; init; }
    public int Attempts { get; init; }
    public long? MemoId { get; init; }
}
