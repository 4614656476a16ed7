using MemoPipeline.Store.Access;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Control;

/// <summary>Who is changing published terms, and how.</summary>
/// <param name="What">A sentence for the record: "Upload of 71071.pdf."</param>
internal sealed record Cause(string Actor, string What)
{
    /// <summary>One person at the site acts, and nobody has confirmed it. A source and the operator's commands are not held to four eyes.</summary>
    public bool IsOnePerson { get; init; }

    public static Cause Of(StoredFile file) =>
        file.SentBy is { } person
            ? new Cause(person, $"Upload of {file.Name}.") { IsOnePerson = true }
            : new Cause(Actors.Pipeline, $"Arrival of {file.Name}{(file.SourceName is null ? "" : $" from {file.SourceName}")}.");
}

/// <summary>What has happened to one memo's published terms.</summary>
internal sealed record PublishedChange(MemoState State, Memo Terms, FeedChange Change, bool WasPublished);
