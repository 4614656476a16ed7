using System.Text.Json.Serialization;

namespace MemoPipeline.Store.Recording;

/// <summary>The values of <c>audit_log.action</c>.</summary>
internal enum AuditAction
{
    /// <summary>An older database was upgraded.</summary>
    [JsonStringEnumMemberName("log_started")]
    LogStarted,

    /// <summary>They were published when the log started.</summary>
    [JsonStringEnumMemberName("terms_found")]
    TermsFound,

    [JsonStringEnumMemberName("terms_added")]
    TermsAdded,

    [JsonStringEnumMemberName("terms_corrected")]
    TermsCorrected,

    [JsonStringEnumMemberName("terms_withdrawn")]
    TermsWithdrawn,

    [JsonStringEnumMemberName("terms_superseded")]
    TermsSuperseded,

    [JsonStringEnumMemberName("account_added")]
    AccountAdded,

    [JsonStringEnumMemberName("account_removed")]
    AccountRemoved,

    [JsonStringEnumMemberName("role_changed")]
    RoleChanged,

    [JsonStringEnumMemberName("password_set")]
    PasswordSet,

    [JsonStringEnumMemberName("token_issued")]
    TokenIssued,

    [JsonStringEnumMemberName("tokens_revoked")]
    TokensRevoked,

    [JsonStringEnumMemberName("wording_decided")]
    WordingDecided,

    [JsonStringEnumMemberName("model_trained")]
    ModelTrained,

    [JsonStringEnumMemberName("model_chosen")]
    ModelChosen,

    [JsonStringEnumMemberName("book_saved")]
    BookSaved,

    [JsonStringEnumMemberName("book_deleted")]
    BookDeleted,

    [JsonStringEnumMemberName("break_accepted")]
    BreakAccepted,

    [JsonStringEnumMemberName("backup_downloaded")]
    BackupDownloaded,
}
