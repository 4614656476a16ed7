namespace MemoPipeline.Store.Sources;

internal sealed record SourceState
{
    public string Name { get; init; } = "";
    public string? LastSuccessAt { get; init; }
    public string? LastDocumentAt { get; init; }
    public string? LastErrorAt { get; init; }
    public string? LastError { get; init; }
    public bool Blocked { get; init; }

    public bool IsFailing => LastErrorAt.IsAfter(LastSuccessAt ?? "");
}

/// <summary>How each source last fared, and what it has already seen.</summary>
internal sealed class SourceStates(Session session)
{
    public SourceState Of(string name) =>
        session.First<SourceState>("select * from source_states where name = @name", new { name })
        ?? new SourceState { Name = name };

    public void RecordPass(string name, int documents, string? error = null, bool blocked = false)
    {
        var state = Of(name);
        session.Execute("delete from source_states where name = @name", new { name });
        session.Execute(
            "insert into source_states values (@name, @success, @document, @errorAt, @error, @blocked)",
            new
            {
                name,
                success = error is null ? session.Now : state.LastSuccessAt,

                // A source's quiet is counted from its first pass.
                document = documents > 0 ? session.Now : state.LastDocumentAt ?? session.Now,
                errorAt = error is null ? state.LastErrorAt : session.Now,
                error = error ?? state.LastError,
                blocked = blocked ? 1 : 0,
            }
        );
    }

    /// <summary>The size and time that each inbox file had when it was taken in, by path.</summary>
    public Dictionary<string, string> SeenInboxFiles() =>
        session.Query<(string, string)>("select path, stamp from inbox_files").ToDictionary();

    public void MarkSeen(string path, string stamp) =>
        session.Execute(
            "insert into inbox_files (path, stamp) values (@path, @stamp) on conflict (path) do update set stamp = excluded.stamp",
            new { path, stamp }
        );
}
