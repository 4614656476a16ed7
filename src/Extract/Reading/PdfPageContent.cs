using System.Text;
using UglyToad.PdfPig.Core;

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

    private readonly List<PageWord>[] words =
    [
        [],
        [],
        [],
        [],
    ];

    public StringBuilder Slanted { get; } = new();
    public List<PageBox> Pictures { get; } = [];
    public List<PdfPoint> Curves { get; } = [];
    public int Annotations { get; init; }

    /// <summary>The page is a picture, or its letters are drawings or glyphs that name no character.</summary>
    public bool NeedsOcr
    {
        get
        {
            var pictured = Pictures.Sum(p => p.Width * p.Height) / (Width * Height);
            var sparse = words.Sum(Glyphs) < FewestGlyphsOfText;
            return pictured > ShareOfAScan
                || (sparse && (pictured > ShareOfASmallScan || Curves.Count >= FewestCurvesOfWriting))
                || IsGibberish;
        }
    }

    /// <summary>Without a Unicode map, glyph numbers pass for characters, and spaces and digits come out as control codes.</summary>
    public bool IsGibberish => words.Sum(all => all.Sum(w => CountNonCharacters(w.Text))) > words.Sum(Glyphs) / 20;

    /// <summary>The words that run one way, placed as if that way were upright.</summary>
    public List<PageWord> WordsAt(TextRotation turn) => words[turn.Quarters];

    /// <summary>The words that run the way that most do, and a note of all other ink.</summary>
    public PageWords Read()
    {
        var turn = new TextRotation(Enumerable.Range(0, 4).MaxBy(quarters => Glyphs(words[quarters])));
        var (width, height) = turn.IsSideways ? (Height, Width) : (Width, Height);
        return new PageWords(Number, height, WordsAt(turn))
        {
            Width = width,
            Turn = turn,
            Unread = [.. Unread(turn)],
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
            yield return $"Page {Number} has sideways or slanted text: {Quotes.Short(sideways)}.";
        }

        // Above the subject of a memo's first page there is room for one letterhead.
        var subject = read.Find(w => w.Text.StartsWith("subject", StringComparison.OrdinalIgnoreCase) && char.IsUpper(w.Text[0]));
        var headBottom = subject?.Box.Y ?? double.MaxValue;
        var pictures = Pictures
            .Where(p => Math.Min(p.Width, p.Height) >= ThinnestPicture)
            .Distinct()
            .Select(p => turn.Upright(p, Width, Height))
            .ToList();
        var drawnInHead = Curves.Count(c => turn.Upright(c.X, c.Y, Width, Height).Y > headBottom);
        var hasLetterhead = pictures.Exists(p => p.Y + (p.Height / 2) > headBottom);
        if (pictures.Count > (hasLetterhead ? 1 : 0))
        {
            yield return $"Page {Number} has a picture, which may hold terms.";
        }
        else if (Curves.Count - (hasLetterhead ? 0 : drawnInHead) >= FewestCurvesOfWriting)
        {
            yield return $"Page {Number} has a drawing, which may be words.";
        }
        else if (read.Count == 0)
        {
            yield return $"Page {Number} has no words.";
        }

        if (Annotations > 0)
        {
            yield return $"Page {Number} has a stamp, note or filled-in field over it.";
        }
    }
}
