using System.Text;

namespace MemoPipeline.Extract.Wording;

internal static class MarkedQuote
{
    private const int Longest = 400;

    /// <summary>A passage in quotation marks, with the words that raised its doubt between «guillemets».</summary>
    public static string Quote(string text, TextSpan passage, List<TextSpan> marked)
    {
        var (quoted, at) = (new StringBuilder(), passage.Start);
        foreach (var mark in marked.Where(mark => mark.Start >= at && mark.End <= passage.End))
        {
            quoted.Append(text, at, mark.Start - at).Append('\u00ab').Append(text, mark.Start, mark.Length).Append('\u00bb');
            at = mark.End;
        }

        var whole = quoted.Append(text, at, passage.End - at).Replace("\u00bb \u00ab", " ").ToString().Trim();
        return whole.Length <= Longest ? $"\"{whole}\"" : $"\"{whole[..Longest]}...\"";
    }
}
