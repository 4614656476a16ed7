using MemoPipeline.Ingest.Processing;
using Microsoft.Extensions.Logging;

namespace MemoPipeline.Operations.Jobs;

/// <summary>The log's entry for one document: a sentence for people, and fields for programs that read JSON logs.</summary>
internal sealed class DocumentLogEntry(FileResult result)
    : List<KeyValuePair<string, object?>>([
        new("Source", result.Source),
        new("Fate", result.Outcome),
        new("MemoId", result.MemoId),
        new("Error", result.Error ?? result.Reason ?? ""),
    ])
{
    public static EventId Event { get; } = new(1, "LogDocument");

    public override string ToString() => $"{result.Source}: {result.Describe()}";
}
