using System.Text.Json.Serialization;

namespace MemoPipeline.Store.Memos;

/// <summary>The values of <c>audits.outcome</c>.</summary>
internal enum AuditOutcome
{
    [JsonStringEnumMemberName("due")]
    Due,

    [JsonStringEnumMemberName("confirmed")]
    Confirmed,

    [JsonStringEnumMemberName("corrected")]
    Corrected,
}
