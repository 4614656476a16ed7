using System.Buffers;

namespace MemoPipeline.Extract.Parsing;

/// <summary>A pattern that is slow to try at every position, and words of which each of its matches has one.</summary>
/// <param name="before">More than a match, and what it looks behind at, can have before its cue.</param>
internal sealed class PrefilteredPattern(Regex pattern, int before, params string[] cues)
{
    /// <summary>More than any match needs after its cue.</summary>
    private const int After = 110;

    private readonly SearchValues<string> search = SearchValues.Create(cues, StringComparison.OrdinalIgnoreCase);

    public Regex Pattern => pattern;

    /// <summary>The matches that the pattern has in the whole stretch.</summary>
    public IEnumerable<Match> AllIn(string text, TextSpan within)
    {
        var done = within.Start;
        for (var at = done; at < within.End && text.AsSpan(at, within.End - at).IndexOfAny(search) is >= 0 and var offset;)
        {
            var cue = at + offset;
            var near = new TextSpan(Math.Max(done, cue - before), Math.Min(within.End, cue + After));
            at = cue + 1;

            // The window may cut a figure short, so it only tells where to look.
            if (
                pattern.IsMatch(text.AsSpan(near.Start, near.Length))
                && pattern.In(text, near with { End = within.End }) is { Success: true } m
            )
            {
                yield return m;
                (done, at) = (m.End(), Math.Max(at, m.End()));
            }
        }
    }
}
