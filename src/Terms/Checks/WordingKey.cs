using System.Security.Cryptography;
using System.Text;

namespace MemoPipeline.Terms.Checks;

/// <summary>What an analyst can accept as harmless: a sentence with its names, symbols and figures masked, for one kind of event.</summary>
internal sealed record WordingKey(MemoEvent Event, string Text)
{
    /// <summary>The same in every database and on every node.</summary>
    public string Id =>
        field ??= "w" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Event.Name()} {Text}")), 0, 6);

    public bool Equals(WordingKey? other) => other?.Event == Event && other.Text == Text;

    public override int GetHashCode() => HashCode.Combine(Event, Text);
}
