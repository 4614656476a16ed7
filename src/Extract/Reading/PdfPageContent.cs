using System.Text;

namespace MemoPipeline.Extract.Reading;

/// <summary>All that is drawn on a page, and the rules for what of it can be read.</summary>
internal sealed record PdfPageContent(int Number, double Width, double Height)
{
    /// <summary>Under a picture that covers this share of the page, text is no more than a guess at the picture.</summary>
    private const double ShareOfAScan = 0.5;

    /// <summary>A smaller picture is a scan if the page has hardly any text.</summary>
    private const double ShareOfASmallScan = 0.25;
    private const int FewestGlyphsOfText = 100;

    /// <summary>In points. Anything thinner is a rule or a bullet, and can hold no word.</summary>
    private const double ThinnestPicture = 5;

    /// <summary>A word drawn as outlines has about this many curves; a rounded frame has four.</summary>
    private const int FewestCurvesOfWriting = 40;

    // Some producers cut a picture into thin strips, or draw it dot by dot.
    private const int FewestStripsOfAPicture = 8;
    private const int FewestSpecksOfWriting = 60;

    /// <summary>A picture on less of the page than this holds no legible memo.</summary>
    private const double ShareOfAPastedMemo = 0.05;

    /// <summary>The share of a page's height, at its top and at its bottom, that may be decorated.</summary>
    private const double Margin = 0.09;

    private const int LongestQuote = 200;

    /// <summary>Each construct that was not understood, with the words that it touches.</summary>
    private readonly OrderedDictionary<string, string> doubts = [];

    private readonly List<PageWord>[] words =
    [
        [],
        [],
        [],
        [],
    ];

    public StringBuilder Slanted { get; } = new();
    public List<PdfArea> Pictures { get; } = [];
    public PdfPaint Paint { get; } = new();

    /// <summary>The page is a picture, or its letters are drawings or glyphs that name no character.</summary>
    public bool NeedsOcr
    {
        get
        {
            var pictured = Pictures.Sum(p => p.Width * p.Height) / (Width * Height);
            var sparse = words.Sum(Glyphs) < FewestGlyphsOfText;
            return pictured > ShareOfAScan
                || (sparse && (pictured > ShareOfASmallScan || Paint.Curves >= FewestCurvesOfWriting))
                || IsGibberish;
        }
    }

    /// <summary>
    /// Without a Unicode map, glyph numbers pass for characters, and spaces and digits come out as control codes.
    /// </summary>
    public bool IsGibberish => words.Sum(all => all.Sum(w => CountNonCharacters(w.Text))) > words.Sum(Glyphs) / 20;

    /// <summary>The words that run one way, placed as if that way were upright.</summary>
    public List<PageWord> WordsAt(TextRotation turn) => words[turn.Quarters];

    /// <summary>The words in the order in which they were drawn.</summary>
    public string Text => string.Join(' ', Paint.Words.Select(word => word.Text));

    /// <param name="construct">What the page has, such as "mirrored text".</param>
    public void Doubt(string construct, string? touched = null)
    {
        var before = doubts.GetValueOrDefault(construct, "");
        doubts[construct] = before.Length < LongestQuote ? $"{before} {touched}".Trim() : before;
    }

    /// <summary>The words that run the way that most do, and a note of all other ink.</summary>
    public PageWords Read()
    {
        var turn = new TextRotation(Enumerable.Range(0, 4).MaxBy(quarters => Glyphs(words[quarters])));
        var (width, height) = turn.IsSideways ? (Height, Width) : (Width, Height);
        return new PageWords(Number, height, WordsAt(turn))
        {
            Width = width,
            Turn = turn,
            Unread = [.. Unread(turn).Select(construct => $"Page {Number} has {construct}.")],
            HasLargePicture =
                Pictures.Sum(p => p.Width * p.Height) > ShareOfAPastedMemo * Width * Height
                || Paint.Curves > 10 * FewestCurvesOfWriting
                || Slanted.Length > FewestGlyphsOfText,
        };
    }

    private static int Glyphs(List<PageWord> words) => words.Sum(w => w.Text.Length);

    private static int CountNonCharacters(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? text.Count(c => char.IsControl(c) || c is '\ufffd' or (>= '\ue000' and <= '\uf8ff'))
            : 0;

    private IEnumerable<string> Unread(TextRotation turn)
    {
        var read = WordsAt(turn);
        var across = words.Where(other => other != read).SelectMany(other => other).Select(w => w.Text);
        if (string.Join(' ', across.Append(Slanted.ToString())).Trim() is { Length: > 0 } sideways)
        {
            yield return $"sideways or slanted text: {Quotes.Short(sideways)}";
        }

        // Above the subject of a memo's first page there is room for one letterhead.
        var subject = read.Find(w => w.Text.StartsWith("subject", StringComparison.OrdinalIgnoreCase) && char.IsUpper(w.Text[0]));
        bool IsInHead(PdfArea area) => turn.Upright(area.OnPage(Number), Width, Height).Y > subject?.Box.Y;

        var pictures = Pictures.Where(picture => picture.Thickness >= ThinnestPicture).Distinct().ToList();
        var letterhead = pictures.Cast<PdfArea?>().FirstOrDefault(picture => IsInHead(picture!.Value.Centre));
        if (pictures.Count > (letterhead is null ? 0 : 1) || Pictures.Count - pictures.Count >= FewestStripsOfAPicture)
        {
            yield return ShownText.Picture;
        }
        else if (
            Paint.Drawings.Exists(area => letterhead is not null || !IsInHead(area))
            || Paint.Specks >= FewestSpecksOfWriting
        )
        {
            yield return "a drawing, which may be words";
        }
        else if (read.Count == 0)
        {
            yield return "no words";
        }

        var coversTerms = letterhead is { } head && Paint.Words.Exists(word => word.Area.Touches(head) && !IsInHead(word.Area));
        if (Paint.Harm(coversTerms ? null : letterhead) is { } harm)
        {
            yield return harm;
        }
        else if (Paint.Bars.Any(bar => !IsInHead(bar) && bar.Top > Margin * Height && bar.Bottom < (1 - Margin) * Height))
        {
            yield return "a dark bar, where words may have been removed";
        }

        foreach (var (construct, touched) in doubts)
        {
            yield return touched.Length > 0 ? $"{construct}: {Quotes.Short(touched)}" : construct;
        }
    }
}
