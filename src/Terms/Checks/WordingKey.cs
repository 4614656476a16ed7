using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using MemoPipeline.Terms.Statements;

namespace MemoPipeline.Terms.Checks;

/// <summary>What an analyst can accept as harmless: a sentence with its names, symbols and figures masked, for one kind of event.</summary>
internal sealed record WordingKey(MemoEvent Event, string Text)
{
    private const string Limit = " [where ";

    /// <summary>Without what it is limited to. Release 1.1 had no limits, and wordings that it accepted have this key.</summary>
    [JsonIgnore]
    public WordingKey Plain => Text.Split(Limit) is [var words, _] ? new(Event, words) : this;

    /// <summary>The same in every database and on every node.</summary>
    public string Id =>
        field ??= "w" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Event.Name()} {Text}")), 0, 6);

    /// <summary>A wording that speaks of terms is accepted only for memos that treat those terms as this memo does.</summary>
    public WordingKey Where(IEnumerable<Term> terms, Memo memo) =>
        new(Event, $"{Text}{Limit}{string.Join("; ", terms.Select(term => term.BehaviourIn(memo)).Distinct())}]");

    /// <summary>Whether a memo treats the terms as this key's limit says.</summary>
    public bool HoldsFor(Memo memo) =>
        Text.Split(Limit) is not [_, var limit]
        || !limit.TrimEnd(']').Split("; ").Except(Enum.GetValues<Term>().Select(term => term.BehaviourIn(memo))).Any();

    public bool Equals(WordingKey? other) => other?.Event == Event && other.Text == Text;

    public override string ToString() => $"{Event.Name()}: {Text}";

    public override int GetHashCode() => HashCode.Combine(Event, Text);
}
