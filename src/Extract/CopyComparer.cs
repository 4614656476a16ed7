using MemoPipeline.Extract.Reading;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract;

/// <summary>Compares two documents that give the same terms, for words that matter and that only one of them has.</summary>
internal static class CopyComparer
{
    /// <summary>Misread text may have one wrong letter in this many, and still say the same.</summary>
    private const int LettersPerMisreading = 20;

    /// <summary>A doubt about a few characters, such as a date, is looked for with this many more on either side.</summary>
    private const int Context = 20;

    /// <summary>The doubts about what one document says, where the other does not say it too.</summary>
    public static List<CheckResult> OnlyIn(Extraction one, Extraction other)
    {
        var doubts = one.Checks.Doubts().Where(f => f.Code.About == DoubtCategory.Text).ToList();
        var unlisted = one.Unclear.Where(passage => !doubts.Exists(d => d.Passage == passage.Trim()));
        doubts.AddRange(
            unlisted
                .Select(passage =>
                    new CheckResult(FieldPath.Memo, DoubtKind.LeftOver, CheckOutcome.Doubt, passage) { Passage = passage }
                )
                .ToList()
        );
        if (doubts.Count == 0)
        {
            return doubts;
        }

        var (text, isMisread) = (Letters(other.Text), one.IsMisread || other.IsMisread);
        return doubts.FindAll(doubt => !IsRaisedBy(other, doubt) && !Has(text, WordsOf(doubt, one), isMisread));
    }

    // What a picture shows cannot be compared, and two long passages may differ after their quoted beginnings.
    private static bool IsRaisedBy(Extraction other, CheckResult doubt) =>
        doubt.Code != DoubtKind.UnreadInk
        && doubt.Passage is null
        && other.Checks.Exists(f => f.Code == doubt.Code && f.Message == doubt.Message);

    private static string WordsOf(CheckResult doubt, Extraction from)
    {
        if (doubt.Passage is { } passage)
        {
            return Letters(passage);
        }

        return doubt is { Start: { } start, End: { } end } && end > start
            ? Letters(from.Text[Math.Max(0, start - Context)..Math.Min(from.Text.Length, end + Context)])
            : "";
    }

    // A decimal point is the one mark that changes what a passage says.
    private static string Letters(string text)
    {
        var flat = new SourceText(text).Flat;
        return string.Concat(
                flat.Where(
                    (c, i) => char.IsLetterOrDigit(c) || (c == '.' && i + 1 < flat.Length && char.IsAsciiDigit(flat[i + 1]))
                )
            )
            .ToLowerInvariant();
    }

    private static bool Has(string text, string words, bool isMisread)
    {
        if (words.Length == 0 || !isMisread)
        {
            return words.Length > 0 && text.Contains(words, StringComparison.Ordinal);
        }

        var allowed = words.Length / LettersPerMisreading;
        return Enumerable
            .Range(0, Math.Max(0, text.Length - words.Length + 1))
            .Any(at => DiffersAtMost(text.AsSpan(at, words.Length), words, allowed));
    }

    private static bool DiffersAtMost(ReadOnlySpan<char> a, string b, int allowed)
    {
        for (var i = 0; i < a.Length && allowed >= 0; i++)
        {
            allowed -= a[i] == b[i] ? 0 : 1;
        }

        return allowed >= 0;
    }
}
