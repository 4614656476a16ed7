using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Extract.Labelling;

internal static partial class SentenceSplitter
{
    /// <summary>Text that runs on for longer is cut here, and each piece is judged as a sentence.</summary>
    private const int Longest = 1500;
    private const int LongestLabel = 60;

    /// <summary>With more, a line that ends in a colon is the end of a sentence and no label.</summary>
    private const int MostLowerCaseWordsInALabel = 2;

    public static IEnumerable<TextSpan> Split(SourceText source, TextSpan within)
    {
        for (var at = within.Start; at < within.End;)
        {
            var sentence = new TextSpan(at, Math.Max(at + 1, End(source, within with { Start = at })));
            yield return sentence;
            at = sentence.End;
        }
    }

    /// <summary>Where the sentence that starts <paramref name="within"/> ends: at a full stop, a banner, or a line that looks like a label.</summary>
    public static int End(SourceText source, TextSpan within)
    {
        var end = Math.Min(within.End, within.Start + Longest);
        if (Banner().In(source.Flat, within with { End = end }) is { Success: true } banner)
        {
            return banner.End();
        }

        end = Stop().In(source.Flat, within with { End = end }) is { Success: true } stop ? stop.End() : end;
        for (var line = NextLine(within.Start); line > 0; line = NextLine(line))
        {
            if (StartsWithLabel(source, line))
            {
                return line - 1;
            }
        }

        return end;

        int NextLine(int from) => source.Lines.IndexOf('\n', from, Math.Max(0, end - from - 1)) + 1;
    }

    private static bool StartsWithLabel(SourceText source, int line) =>
        Lexicon.LabelShape().In(source.Lines, new TextSpan(line, Math.Min(source.Lines.Length, line + LongestLabel)))
            is { Success: true } label
        && !label.ValueSpan.EndsWith("follows:")
        && label.Value.Split(' ').Count(w => char.IsLower(w[0])) <= MostLowerCaseWordsInALabel;

    [GeneratedRegex(@"\G ?(?:\* ?){2,12}[^*]{1,200}(?: ?\*){2,12}", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Banner();

    // After an abbreviation, only a word that is never part of a name starts a new sentence.
    /// <example>of Alder Inc. The split</example>
    [GeneratedRegex(
        """
            (?:
              (?<!\b(?i:inc|corp|co|ltd|no|cos|bros|st|approx|mr|ms|jan|feb|aug|sept?|oct|nov|dec)|[ .][A-Za-z])\.[)"]?
              |[0-9]\)(?<=Memo\ \#?[0-9]{5}\))
              |(?i:follows|below):
            )(?=\ (?:[A-Z*("$0-9]|[a-z][A-Z])|$)
            |\.(?=
              \ (?:The|This|These|That|Its?|As|On|In|If|Each|No|All|Any|An?|Pursuant|Holders|Shareholders)\ [A-Za-z]
            )
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Stop();
}
