using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Store.Memos;

/// <summary>One step in a memo's history: its terms and standing after something was done to it.</summary>
internal sealed record Revision
{
    public long Id { get; init; }
    public long MemoId { get; init; }
    public long ExtractionId { get; init; }
    public string CreatedAt { get; init; } = "";
    public string Actor { get; init; } = "";
    public RevisionAction Action { get; init; }
    public string? Note { get; init; }
    public Standing Standing { get; init; }
    public bool ByAnalyst { get; init; }
    public string? ChangedBy { get; init; }

    /// <summary>A <see cref="Memo"/> as JSON.</summary>
    public string Terms { get; init; } = "";

    /// <summary>A list of <see cref="CheckResult"/> as JSON.</summary>
    public string Doubts { get; init; } = "[]";

    /// <summary>The analyst's choices of <see cref="Relation"/>, by the other memo's key, as JSON.</summary>
    public string? Rulings { get; init; }

    /// <summary>A <see cref="Memos.Proposal"/> as JSON. It changes nothing until a second person confirms it.</summary>
    public string? Proposal { get; init; }

    public static Dictionary<string, Relation> ReadRulings(string? json) =>
        json is null ? [] : MemoJson.Read<Dictionary<string, Relation>>(json);

    public Memo ReadTerms() => MemoJson.Read<Memo>(Terms);

    public List<CheckResult> ReadDoubts() => Doubts == "[]" ? [] : MemoJson.Read<List<CheckResult>>(Doubts);
}
