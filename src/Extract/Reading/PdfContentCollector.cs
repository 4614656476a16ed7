using System.Text;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.PdfFonts;
using UglyToad.PdfPig.Tokens;

namespace MemoPipeline.Extract.Reading;

/// <summary>
/// Notes all that is drawn on a page. Glyphs are joined into words by their baselines and advances, which are right even
/// when no outlines were loaded.
/// </summary>
internal sealed class PdfContentCollector(
    PdfPageFactory from,
    int page,
    CropBox crop,
    UserSpaceUnit unit,
    PageRotationDegrees rotation,
    TransformationMatrix initial
)
    : BaseStreamProcessor<PdfPageContent>(
        page,
        from.ResourceStore,
        from.PdfScanner,
        from.PageContentParser,
        from.FilterProvider,
        crop,
        unit,
        rotation,
        initial,
        from.ParsingOptions
    )
{
    /// <summary>A baseline that rises by more than this for each unit of its run is slanted.</summary>
    private const double SteepestBaseline = 0.1;

    // In ems: how far a glyph may stand from the end of the last, and still continue its word.
    private const double LargestRise = 0.2;
    private const double LargestGap = 0.18;

    /// <summary>In ems. Some producers make bold by printing each glyph again, almost in the same place.</summary>
    private const double LargestOverprint = 0.08;

    private readonly PdfPageContent ink = new(
        page,
        rotation.SwapsAxis ? crop.Bounds.Height : crop.Bounds.Width,
        rotation.SwapsAxis ? crop.Bounds.Width : crop.Bounds.Height
    );
    private readonly StringBuilder text = new();
    private (double X, double Y, double End, double Size, TextRotation Turn, bool Hidden) word;
    private (double X, double Y, string Text) lastGlyph;

    public override PdfPageContent Process(int pageNumberCurrent, IReadOnlyList<IGraphicsStateOperation> operations)
    {
        PageNumber = pageNumberCurrent;
        CloneAllStates();
        ProcessOperations(operations);
        EndWord();
        return ink;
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
            ink.Slanted.Append(unicode);
            return;
        }

        var turn = TextRotation.Of(placing.A, placing.B);
        var (x, y) = turn.Upright(placing.E, placing.F, ink.Width, ink.Height);
        if (Math.Abs(x - lastGlyph.X) + Math.Abs(y - lastGlyph.Y) < LargestOverprint * pointSize && unicode == lastGlyph.Text)
        {
            return;
        }

        if (
            turn != word.Turn
            || Math.Abs(y - word.Y) > LargestRise * pointSize
            || Math.Abs(x - word.End) > LargestGap * pointSize
        )
        {
            EndWord();
        }

        if (text.Length == 0)
        {
            word = (x, y, x, pointSize, turn, IsHidden(currentState));
        }

        word.End = x + (characterBoundingBox.Width * Math.Max(run, rise));
        lastGlyph = (x, y, unicode);
        text.Append(unicode);
    }

    public override void BezierCurveTo(double x2, double y2, double x3, double y3) => AddCurve(x3, y3);

    public override void BezierCurveTo(double x1, double y1, double x2, double y2, double x3, double y3) => AddCurve(x3, y3);

    // Rules, frames and structure say nothing about the words.
    public override void BeginSubpath() { }

    public override PdfPoint? CloseSubpath() => null;

    public override void StrokePath(bool close) { }

    public override void FillPath(FillingRule fillingRule, bool close) { }

    public override void FillStrokePath(FillingRule fillingRule, bool close) { }

    public override void MoveTo(double x, double y) { }

    public override void LineTo(double x, double y) { }

    public override void Rectangle(double x, double y, double width, double height) { }

    public override void EndPath() { }

    public override void ClosePath() { }

    public override void ModifyClippingIntersect(FillingRule clippingRule) { }

    public override void BeginMarkedContent(NameToken name, NameToken? propertyDictionaryName, DictionaryToken? properties) { }

    public override void EndMarkedContent() { }

    public override void PaintShading(NameToken shadingName) { }

    protected override void ClipToRectangle(PdfRectangle rectangle, FillingRule clippingRule) { }

    protected override void RenderXObjectImage(XObjectContentRecord xObjectContentRecord) => AddPicture();

    protected override void RenderInlineImage(InlineImage inlineImage) => AddPicture();

    private static bool IsHidden(CurrentGraphicsState state) =>
        state.FontState.TextRenderingMode is TextRenderingMode.Neither or TextRenderingMode.NeitherClip
        || state.AlphaConstantNonStroking == 0
        || state.CurrentNonStrokingColor?.ToRGBValues() is ( > 0.98, > 0.98, > 0.98);

    private void AddCurve(double x, double y) => ink.Curves.Add(CurrentTransformationMatrix.Transform(new PdfPoint(x, y)));

    // A picture fills the unit square.
    private void AddPicture()
    {
        var m = CurrentTransformationMatrix;
        var (left, bottom) = (m.E + Math.Min(0, m.A) + Math.Min(0, m.C), m.F + Math.Min(0, m.B) + Math.Min(0, m.D));
        ink.Pictures.Add(new PageBox(PageNumber, left, bottom, Math.Abs(m.A) + Math.Abs(m.C), Math.Abs(m.B) + Math.Abs(m.D)));
    }

    private void EndWord()
    {
        if (text.Length == 0)
        {
            return;
        }

        // Text that cannot be seen is some other program's OCR, whose confidence is unknown.
        var box = new PageBox(PageNumber, word.X, word.Y - (0.22 * word.Size), word.End - word.X, 1.1 * word.Size);
        ink.WordsAt(word.Turn).Add(new PageWord(text.ToString(), box, word.Hidden ? 0.5 : null));
        text.Clear();
    }
}
