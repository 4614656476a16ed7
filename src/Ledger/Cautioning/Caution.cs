using System.Text.Json.Serialization;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>The values of a caution's <c>code</c>.</summary>
internal static class CautionCode
{
    public const string AwaitingReview = "awaiting_review";
    public const string MemoWanted = "memo_wanted";
    public const string SecurityChanged = "security_changed";
    public const string SecurityDiffers = "security_differs";
    public const string ListingDiffers = "listing_differs";
    public const string ReferenceDiffers = "reference_differs";
    public const string Conditional = "conditional";
    public const string ComponentExpired = "component_expired";
    public const string Expired = "expired";
    public const string Old = "old";
}

/// <summary>A reason why an answer may be wrong or no longer apply.</summary>
internal sealed record Caution(string Code, int? Memo, string Message)
{
    /// <summary>The first day that it holds for.</summary>
    [JsonIgnore]
    public DateOnly Since { get; init; }

    /// <summary>The first day that it no longer holds for.</summary>
    [JsonIgnore]
    public DateOnly? Until { get; init; }

    /// <summary>It is about a memo that awaits review, and that the question asked to use anyway.</summary>
    [JsonIgnore]
    public bool IsAskedFor { get; init; }

    /// <summary>It shows that a memo must exist which is neither on file nor in a listing.</summary>
    [JsonIgnore]
    public bool ShowsMissingMemo { get; init; }

    /// <summary>One for each cause, in the order found. Of two on one memo, the graver stays.</summary>
    public static List<Caution> Merge(IEnumerable<Caution> cautions) =>
        [
            .. cautions
                .OrderBy(c => c.IsAskedFor)
                .DistinctBy(c => (c.Code, c.Memo, c.Code == CautionCode.AwaitingReview ? null : c.Message)),
        ];
}
