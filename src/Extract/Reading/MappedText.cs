using System.Runtime.InteropServices;
using System.Text;

namespace MemoPipeline.Extract.Reading;

/// <summary>Text that remembers, for each character, its position in the text it was made from.</summary>
internal sealed class MappedText
{
    private readonly List<int>? origins;

    public MappedText(string original) => Text = original;

    private MappedText(string text, List<int> origins) => (Text, this.origins) = (text, origins);

    public string Text { get; }

    public TextSpan ToOriginal(TextSpan at) =>
        at.Length <= 0 || at.Start >= Text.Length
            ? default
            : new(Origin(at.Start), Origin(Math.Min(at.End, Text.Length) - 1) + 1);

    public MappedText Replace(Regex pattern, string replacement) => Replace(pattern, _ => replacement);

    /// <summary>Characters that a replacement keeps stay mapped to their own places; new ones map to where it stands.</summary>
    public MappedText Replace(Regex pattern, Func<string, string> replacement)
    {
        if (!pattern.IsMatch(Text))
        {
            return this;
        }

        var (text, map, next) = (new StringBuilder(Text.Length), new List<int>(Text.Length), 0);
        foreach (var match in pattern.EnumerateMatches(Text))
        {
            Keep(match.Index);
            var end = match.Index + match.Length;
            foreach (var c in replacement(Text.Substring(match.Index, match.Length)))
            {
                text.Append(c);
                map.Add(Origin(Math.Min(next, Math.Max(match.Index, end - 1))));
                next += next < end && Text[next] == c ? 1 : 0;
            }

            next = end;
        }

        Keep(Text.Length);
        return new MappedText(text.ToString(), map);

        void Keep(int until)
        {
            text.Append(Text, next, until - next);
            if (origins is null)
            {
                map.AddRange(Enumerable.Range(next, until - next));
            }
            else
            {
                map.AddRange(CollectionsMarshal.AsSpan(origins)[next..until]);
            }

            next = until;
        }
    }

    private int Origin(int position) => origins is null ? position : origins[Math.Min(position, origins.Count - 1)];
}
