namespace MemoPipeline.Extract.Reading;

/// <summary>A patch of paint on a page.</summary>
/// <param name="Colour">Null if it is no one colour, as with a picture or a gradient.</param>
/// <param name="WordsBefore">How many of the page's words were already drawn.</param>
internal readonly record struct PdfPatch(PdfArea Area, Colour? Colour, int WordsBefore, bool IsPicture = false);

/// <summary>The part of a word that paint must leave free: from its baseline to the top of its digits.</summary>
internal readonly record struct PdfWordBody(string Text, PdfArea Area, Colour Ink, double Size);

/// <summary>
/// The paint on a page, in order. Rules, frames and a background are understood, as long as they spare the words.
/// </summary>
internal sealed class PdfPaint
{
    /// <summary>Each patch is held against each word.</summary>
    private const int MostPatches = 20_000;

    public List<PdfPatch> Patches { get; } = [];
    public List<PdfWordBody> Words { get; } = [];

    /// <summary>Where the figures stand that are no box, rule or bullet.</summary>
    public List<PdfArea> Drawings { get; } = [];

    /// <summary>How many curves there are. Letters that are drawn as outlines have many.</summary>
    public int Curves { get; private set; }

    /// <summary>How many marks are as small as a bullet. Many of them can spell a word.</summary>
    public int Specks { get; private set; }

    public void Fill(List<PdfFigure> path, bool isEvenOdd, Colour? colour, PdfArea clip)
    {
        path.ForEach(figure => figure.Close());
        Count(path, clip);
        if (path is [{ IsBox: true } a, { IsBox: true } b] && (isEvenOdd || a.IsClockwise != b.IsClockwise))
        {
            // A box with a hole is a frame.
            var (outer, hole) = a.Bounds.Holds(b.Bounds) ? (a.Bounds, b.Bounds) : (b.Bounds, a.Bounds);
            if (outer.Holds(hole))
            {
                Add(outer with { Right = hole.Left }, colour, clip);
                Add(outer with { Left = hole.Right }, colour, clip);
                Add(outer with { Top = hole.Bottom }, colour, clip);
                Add(outer with { Bottom = hole.Top }, colour, clip);
                return;
            }
        }

        path.ForEach(figure => Add(figure.Bounds, colour, clip));
    }

    /// <param name="hasCaps">Each line reaches half its width past its ends.</param>
    public void Stroke(List<PdfFigure> path, double width, bool hasCaps, Colour? colour, PdfArea clip)
    {
        Count(path, clip);
        var half = Math.Max(width, 0.2) / 2;
        foreach (var (from, to) in path.SelectMany(figure => figure.Sides()))
        {
            var line = PdfArea.Between(from, to);
            var area = (hasCaps, line) switch
            {
                (false, { Height: 0 }) => line with { Bottom = line.Bottom - half, Top = line.Top + half },
                (false, { Width: 0 }) => line with { Left = line.Left - half, Right = line.Right + half },
                _ => line.Grown(half),
            };
            Add(area, colour, clip);
        }
    }

    public void Add(PdfArea area, Colour? colour, PdfArea clip, bool isPicture = false)
    {
        // A rectangle with no height is still drawn, as a hairline.
        if (area.Within(clip) is { Thickness: >= 0, Length: > 0 } shown)
        {
            Patches.Add(new PdfPatch(shown, colour, Words.Count, isPicture));
        }
    }

    /// <summary>
    /// Dark boxes as high as a line or a few, with no words on them. A redaction leaves one where it removed words.
    /// </summary>
    public IEnumerable<PdfArea> Bars =>
        Patches
            .Where(patch => patch is { Colour.IsInk: true, Area.Thickness: > 6 and < 100 })
            .Select(patch => patch.Area)
            .Where(area => !Words.Exists(word => word.Area.Touches(area)));

    /// <summary>What the paint does to the words, or null if it spares them all.</summary>
    /// <param name="letterhead">A picture that words may stand on.</param>
    public string? Harm(PdfArea? letterhead)
    {
        if (Patches.Count > MostPatches)
        {
            return "too much paint to check";
        }

        foreach (var patch in Patches)
        {
            if (
                patch.IsPicture
                && letterhead is { } head
                && head.Grown(1).Holds(patch.Area)
                && patch.Area.Thickness > head.Thickness / 2
            )
            {
                continue;
            }

            var harmed = HarmedBy(patch);
            if (harmed.Count > 0)
            {
                var paint = patch.Area.Thickness < 3 ? "a line through" : "paint over or behind";
                return $"{paint} the words {Quotes.Short(string.Join(' ', harmed))}";
            }
        }

        return null;
    }

    // A thin line strikes a word out even if it is drawn first.
    private static bool IsBackground(PdfPatch patch, PdfWordBody word) =>
        patch.Colour is { } colour
        && colour.StandsOutFrom(word.Ink)
        && (colour.IsWhite || (patch.Area.Thickness > word.Size / 2 && (colour.IsPaper || patch.Area.Holds(word.Area))));

    private List<string> HarmedBy(PdfPatch patch)
    {
        var harmed = new List<string>();
        for (var i = 0; i < Words.Count; i++)
        {
            if (patch.Area.Touches(Words[i].Area) && (i < patch.WordsBefore || !IsBackground(patch, Words[i])))
            {
                harmed.Add(Words[i].Text);
            }
        }

        return harmed;
    }

    private void Count(List<PdfFigure> path, PdfArea clip)
    {
        foreach (var figure in path)
        {
            Curves += figure.Curves;
            Specks += figure.Bounds is { Thickness: > 0.9, Length: < 10 } ? 1 : 0;
            if (!figure.IsPlain && figure.Bounds.Touches(clip))
            {
                Drawings.Add(figure.Bounds);
            }
        }
    }
}
