using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Files;

namespace MemoPipeline.Ingest.Intake;

/// <summary>What a zip, an mbox or an e-mail holds, including the parts that are passed over or refused.</summary>
internal sealed class ContainerContents(string source)
{
    public const string Inside = " > ";

    public List<IncomingFile> Files { get; } = [];

    /// <summary>The memos that an e-mail announces or links to, by number. The links themselves are never followed.</summary>
    public Dictionary<int, ListedMemo> Listed { get; } = [];

    /// <summary>What is wrong with it as a whole: parts that were refused, or that there is nothing in it.</summary>
    public string? Fault { get; set; }

    public bool HoldsAnything => Listed.Count > 0 || Files.Exists(file => file.Content is not null);

    public string SourceOf(string path) => source + Inside + path;
}
