using System.Text;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.PdfFonts;

namespace MemoPipeline.Extract.Reading;

/// <summary>
/// Notes all that is drawn on a page. Glyphs are joined into words by their baselines and advances, which are right even
/// when no outlines were loaded.
/// </summary>
internal sealed class PdfContentCollector(
    PdfPageFactory from,
    PdfPageContent content,
    CropBox crop,
    UserSpaceUnit unit,
    PageRotationDegrees rotation,
    TransformationMatrix initial
) : PdfPaintCollector(from, content, crop, unit, rotation, initial)
{
    /// <summary>A baseline that rises by more than this for each unit of its run is slanted.</summary>
    private const double SteepestBaseline = 0.1;

    // In ems: how far a glyph may stand from the end of the last, and still continue its word.
    private const double LargestRise = 0.2;
    private const double LargestGap = 0.18;

    /// <summary>In ems. Some producers make bold by printing each glyph again, almost in the same place.</summary>
    private const double LargestOverprint = 0.08;

    /// <summary>In ems. OCC makes bold with a stroke of 0.03; a far thicker one blots the letters out.</summary>
    private const double ThickestOutline = 0.12;

    private readonly StringBuilder text = new();
    private (double X, double Y, double End, double Size, TextRotation Turn, GlyphLook Look, PdfArea Clip) word;
    private (double X, double Y, string Text) lastGlyph;

    /// <summary>All the glyphs of one operator look alike, so their look is worked out once.</summary>
    private (int Operator, GlyphLook Look) last = (-1, default);

    private readonly record struct GlyphLook(Colour Ink, string? Fault)
    {
        public bool IsHidden => Ink.IsWhite;
    }

    public override PdfPageContent Process(int pageNumberCurrent, IReadOnlyList<IGraphicsStateOperation> operations)
    {
        PageNumber = pageNumberCurrent;
        CloneAllStates();
        ProcessOperations(operations);
        EndWord();
        return Content;
    }

    public override void RenderGlyph(
        IFont font,
        CurrentGraphicsState currentState,
        double fontSize,
        double pointSize,
        int code,
        string unicode,
        long currentOffset,
        in TransformationMatrix renderingMatrix,
        in TransformationMatrix textMatrix,
        in TransformationMatrix transformationMatrix,
        CharacterBoundingBox characterBoundingBox
    )
    {
        if (string.IsNullOrWhiteSpace(unicode))
        {
            EndWord();
            return;
        }

        var placing = renderingMatrix.Multiply(textMatrix).Multiply(transformationMatrix);
        var (run, rise) = (Math.Abs(placing.A), Math.Abs(placing.B));
        if (Math.Min(run, rise) > SteepestBaseline * Math.Max(run, rise))
        {
            Content.Slanted.Append(unicode);
            return;
        }

        if (last.Operator != TextSequence)
        {
            last = (TextSequence, LookOf(font, currentState, placing));
        }

        var turn = TextRotation.Of(placing.A, placing.B);
        var (x, y) = turn.Upright(placing.E, placing.F, Content.Width, Content.Height);
        var isRepeat =
            Math.Abs(x - lastGlyph.X) + Math.Abs(y - lastGlyph.Y) < LargestOverprint * pointSize && unicode == lastGlyph.Text;
        if (isRepeat && last.Look == word.Look)
        {
            return;
        }

        if (!Continues(x, y, pointSize, turn))
        {
            EndWord();
        }

        if (text.Length == 0)
        {
            word = (x, y, x, pointSize, turn, last.Look, Around.Clip);
        }

        word.End = x + (characterBoundingBox.Width * Math.Max(run, rise));
        lastGlyph = (x, y, unicode);
        text.Append(unicode);
    }

    protected override void BeforePaint() => EndWord();

    // Pieces that touch are joined again in the layout, so a piece that looks otherwise can be judged by itself.
    private bool Continues(double x, double y, double size, TextRotation turn) =>
        turn == word.Turn
        && Math.Abs(y - word.Y) <= LargestRise * size
        && Math.Abs(x - word.End) <= LargestGap * size
        && Math.Abs(size - word.Size) <= LargestRise * size
        && last.Look == word.Look
        && Around.Clip == word.Clip;

    private GlyphLook LookOf(IFont font, CurrentGraphicsState state, in TransformationMatrix placing)
    {
        var mode = state.FontState.TextRenderingMode;
        var ink = mode is TextRenderingMode.Neither or TextRenderingMode.NeitherClip
            ? Colour.White
            : CurrentColour(stroking: mode == TextRenderingMode.Stroke);
        var width = double.Hypot(placing.A, placing.B);
        var height = ((placing.A * placing.D) - (placing.B * placing.C)) / width;
        var fault = ink switch
        {
            null => "text painted with a gradient or a pattern",
            { IsWhite: true } => TextLook.Hidden,
            { } colour when !colour.StandsOutFrom(Colour.White) => TextLook.Pale,
            _ when mode >= TextRenderingMode.FillClip => "text that is used as a stencil",
            _ when height < 0 => "mirrored text",
            _ when !(height >= TextLook.SmallestPoints) => TextLook.Tiny,
            _ when width < height / 2 || Around.IsClipShaped => TextLook.Displaced,
            _ when mode is TextRenderingMode.Stroke or TextRenderingMode.FillThenStroke
                    && StrokeWidth() > ThickestOutline * height => "text blotted out by its outline",
            _ when font is IType3Font => "text in a font whose letters are drawings",
            _ when TextLook.IsSymbolFont(font.Name?.Data ?? "") => TextLook.Symbols,
            _ => null,
        };
        return new GlyphLook(ink ?? Colour.Black, fault);
    }

    private void EndWord()
    {
        if (text.Length == 0)
        {
            return;
        }

        var (letters, size) = (text.ToString(), word.Size);
        var box = new PageBox(PageNumber, word.X, word.Y - (0.22 * size), word.End - word.X, 1.1 * size);
        Content.WordsAt(word.Turn).Add(new PageWord(letters, box, word.Look.IsHidden ? PageWord.UnknownConfidence : null));
        text.Clear();

        // An underline passes below the body of a word, and a cell's border beside it.
        var side = Math.Min(0.1 * size, box.Width / 4);
        var body = new PdfArea(word.X + side, word.Y + (0.03 * size), word.End - side, word.Y + (0.66 * size));
        if (word.Turn != default)
        {
            var (width, height) = word.Turn.IsSideways ? (Content.Height, Content.Width) : (Content.Width, Content.Height);
            body = PdfArea.Of(word.Turn.AsShown(body.OnPage(PageNumber), width, height));
        }

        Content.Paint.Words.Add(new PdfWordBody(letters, body, word.Look.Ink, size));
        var isWhole = word.Clip.Grown(0.1 * size).Holds(body);
        if ((word.Look.Fault ?? (isWhole ? null : "text that is cut off or lies outside the page")) is { } fault)
        {
            Content.Doubt(fault, letters);
        }
    }
}
