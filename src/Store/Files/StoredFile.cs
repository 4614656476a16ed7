namespace MemoPipeline.Store.Files;

/// <summary>The values of <c>documents.status</c>.</summary>
internal static class FileStatus
{
    public const string Pending = "pending";
    public const string Extracted = "extracted";
    public const string Listing = "listing";

    /// <summary>OCC's settlements report, or a security master.</summary>
    public const string Reference = "reference";

    /// <summary>A zip or an e-mail, whose contents are documents of their own.</summary>
    public const string Unpacked = "unpacked";
    public const string Failed = "failed";

    /// <summary>It failed, and an analyst has taken it off the list.</summary>
    public const string Dismissed = "dismissed";

    /// <summary>It was passed over as no memo or listing.</summary>
    public const string Ignored = "ignored";

    /// <summary>It was the beginning of a file that has since arrived whole.</summary>
    public const string Replaced = "replaced";

    public static string[] All { get; } =
    [Pending, Extracted, Listing, Reference, Unpacked, Failed, Dismissed, Ignored, Replaced];
}

/// <summary>A file on its way in. <paramref name="Content"/> is null for one that could not be read, and <see cref="Refusal"/> says why.</summary>
internal sealed record IncomingFile(string Name, string Source, OriginalFile? Content)
{
    public string? Refusal { get; init; }

    /// <summary>The refusal is no fault: the file is of a kind that holds no memo.</summary>
    public bool IsPassedOver { get; init; }
    public long Size { get; init; } = Content?.Bytes.Length ?? 0;

    /// <summary>The number under which it was fetched.</summary>
    public int? ExpectedNumber { get; init; }

    public string FirstStatus =>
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
    public long Size { get; init; }
    public string? LeaseUntil { get; init; }
    public string? Holder { get; init; }

    /// <summary>An analyst says that it is a memo, whatever it looks like.</summary>
    public bool Insisted { get; init; }

    public bool IsSuspect => Attempts >= FileQueue.AttemptsBeforeIsolation;

    public bool CanBeRetried => Status == FileStatus.Failed && Sha256 is not null;
}
