using Dapper;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Store.Upkeep;

/// <summary>The enums that the tables hold as text.</summary>
internal static class StoredEnums
{
    public static void Register()
    {
        SqlMapper.Settings.PreferTypeHandlersForEnums = true;
        SqlMapper.AddTypeHandler(new SpelledEnumHandler<AuditOutcome>());
        SqlMapper.AddTypeHandler(new SpelledEnumHandler<FeedChange>());
        SqlMapper.AddTypeHandler(new SpelledEnumHandler<FileStatus>());
        SqlMapper.AddTypeHandler(new SpelledEnumHandler<MemoStatus>());
        SqlMapper.AddTypeHandler(new SpelledEnumHandler<RevisionAction>());
        SqlMapper.AddTypeHandler(new SpelledEnumHandler<WordingState>());
    }
}
