using System.Text;

namespace MemoPipeline.Extract.Reading;

/// <summary>A page's words, placed as on an upright page; <see cref="Turn"/> leads back to the page as shown.</summary>
internal sealed record PageWords(int Number, double Height, List<PageWord> Words)
{
    public double Width { get; init; }
    public TextRotation Turn { get; init; }

    /// <summary>What else is on the page, in an analyst's words.</summary>
    public List<string> Unread { get; init; } = [];
    public bool HasLargePicture { get; init; }
}

/// <summary>Puts a PDF's words in reading order: lines from the top, a label before its value, and no page furniture.</summary>
internal static partial class PageLayout
{
    /// <summary>A page whose first lines have a subject begins another memo, and its number is no running head.</summary>
    private const int LinesInHeader = 6;

    public static SourceText ToText(List<PageWords> pages)
    {
        var text = new StringBuilder();
        var placed = new List<Located<PageWord>>();
        var unread = new List<Located<string>>();
        foreach (var page in pages)
        {
            var start = text.Length;
            var lines = Lines(page.Words);
            var startsMemo = lines
                .Take(LinesInHeader)
                .Any(line => line[0].Text.StartsWith("subject", StringComparison.OrdinalIgnoreCase));
            lines.RemoveAll(line => IsFurniture(line, page, startsMemo));
            var misplaced = FirstMisplaced(lines);
            JoinWrappedLabels(lines);
            foreach (var line in lines.Where(l => l.Count > 0))
            {
                foreach (var (i, word) in line.Index())
                {
                    text.Append(i == 0 || Gap(line[i - 1], word) < 0.08 * word.Box.Height && word.Confidence is null ? "" : " ");
                    var shown =
                        page.Turn == default ? word : word with { Box = page.Turn.AsShown(word.Box, page.Width, page.Height) };
                    placed.Add(new(shown, new TextSpan(text.Length, text.Length + word.Text.Length)));
                    text.Append(word.Text);
                }

                text.Append('\n');
            }

            var notes = misplaced is null ? page.Unread : [.. page.Unread, $"Page {page.Number} has {misplaced}."];
            unread.AddRange(notes.Select(note => new Located<string>(note, new TextSpan(start, text.Length))));
        }

        return new SourceText(text.ToString(), placed)
        {
            UnreadInk = unread,
            PagesWithPictures = [.. pages.Where(page => page.HasLargePicture).Select(page => page.Number)],
        };
    }

    /// <summary>Words that are printed over each other, or a raised figure that would be read as part of its neighbour.</summary>
    private static string? FirstMisplaced(List<List<PageWord>> lines)
    {
        foreach (var line in lines)
        {
            for (var i = 1; i < line.Count && line[i].Confidence is null; i++)
            {
                var (left, right) = (line[i - 1].Box, line[i].Box);
                var (lower, higher) = (Math.Min(left.Height, right.Height), Math.Max(left.Height, right.Height));
                var gap = right.X - left.X - left.Width;
                var isOffLine = lower < 0.8 * higher || Math.Abs(left.Y - right.Y) > 0.15 * higher;
                var odd = line[left.Height < right.Height ? i - 1 : i].Text;
                if (gap < -0.25 * lower)
                {
                    return $"words printed over each other: {Quotes.Short($"{line[i - 1].Text} {line[i].Text}")}";
                }

                if (gap < 0.15 * higher && isOffLine && !TextLook.MayBeRaised(odd))
                {
                    return $"{TextLook.Raised}: {Quotes.Short($"{line[i - 1].Text} {line[i].Text}")}";
                }
            }
        }

        return null;
    }

    private static List<List<PageWord>> Lines(List<PageWord> words)
    {
        var lines = new List<List<PageWord>>();
        foreach (var word in words.OrderByDescending(w => w.Box.Y))
        {
            if (lines.Count == 0 || lines[^1][0].Box.Y - word.Box.Y > 0.4 * Math.Max(word.Box.Height, lines[^1][0].Box.Height))
            {
                lines.Add([]);
            }

            lines[^1].Add(word);
        }

        foreach (var line in lines)
        {
            line.Sort((a, b) => a.Box.X.CompareTo(b.Box.X));

            // Some producers make bold by printing a word twice.
            for (var i = line.Count - 1; i > 0; i--)
            {
                if (line[i].Text == line[i - 1].Text && line[i].Box.X - line[i - 1].Box.X < 1)
                {
                    line.RemoveAt(i);
                }
            }
        }

        return lines;
    }

    /// <summary>
    /// Page numbers and the memo number repeated, in a margin. Nothing else is dropped by position: terms do run into the
    /// margins.
    /// </summary>
    private static bool IsFurniture(List<PageWord> line, PageWords page, bool startsMemo)
    {
        if (line.Count > 4 || (line[0].Box.Y > 0.09 * page.Height && line[0].Box.Y < 0.91 * page.Height))
        {
            return false;
        }

        var text = string.Join(' ', line.Select(w => w.Text));
        return (text.Trim('-', ' ') == page.Number.Plain() && line[0].Box.X > 250)
            || (page.Number > 1 && !startsMemo && RunningHead().IsMatch(text));
    }

    /// <summary>
    /// Where a value starts level with the first line of a wrapped label, moves the label's second line in front of it.
    /// </summary>
    private static void JoinWrappedLabels(List<List<PageWord>> lines)
    {
        for (var i = 0; i + 1 < lines.Count; i++)
        {
            var (line, next) = (lines[i], lines[i + 1]);
            var cell = LeftCell(line);
            if (cell == line.Count || cell > 3 || line[cell - 1].Text.EndsWith(':') || !char.IsLetter(line[0].Text[0]))
            {
                continue;
            }

            var rest = LeftCell(next);
            if (
                Math.Abs(next[0].Box.X - line[0].Box.X) < 3
                && line[0].Box.Y - next[0].Box.Y < 1.5 * line[0].Box.Height
                && next[rest - 1].Text.EndsWith(':')
                && next[rest - 1].Box.X < line[cell].Box.X
            )
            {
                line.InsertRange(cell, next[..rest]);
                next.RemoveRange(0, rest);
            }
        }
    }

    private static int LeftCell(List<PageWord> line) =>
        Enumerable
            .Range(1, Math.Max(0, line.Count - 1))
            .FirstOrDefault(i => Gap(line[i - 1], line[i]) > line[i].Box.Height, line.Count);

    private static double Gap(PageWord left, PageWord right) => Math.Abs(right.Box.X - left.Box.X - left.Box.Width);

    [GeneratedRegex(@"^(?:Memo )?# ?[0-9]{4,6}$", Patterns.AnyCase)]
    private static partial Regex RunningHead();
}
