namespace MemoPipeline.Store.Memos;

/// <summary>Stored terms, parsed once in a transaction.</summary>
internal sealed class ParsedTerms : TransactionState
{
    private readonly Dictionary<string, Memo> byJson = [];

    public Memo From(string json) => byJson.TryGetValue(json, out var memo) ? memo : byJson[json] = MemoJson.Read<Memo>(json);

    /// <summary>Spares the parsing of terms that were just written.</summary>
    public void Add(string json, Memo terms) => byJson[json] = terms;
}
