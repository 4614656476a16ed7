using System.Text.Json.Serialization;

namespace MemoPipeline.Ledger.Notes;

/// <summary>The values of <c>notices.basis</c>.</summary>
internal enum NoticeBasis
{
    Memo,
    Unreviewed,

    /// <summary>Only the title of a memo that is not on file.</summary>
    Listing,

    /// <summary>A notice on the ordinary root of a security that this root delivers.</summary>
    Inferred,
}

/// <summary>Something that the holder of a root must know, although the answer is right. The JSON of <c>notices[]</c>.</summary>
/// <param name="Until">The last day that it holds for. Null until a memo says.</param>
internal sealed record RootNotice(NoticeKind Kind, int? Memo, DateOnly From, DateOnly? Until, string Message)
{
    [JsonIgnore]
    public NoticeBasis Basis { get; init; }

    public bool Holds(DateOnly day) => From <= day && !(day > Until);
}
