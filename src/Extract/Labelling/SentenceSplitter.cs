using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Extract.Labelling;

internal static partial class SentenceSplitter
{
    private const int Longest = 1500;

    /// <summary>Where the sentence that starts <paramref name="within"/> ends: at a full stop, or before a line that looks like a label.</summary>
    public static int End(SourceText source, Extent within)
    {
        var end = Math.Min(within.End, within.Start + Longest);
        end = Stop().In(source.Flat, within with { End = end }) is { Success: true } stop ? stop.End() : end;
        for (var line = NextLine(within.Start); line > 0; line = NextLine(line))
        {
            if (
                Lexicon.LabelShape().In(source.Lines, new Extent(line, Math.Min(source.Lines.Length, line + 60)))
                    is { Success: true } label
                && !label.ValueSpan.EndsWith("follows:")
                && label.Value.Split(' ').Count(w => char.IsLower(w[0])) < 3
            )
            {
                return line - 1;
            }
        }

        return end;

        int NextLine(int from) => source.Lines.IndexOf('\n', from, Math.Max(0, end - from - 1)) + 1;
    }

    [GeneratedRegex(
        @"(?:(?<!\b(?i:inc|corp|co|ltd|no|cos|bros|st|approx)|[ .][A-Za-z])\.[)""]?|[0-9]\)(?<=Memo #?[0-9]{5}\))|(?i:follows|below):)(?= [A-Z*(""$0-9]|$)",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex Stop();
}
